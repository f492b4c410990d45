// Package crew shares a race's or a sweep's runs among workers that have no
// memory in common with the page. It knows nothing of the browser.
package crew

import (
	"slices"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/race"
)

// A Message goes to a worker or comes from one. Its Kind says which fields count.
type Message struct {
	Kind Kind
	// Link, FileName and Bytes describe the experiment of an order. In Finished, Bytes is the run.
	Link, FileName string
	Bytes          []byte
	Race           int // its place in the sweep
	race.Task
}

// A Kind is what a message says.
type Kind string

// Messages to a worker, and then from one.
const (
	OrderRace  Kind = "race"
	OrderSweep Kind = "sweep"
	Do         Kind = "do"

	Ready    Kind = "ready"
	Alive    Kind = "alive"
	Finished Kind = "finished"
	Failed   Kind = "failed"
)

// A Worker is a thread that runs a Hand.
type Worker interface {
	Post(Message)
	Stop()
}

// A Host starts workers.
type Host interface {
	// Hire starts a worker, whose messages go to receive. It returns nil if it cannot.
	Hire(receive func(Message)) Worker
	// Machine returns the number of cores, and the bytes that this program holds.
	Machine() (cores, memory int)
}

// MemoryLimit is what the workers may hold together, unless the user sets their number.
const MemoryLimit = 512 << 20

// size returns the number of workers for some settings. Each needs about the page's own memory.
func size(s experiment.Settings, host Host) int {
	cores, memory := host.Machine()
	switch {
	case s.IsTimed():
		return 0
	case s.Workers >= 0:
		return s.Workers
	case cores < 2:
		return 0
	}
	return min(cores, MemoryLimit/max(memory, 32<<20))
}

// A Crew does the untaken tasks of some races. Whatever its workers do not do,
// it leaves to Help. A nil crew has nothing to do.
type Crew struct {
	races   race.Sweep
	left    int // tasks not handed out, roughly
	members []*member
	news    func()
}

type member struct {
	Worker
	ready  bool
	tasks  []Message
	silent int // ticks since its last message
}

// A Job is work for a crew.
type Job struct {
	Order Kind
	// Settings are the setup's, with the page's keys as they now are.
	Settings experiment.Settings
	File     *experiment.File
	Races    race.Sweep
	Tasks    int
	News     func() // called after a run is delivered or given back
}

// Start hires the workers for a job.
func Start(host Host, j Job) *Crew {
	c := &Crew{races: j.Races, left: j.Tasks, news: j.News}
	workers := min(size(j.Settings, host), j.Tasks)
	order := Message{Kind: j.Order, Link: j.Settings.Link()}
	if j.File != nil && workers > 0 {
		order.FileName, order.Bytes = j.File.Name, j.File.Bytes()
	}
	for range workers {
		m := &member{}
		m.Worker = host.Hire(func(message Message) { c.receive(m, message) })
		if m.Worker == nil {
			break
		}
		c.members = append(c.members, m)
		m.Post(order)
	}
	return c
}

func (c *Crew) receive(m *member, message Message) {
	if !slices.Contains(c.members, m) {
		return
	}
	m.silent = 0
	switch message.Kind {
	case Alive:
		return
	case Ready:
		m.ready = true
	case Finished:
		c.deliver(m, message)
	default:
		c.dismiss(m)
	}
	c.deal()
	c.news()
}

// deliver takes the run of a member's oldest task.
func (c *Crew) deliver(m *member, message Message) {
	var run race.Run
	err := run.UnmarshalBinary(message.Bytes)
	if err != nil || len(m.tasks) == 0 || m.tasks[0].Task != run.Task {
		c.dismiss(m)
		return
	}
	c.races[m.tasks[0].Race].Deliver(run)
	m.tasks = m.tasks[1:]
}

// deal keeps tasks waiting at each worker, so that none waits for the page.
// Near the end it keeps none waiting, so that they finish together.
func (c *Crew) deal() {
	for _, m := range c.members {
		for m.ready && len(m.tasks) <= min(c.left/(4*len(c.members)), 4) {
			task, found := c.take()
			if !found {
				return
			}
			m.tasks = append(m.tasks, task)
			m.Post(task)
		}
	}
}

func (c *Crew) take() (task Message, found bool) {
	for i, r := range c.races {
		task.Task, found = r.Take()
		if found {
			c.left = max(c.left-1, 0)
			task.Kind, task.Race = Do, i
			break
		}
	}
	return task, found
}

func (c *Crew) dismiss(m *member) {
	m.Stop()
	for _, task := range m.tasks {
		c.races[task.Race].Return(task.Task)
	}
	c.members = slices.DeleteFunc(c.members, func(other *member) bool { return other == m })
}

// Stop ends the workers at once, and gives their tasks back.
func (c *Crew) Stop() {
	for c != nil && len(c.members) > 0 {
		c.dismiss(c.members[0])
	}
}

// patience is the number of silent ticks after which a worker counts as dead.
const patience = 8

// Tick is to be called about once a second. A worker that a browser has killed says nothing.
func (c *Crew) Tick() {
	if c == nil {
		return
	}
	for _, m := range slices.Clone(c.members) {
		if !m.ready || len(m.tasks) > 0 {
			m.silent++
		}
		if m.silent > patience {
			c.receive(m, Message{Kind: Failed})
		}
	}
}

// NeedsHelp reports whether there are tasks that no worker is about to do.
func (c *Crew) NeedsHelp() bool {
	isBusy := func(m *member) bool { return len(m.tasks) > 0 }
	return c != nil && !slices.ContainsFunc(c.members, isBusy) && slices.ContainsFunc(c.races, (*race.Race).Untaken)
}

// Help does tasks on the caller's thread, for as long as that is needed.
func (c *Crew) Help(pause func()) {
	for c.NeedsHelp() {
		c.races[slices.IndexFunc(c.races, (*race.Race).Untaken)].Work(pause)
		c.left = max(c.left-1, 0)
		c.news()
		pause()
	}
}

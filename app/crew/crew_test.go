package crew

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/race"
	"pgregory.net/rapid"
)

// A yard is a host whose workers take their messages when the test says so.
type yard struct {
	cores, memory int
	refuses       bool
	hands         []*hired
}

type hired struct {
	Hand
	inbox   []Message
	stopped bool
}

func (h *hired) Post(m Message) { h.inbox = append(h.inbox, m) }
func (h *hired) Stop()          { h.stopped = true }

func (y *yard) Machine() (int, int) { return y.cores, y.memory }

func (y *yard) Hire(receive func(Message)) Worker {
	if y.refuses {
		return nil
	}
	h := &hired{Hand: Hand{Send: receive}}
	y.hands = append(y.hands, h)
	return h
}

func (h *hired) takeOne() {
	if len(h.inbox) > 0 && !h.stopped {
		m := h.inbox[0]
		h.inbox = h.inbox[1:]
		h.Receive(m)
	}
}

func iterates(r race.Results) (all [][]float64) {
	for _, run := range r.Runs {
		all = append(all, run.X)
	}
	return all
}

func TestWhateverBefallsTheWorkersNothingIsLost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := experiment.Must(fmt.Sprint("preset=small-bowl budget=900 replications=4 workers=", rapid.IntRange(0, 4).Draw(t, "workers")))
		want, _ := experiment.Complete(experiment.Draft{Settings: s})
		r, _ := want.NewRace(job.NoPause)
		y := &yard{refuses: rapid.IntRange(0, 9).Draw(t, "refuses") == 9}
		c := Start(y, Job{Order: OrderRace, Settings: s, Races: race.Sweep{r}, Tasks: 20, News: func() {}})
		for i := 0; i < 40 && y.hands != nil; i++ {
			switch h := rapid.SampledFrom(y.hands).Draw(t, "hand"); rapid.IntRange(0, 40).Draw(t, "fate") {
			case 20:
				h.stopped = true // in silence
			case 21:
				h.Send(Message{Kind: Failed})
			case 22:
				h.Send(Message{Kind: Finished, Bytes: []byte("damaged")})
			default:
				h.takeOne()
			}
		}
		for range 200 {
			c.Tick()
			c.Help(job.NoPause)
			for _, h := range y.hands {
				h.takeOne()
			}
		}
		if !r.Over() || !reflect.DeepEqual(iterates(r.Results()), iterates(want.Race)) {
			t.Fatalf("%d replications are finished, or they differ", r.Finished())
		}
	})
}

func TestTheNumberOfWorkersFollowsTheCoresAndTheMemory(t *testing.T) {
	for _, c := range []struct {
		settings               string
		cores, megabytes, want int
	}{
		{"", 4, 10, 4}, {"", 64, 10, 16}, {"", 8, 200, 2}, {"", 8, 600, 0}, {"", 1, 10, 0},
		{"workers=3", 1, 600, 3}, {"workers=3 clock=time", 8, 10, 0},
	} {
		if got := size(experiment.Must(c.settings), &yard{cores: c.cores, memory: c.megabytes << 20}); got != c.want {
			t.Errorf("%+v gives %d", c, got)
		}
	}
}

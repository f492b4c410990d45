package crew

import (
	"time"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/internal/charset"
	"github.com/batchscope/batchscope/race"
)

// A Hand is a worker's side of a crew. It makes the ordered races again from
// their link, and does the tasks that it is given.
type Hand struct {
	Send   func(Message)
	Decode charset.Decoder

	races    race.Sweep
	pauses   int
	lastSign time.Time
}

// Receive does what a message asks, to the end.
func (h *Hand) Receive(m Message) {
	if m.Kind == Do {
		run, _ := h.races[m.Race].Do(m.Task, h.showLife).MarshalBinary() // it cannot fail
		h.Send(Message{Kind: Finished, Bytes: run})
		return
	}
	err := h.prepare(m)
	if err != nil {
		h.Send(Message{Kind: Failed})
		return
	}
	h.Send(Message{Kind: Ready})
}

func (h *Hand) prepare(order Message) error {
	s, err := experiment.FromLink(order.Link)
	var file *experiment.File
	if err == nil && s.NeedsFile() {
		file, err = experiment.NewFile(order.FileName, order.Bytes, h.Decode, h.showLife)
	}
	if err != nil {
		return err
	}
	u, err := experiment.Prepare(experiment.NewDraft(s, file, h.showLife), nil, h.showLife)
	if err != nil {
		return err
	}
	if order.Kind == OrderRace {
		r, err := u.NewRace(h.showLife)
		h.races = race.Sweep{r}
		return err
	}
	sweep, err := u.NewSweep(s.Swept, h.showLife)
	if err == nil {
		h.races = sweep.Races
	}
	return err
}

// showLife is the worker's pause. It reads the clock only now and then, since that is slow in a browser.
func (h *Hand) showLife() {
	h.pauses++
	if h.pauses%32 == 0 && time.Since(h.lastSign) > time.Second {
		h.lastSign = time.Now()
		h.Send(Message{Kind: Alive})
	}
}

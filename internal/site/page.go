package site

import (
	"sync"

	"github.com/batchscope/batchscope/app/lessons"
	"github.com/batchscope/batchscope/app/ui"
	"github.com/batchscope/batchscope/internal/dom"
)

// openingRace is the page at the moment where the live race takes over.
type openingRace struct {
	app     *ui.App
	first   ui.Frame
	Posters []ui.Poster
}

var opening = sync.OnceValue(func() (o openingRace) {
	o.app, o.first, o.Posters = ui.Opening()
	return o
})

// page returns the shell with the opening race filled in, so that there is
// something to read and to look at while the program downloads.
func (o openingRace) page(assets ui.Assets) ([]byte, error) {
	var err error
	assets.Lessons, err = lessons.All()
	if err != nil {
		return nil, err
	}
	assets.Method, assets.Posters = lessons.Method(), o.Posters
	document, err := dom.Parse(o.app.Shell(assets))
	if err != nil {
		return nil, err
	}
	err = document.Apply(o.first)
	if err != nil {
		return nil, err
	}
	return []byte(document.String()), nil
}

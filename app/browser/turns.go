//go:build js && wasm

package browser

// turns keeps a slow device responsive. Once the frames that draw a chart come
// late, a chart gets a frame to itself, and the text and the race get the next.
type turns struct {
	drew   bool // the last frame drew a chart
	strain int  // how many charts must be on time before the turns end
}

const (
	lateAfter = 25 // milliseconds
	recovery  = 20 // charts
)

// measure takes the length of the last frame, in milliseconds.
func (t *turns) measure(length float64) {
	switch {
	case !t.drew:
	case length > lateAfter:
		t.strain = min(t.strain+recovery/4, recovery)
	case t.strain > 0:
		t.strain--
	}
}

// areOn is false after one late frame, which any device has now and then.
func (t *turns) areOn() bool { return t.strain > recovery/4 }

package experiment

import (
	"slices"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/race"
)

// A Sweep measures the final gap at several values of one setting, or of two.
type Sweep struct {
	Swept        catalog.Swept
	Replications int
	Values       []float64 // of the setting; in a map, of the learning rate
	Lines        []Line
	Races        race.Sweep // one for each point
}

// A Line is one entry's results over the values.
type Line struct {
	// Entry is the zero value for the line that runs through the fixed sizes.
	Entry Entry
	// Flat says that the setting does not affect the entry, which then has one point.
	Flat   bool
	Points []Point
	first  int // its first race
}

// A Point is the median final gap, with its quartiles, at one value.
type Point struct {
	Value   float64
	Done    bool
	Gap     race.Spread
	MedianN float64
}

// NewSweep returns the setup's sweep, which has not begun. It has at least five replications.
func (u *Setup) NewSweep(swept catalog.Swept, pause func()) (*Sweep, error) {
	w := &Sweep{Swept: swept, Replications: max(5, catalog.Replications.Of(u.Values))}
	var key settings.Key[float64]
	key, w.Values = u.sweptValues(swept)
	w.Lines = u.sweptLines(swept, key)
	var configs []race.Config
	for i := range w.Lines {
		line := &w.Lines[i]
		line.first = len(configs)
		for _, value := range w.Values {
			c, err := u.configAt(*line, key, value)
			if err != nil {
				return nil, err
			}
			c.Replications = w.Replications
			configs, line.Points = append(configs, c), append(line.Points, Point{Value: value})
			pause()
			if line.Flat {
				break
			}
		}
	}
	var err error
	w.Races, err = race.NewSweep(configs, pause)
	return w, err
}

// sweptValues returns no key for the fixed size, which is no setting.
func (u *Setup) sweptValues(swept catalog.Swept) (key settings.Key[float64], values []float64) {
	switch swept {
	case catalog.SweepFixed:
		return key, u.fixedSizes(8192)
	case catalog.SweepAlpha:
		return catalog.Alpha, []float64{0.001, 0.003, 0.01, 0.025, 0.05, 0.1, 0.2, 0.4}
	case catalog.SweepOverhead:
		return catalog.Overhead, []float64{0, 4, 16, 64, 256, 1024, 4096}
	}
	allowed := catalog.Rate.Kind.(settings.Real)
	for _, factor := range []float64{0.03, 0.1, 0.3, 1, 3, 10, 30} {
		values = append(values, min(max(factor*catalog.Rate.Of(u.Values), allowed.Min), allowed.Max))
	}
	return catalog.Rate, slices.Compact(values)
}

func (u *Setup) fixedSizes(most float64) (sizes []float64) {
	if !u.IsTimed() {
		most = min(most, max(catalog.Budget.Of(u.Values)/4, 8))
	}
	for n := 2.0; n <= most; n *= 2 {
		sizes = append(sizes, n)
	}
	return sizes
}

func (u *Setup) fixed(n float64) Entry {
	return Entry{catalog.Entry{Rule: catalog.Fixed(int(n))}, u.Values}
}

func (u *Setup) sweptLines(swept catalog.Swept, key settings.Key[float64]) (lines []Line) {
	switch swept {
	case catalog.SweepFixed:
		lines = append(lines, Line{})
	case catalog.SweepMap:
		for _, n := range u.fixedSizes(4096) {
			lines = append(lines, Line{Entry: u.fixed(n)})
		}
	}
	hasSizes := lines != nil
	for _, e := range u.Entries {
		if hasSizes && e.Rule.IsFixed() && e.Own == nil {
			continue
		}
		flat := swept == catalog.SweepFixed
		if !hasSizes {
			_, isOwn := settings.Lookup(e.Own, key.Field)
			flat = isOwn || key == catalog.Alpha && !e.Rule.Reads(key.Field)
		}
		lines = append(lines, Line{Entry: e, Flat: flat})
	}
	return lines
}

func (u *Setup) configAt(line Line, key settings.Key[float64], value float64) (race.Config, error) {
	e := line.Entry
	var err error
	if e.Rule == nil {
		e = u.fixed(value)
	} else if !line.Flat {
		e.Values, err = e.Values.Set(key.To(value))
	}
	if err != nil {
		return race.Config{}, err
	}
	return u.config(e.Values, e)
}

// Gather fills in the points whose races have ended, and reports whether there were any.
func (w *Sweep) Gather() (news bool) {
	for _, line := range w.Lines {
		for j := range line.Points {
			p, r := &line.Points[j], w.Races[line.first+j]
			if p.Done || !r.Over() {
				continue
			}
			score := r.Results().Scores()[0]
			p.Done, p.Gap, p.MedianN = true, race.Quartiles(score.Gaps), score.MedianN
			news = true
		}
	}
	return news
}

// Name returns the line's name in settings and results.
func (l Line) Name() string {
	if l.Entry.Rule == nil {
		return "fixed"
	}
	return l.Entry.Name()
}

// Label returns the line's plain name.
func (l Line) Label() string {
	if l.Entry.Rule == nil {
		return "Fixed sizes"
	}
	return l.Entry.Label()
}

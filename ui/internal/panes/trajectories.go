package panes

import (
	"image"
	"math"

	"ringroad/internal/palette"
	"ringroad/ui/internal/live"
)

// look is everything that, when it changes, makes the picture start afresh.
type look struct {
	record           *live.Record
	window, topSpeed float64
	colours          colouring
	width, height    int
	density          float64
}

// trajectories paints the space–time picture. It scrolls by whole columns and
// paints only the new ones.
type trajectories struct {
	look   look
	image  *image.RGBA
	newest int // the number of the rightmost column, counted from time 0
	column column
}

func (t *trajectories) update(l look) (repainted bool) {
	perColumn := l.window / float64(l.width)
	newest := int(l.record.Latest().Time / perColumn)
	fresh := min(newest-t.newest, l.width)
	if l != t.look {
		t.look, fresh = l, l.width
		t.image, t.column = image.NewRGBA(image.Rect(0, 0, l.width, l.height)), make(column, l.height)
	}
	t.newest = newest
	if fresh == 0 {
		return false
	}
	pix := t.image.Pix
	copy(pix, pix[4*fresh:]) // what wraps round from the next row is painted over
	for x := l.width - fresh; x < l.width; x++ {
		t.paint(float64(newest-(l.width-1-x))*perColumn, perColumn)
		t.column.copyTo(t.image, x)
	}
	return true
}

// tooManyForLines reports whether the cars' lines would blur into each other in a plot so many CSS pixels high.
func tooManyForLines(s *live.Sample, height float64) bool { return height/float64(len(s.Places)) < 4 }

// paint fills the column for a time, from position 0 upwards.
func (t *trajectories) paint(when, duration float64) {
	t.column.clear()
	record, height := t.look.record, float64(len(t.column))
	if when < record.At(0).Time {
		return
	}
	// Between samples each car is moved on at its speed.
	s := record.At(min(record.From(when), record.Len()-1))
	perLength := height / s.Length
	filled := tooManyForLines(s, height/t.look.density)
	for car, place := range s.Places {
		speed := float64(s.Speeds[car])
		y := float64(place)*height + (when-s.Time)*speed*perLength
		colour := t.look.colours.scale().At(t.look.colours.share(s, car))
		if filled {
			t.column.span(y-1, y+max(s.Headway(car)*perLength, 0)+1, colour)
			continue
		}
		t.column.line(y, speed*duration*perLength, speed/t.look.topSpeed, t.look.density, colour)
	}
	const leastSpacing = 16 // CSS pixels; of very many automated cars, some stand for all
	picked := min(s.Auto, int(height/t.look.density/leastSpacing))
	for i := range picked {
		car := i * s.Auto / picked * len(s.Places) / s.Auto
		speed := float64(s.Speeds[car])
		y := float64(s.Places[car])*height + (when-s.Time)*speed*perLength
		half := t.look.density * math.Hypot(1, speed*duration*perLength)
		t.column.span(y-2.2*half, y+2.2*half, palette.Road)
		t.column.span(y-1.3*half, y+1.3*half, palette.Automated)
	}
}

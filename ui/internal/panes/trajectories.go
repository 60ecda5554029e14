package panes

import (
	"image"
	"image/color"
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
	column []color.RGBA
}

func (t *trajectories) update(l look) (repainted bool) {
	perColumn := l.window / float64(l.width)
	newest := int(l.record.Latest().Time / perColumn)
	fresh := min(newest-t.newest, l.width)
	if l != t.look {
		t.look, fresh = l, l.width
		t.image, t.column = image.NewRGBA(image.Rect(0, 0, l.width, l.height)), make([]color.RGBA, l.height)
	}
	t.newest = newest
	if fresh == 0 {
		return false
	}
	pix := t.image.Pix
	copy(pix, pix[4*fresh:]) // what wraps round from the next row is painted over
	for x := l.width - fresh; x < l.width; x++ {
		t.paint(float64(newest-(l.width-1-x))*perColumn, perColumn)
		for y, c := range t.column {
			pixel := pix[t.image.PixOffset(x, l.height-1-y):][:4]
			pixel[0], pixel[1], pixel[2], pixel[3] = c.R, c.G, c.B, c.A
		}
	}
	return true
}

// tooManyForLines reports whether the cars' lines would blur into each other in a plot so many CSS pixels high.
func tooManyForLines(s *live.Sample, height float64) bool { return height/float64(len(s.Places)) < 4 }

// paint fills the column for a time, from position 0 upwards.
func (t *trajectories) paint(when, duration float64) {
	for y := range t.column {
		t.column[y] = palette.Road
	}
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
			t.span(y-1, y+max(s.Headway(car)*perLength, 0)+1, colour)
			continue
		}
		// A sloping line is taller within a column by this much.
		rise := speed * duration * perLength
		// Slow cars are drawn thicker, so that a queue closes into a band.
		slowness := min(max(1-2.5*speed/t.look.topSpeed, 0), 1)
		half := (0.75 + 1.1*slowness) * t.look.density * math.Sqrt(1+rise*rise)
		t.span(y-half, y+half, colour)
	}
	const leastSpacing = 16 // CSS pixels; of very many automated cars, some stand for all
	picked := min(s.Auto, int(height/t.look.density/leastSpacing))
	for i := range picked {
		car := i * s.Auto / picked * len(s.Places) / s.Auto
		speed := float64(s.Speeds[car])
		y := float64(s.Places[car])*height + (when-s.Time)*speed*perLength
		half := t.look.density * math.Hypot(1, speed*duration*perLength)
		t.span(y-2.2*half, y+2.2*half, palette.Road)
		t.span(y-1.3*half, y+1.3*half, palette.Automated)
	}
}

// span paints from one height to another, round the ring, with soft ends.
func (t *trajectories) span(from, to float64, colour color.RGBA) {
	height := float64(len(t.column))
	laps := math.Floor(from/height) * height
	from, to = from-laps, min(to-laps, from-laps+height)
	for y := int(from); float64(y) < to; y++ {
		pixel := &t.column[y%len(t.column)]
		if cover := min(float64(y+1), to) - max(float64(y), from); cover < 1 {
			*pixel = palette.Mix(*pixel, colour, cover)
		} else {
			*pixel = colour
		}
	}
}

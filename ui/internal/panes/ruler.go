package panes

import (
	"math"

	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
)

// Ruler is a line in space and time, whose slope is a speed. A drag lays it, and so do two clicks.
type Ruler struct {
	from, to figure.Point
	begun    bool
}

func (u *Ruler) laid() bool { return u.begun && u.from != u.to }

// Press sets the second end if only the first is there, and otherwise begins anew.
func (u *Ruler) Press(at figure.Point) {
	if !u.begun || u.laid() {
		u.from = at
	}
	u.to, u.begun = at, true
}

// Pull moves the second end.
func (u *Ruler) Pull(to figure.Point) { u.to = to }

// addTo draws the ruler, and puts its reading in place of the caption.
func (u *Ruler) addTo(c *Content, r Request) {
	c.Ruler = u
	if !u.begun {
		return
	}
	c.Figure.Line(figure.Ruler, u.from, u.to)
	c.Figure.Mark(figure.Here, u.from)
	c.Figure.Mark(figure.Here, u.to)
	c.Controls = append(c.Controls, Control{Label: "Clear", Do: func(int) {
		*u = Ruler{}
		r.Redraw()
	}})
	c.Reading = u.reading(r.System())
	c.Caption = c.Reading
}

func (u *Ruler) reading(system units.System) string {
	speed := (u.to.Y - u.from.Y) / (u.to.X - u.from.X)
	switch {
	case !u.laid() || math.IsInf(speed, 0):
		return "Now choose the ruler's other end."
	case speed < 0:
		return "The ruler's slope is a speed of " + system.Say(units.Speed, -speed, 2) + ", backwards."
	default:
		return "The ruler's slope is a speed of " + system.Say(units.Speed, speed, 2) + ", forwards."
	}
}

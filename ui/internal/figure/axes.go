package figure

import (
	"math"

	"ringroad/internal/numeral"
	"ringroad/internal/units"
)

const tickLength = 4

func (d *Drawing) addAxes(p *pen, system units.System) {
	f := p.frame
	f.X, f.Y = f.X.in(system), f.Y.in(system)
	bottom := f.Top + f.Height
	p.command('M', f.Left, f.Top)
	p.command('v', f.Height)
	p.command('h', f.Width)

	d.XTicks = []Text{{"title", f.Left + f.Width/2, bottom + 32, f.X.Label}}
	widest := 0.0
	for _, value := range f.X.ticks(f.Width / 36) {
		widest = max(widest, textWidth(tickText(value)))
	}
	for _, value := range f.X.ticks(f.Width / max(36, widest+12)) {
		x, _ := f.Pixel(Point{X: value})
		p.command('M', x, bottom)
		p.command('v', tickLength)
		text := tickText(value)
		d.XTicks = append(d.XTicks, Text{"tick", min(x, f.Left+f.Width+rightMargin-textWidth(text)/2), bottom + 16, text})
	}

	// The style sheet turns this title about the corner of the figure.
	d.YTicks = []Text{{"title upright", -f.Top - f.Height/2, 11, f.Y.Label}}
	for _, value := range f.Y.ticks(f.Height / 26) {
		_, y := f.Pixel(Point{Y: value})
		p.command('M', f.Left, y)
		p.command('h', -tickLength)
		d.YTicks = append(d.YTicks, Text{"tick side", f.Left - 6, y + 4, tickText(value)})
	}
	d.Axes = []Shape{{Class: "axis", Data: p.lift()}}
}

func (a Axis) in(system units.System) Axis {
	factor := system.Factor(a.Unit)
	return Axis{Label: system.Title(a.Label, a.Unit), Min: a.Min * factor, Max: a.Max * factor, Whole: a.Whole}
}

// Reading names a value on the axis, about as finely as a pointer can tell.
func (a Axis) Reading(value float64, system units.System) string {
	factor := system.Factor(a.Unit)
	grain := math.Pow(10, math.Floor(math.Log10((a.Max-a.Min)*factor/50)))
	if a.Whole {
		grain = 1
	}
	return a.Label + ": " + system.With(a.Unit, numeral.Short(math.Round(value*factor/grain)*grain+0, 6))
}

func tickText(value float64) string { return numeral.Short(value, 6) }

// ticks returns round values on the axis, at most about so many.
func (a Axis) ticks(most float64) []float64 {
	step := numeral.NiceCeil((a.Max - a.Min) / max(most, 2))
	if a.Whole {
		step = max(step, 1)
	}
	if a.Label == "" {
		return nil
	}
	var values []float64
	for i := math.Ceil(a.Min/step - 1e-9); i*step <= a.Max+1e-9*step && len(values) < 50; i++ {
		values = append(values, i*step+0) // +0 turns −0 into 0
	}
	return values
}

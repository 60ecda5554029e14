package panes

import (
	"image"
	"time"

	"ringroad/internal/palette"
	"ringroad/internal/recording"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
)

// recordedLook is everything that a recording's picture depends on.
type recordedLook struct {
	rec                *recording.Recording
	time, road         figure.Axis
	width, height      int
	density, fullSpeed float64
}

func recordedPathsPane() *Pane {
	var painted recordedLook
	var picture *image.RGBA
	var ruler Ruler
	draw := func(r Request) Content {
		rec, box, density := r.Recording(), r.Size.Plot(), min(r.Density, 2)
		f := &figure.Figure{X: r.stretchAxis(), Y: figure.Axis{Label: "Position on the ring", Unit: units.Length, Max: rec.L}}
		caption := "The white line is now. Drag a ruler to read a speed."
		if !rec.Ring() {
			extent := r.PlatoonExtent()
			f.Y = figure.Axis{Label: "Place from the leader", Unit: units.Length, Min: -1.04 * extent, Max: 0.04 * extent}
			caption = "Each line is a car, and the top one leads. The white line is now."
		}
		look := recordedLook{rec, f.X, f.Y, max(int(box.Width*density), 1), max(int(box.Height*density), 1), density, r.RecordedFullSpeed()}
		repainted := look != painted
		if repainted {
			painted, picture = look, look.paint()
		}
		f.Line(figure.Now, figure.Point{X: r.Time(), Y: f.Y.Min}, figure.Point{X: r.Time(), Y: f.Y.Max})
		content := Content{
			Figure: f, Image: picture, Repainted: repainted, Caption: caption,
			Scale:   Scale{"stopped", r.FullSpeedInWords(), palette.Speeds.Gradient()},
			Summary: "The recorded cars' paths, coloured by speed. " + r.Status().Detail + ".",
		}
		if rec.Ring() {
			ruler.addTo(&content, r)
		}
		return content
	}
	return &Pane{ID: "recorded", Heading: Heading{"What was recorded?", "Space and time"}, Refresh: 60 * time.Millisecond, Draw: draw}
}

func (r Request) stretchAxis() figure.Axis {
	duration := r.Recording().Duration()
	return figure.Axis{Label: "Time", Unit: units.Time, Min: r.Data.From * duration, Max: r.Data.To * duration}
}

func (l recordedLook) paint() *image.RGBA {
	const leastSpacing, steepest = 4, 6 // in pixels; beyond these, lines would blur into each other
	picture, paint := image.NewRGBA(image.Rect(0, 0, l.width, l.height)), make(column, l.height)
	perLength := float64(l.height) / (l.road.Max - l.road.Min)
	risePerSpeed := 0.0
	if l.rec.Ring() {
		risePerSpeed = (l.time.Max - l.time.Min) / float64(l.width) * perLength
	}
	cars := len(l.rec.Cars)
	filled := float64(l.height) < leastSpacing*l.density*float64(cars) || risePerSpeed*l.fullSpeed > steepest
	for x := range l.width {
		when := l.time.At((float64(x) + 0.5) / float64(l.width))
		ahead, _ := l.rec.At(0, when)
		origin := 0.0
		ahead += l.rec.L
		if !l.rec.Ring() {
			ahead, _ = l.rec.At(cars-1, when)
			origin = ahead + l.road.Min
		}
		paint.clear()
		for car := cars - 1; car >= 0; car-- {
			position, speed := l.rec.At(car, when)
			y, pace := (position-origin)*perLength, speed/l.fullSpeed
			if filled {
				paint.span(y-1, y+max(ahead-position, 0)*perLength+1, palette.Speeds.At(pace))
			} else {
				paint.line(y, speed*risePerSpeed, pace, l.density*l.boldness(), palette.Speeds.At(pace))
			}
			ahead = position
		}
		paint.copyTo(picture, x)
	}
	return picture
}

// boldness widens a platoon's few lines, whose colours are all that there is to see.
func (l recordedLook) boldness() float64 {
	if l.rec.Ring() {
		return 1
	}
	return min(max(float64(l.height)/l.density/float64(len(l.rec.Cars))/5, 1), 3)
}

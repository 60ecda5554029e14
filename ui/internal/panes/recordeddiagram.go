package panes

import (
	"slices"

	"ringroad/internal/recording"
	"ringroad/ui/internal/figure"
)

// recordedDots keeps a recording's dots for as long as they stay the same.
type recordedDots struct {
	key  recordedDotsKey
	dots []figure.Dot
}

type recordedDotsKey struct {
	rec         *recording.Recording
	stretch     recording.Stretch
	plot        string
	lengthening float64
}

func (c *recordedDots) get(r Request) []figure.Dot {
	const mostReadings, cellsPerTypical = 4000, 80
	rec := r.Recording()
	key := recordedDotsKey{rec, r.Stretch(), r.Scenario.Plot, rec.Lengthening(r.Scenario.Model)}
	if key == c.key {
		return c.dots
	}
	rec = rec.During(key.stretch)
	s, stride := newScatter(r, figure.Recorded), 1+rec.Followers()*rec.Samples()/mostReadings
	typical := s.plot.point(rec.MeanHeadway(), r.RecordedFullSpeed()) // the law's scales need not suit the recording
	s.across, s.up = cellsPerTypical/typical.X, cellsPerTypical/typical.Y
	for car := range rec.Followers() {
		for i := car % stride; i < rec.Samples(); i += stride {
			if headway := rec.Headway(car, i) + key.lengthening; headway > 0 {
				s.add(headway, rec.Cars[car].V[i])
			}
		}
	}
	c.key, c.dots = key, slices.Clip(s.dots)
	return c.dots
}

func (v *measurements) recordedDiagramPane() *Pane {
	var dots recordedDots
	draw := func(r Request) Content {
		content := v.diagram(r, plots[r.Scenario.Plot], dots.get(r))
		content.Key = append([]KeyEntry{{figure.Recorded, "recorded"}}, content.Key...)
		content.Caption = "Dots: the recorded cars. Line: these drivers." + content.Caption
		content.Controls = []Control{r.menu("plot")}
		return content
	}
	return &Pane{ID: "recorded-diagram", Heading: Heading{"How near to a jam?", "Fundamental diagram"}, Draw: draw, Hide: v.hide}
}

package panes

import (
	"fmt"
	"math"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/sim"
	"ringroad/ui/internal/figure"
)

// onsetCache holds what the bifurcation diagram shows of uniform flow. It is quick, and needs no worker.
type onsetCache struct {
	key      string
	points   []analysis.Onset     // of the chosen k
	boundary []analysis.HopfPoint // of k = 1
}

func (c *onsetCache) update(s scenario.Scenario) error {
	of := branchesOf(s)
	if of.Link() == c.key {
		return nil
	}
	points, err := analysis.HopfPoints(of.Model, s.K)
	if err != nil {
		return err
	}
	next := onsetCache{key: of.Link(), points: make([]analysis.Onset, len(points))}
	for i, p := range points {
		if next.points[i], err = analysis.OnsetAt(of.Model, p); err != nil {
			return err
		}
	}
	if next.boundary, err = analysis.HopfPoints(of.Model, 1); err == nil {
		*c = next
	}
	return err
}

// uniformSummary measures uniform flow as a wave of no amplitude and no period.
func uniformSummary(m sim.Model, length float64) waves.Summary {
	driver, cars := m.Plain().Driver(0), float64(m.N)
	h := length / cars
	v := driver.Optimal(h)
	return waves.Summary{L: length, Period: math.NaN(), MeanSpeed: v, MinSpeed: v, MinHeadway: h, Norm: math.Sqrt((cars-1)*h*h + cars*v*v)}
}

func (c *onsetCache) drawUniformFlow(f *figure.Figure, s scenario.Scenario, m measure) {
	from := max(f.X.Min, sim.MinHeadway*float64(s.N))
	if math.IsNaN(m.point(uniformSummary(s.Model, from), s.N).Y) {
		return
	}
	stretch := func(to float64) {
		middle := s.Plain()
		middle.L = (from + to) / 2
		if growing, err := analysis.GrowingModes(middle); err == nil && to > from {
			lengths := figure.Axis{Min: from, Max: to}.Samples(30)
			f.Line(stabilityStyle(growing == 0), figure.Graph(lengths, func(length float64) float64 { return m.point(uniformSummary(s.Model, length), s.N).Y })...)
			from = to
		}
	}
	for _, p := range c.boundary {
		stretch(min(p.L, f.X.Max))
	}
	stretch(f.X.Max)
}

// draw marks the Hopf points, each with the waves that its normal form predicts.
func (c *onsetCache) draw(f *figure.Figure, s scenario.Scenario, m measure) (marks []Pick) {
	for _, o := range c.points {
		var line []figure.Point
		for _, amplitude := range (figure.Axis{Max: 0.2 * s.V0}).Samples(40) {
			small := o.Predict(amplitude)
			if len(line) > 0 && !(math.Abs(small.L/o.L-1) < 0.15) {
				break
			}
			line = append(line, m.point(predictedSummary(s.Model, o, small, amplitude), s.N))
		}
		f.Line(figure.Predicted, line...)
		f.Symbol(figure.HopfMark, line[0])
		kind := "Supercritical"
		if o.Subcritical() {
			kind = "Subcritical"
		}
		text := fmt.Sprintf("%s Hopf point at L = %s; its waves move at speed %s.", kind, s.System().Say(units.Length, o.L, 6), s.System().Say(units.Speed, o.Predict(0).WaveSpeed, 3))
		marks = append(marks, Pick{At: line[0], Text: text})
	}
	return marks
}

// predictedSummary measures a small wave as a sine.
func predictedSummary(m sim.Model, o analysis.Onset, small analysis.SmallWave, amplitude float64) waves.Summary {
	cars := float64(m.N)
	h, swing := small.L/cars, 2*math.Sin(math.Pi*float64(o.K)/cars)*amplitude/o.Omega
	return waves.Summary{
		L: small.L, Period: small.Period, Amplitude: amplitude, MeanSpeed: small.MeanSpeed, MinHeadway: h - swing,
		Norm: math.Sqrt((cars-1)*(h*h+swing*swing/2) + cars*(small.MeanSpeed*small.MeanSpeed+amplitude*amplitude/2)),
	}
}

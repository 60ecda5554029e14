package panes

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
)

// originCache holds what the bifurcation diagram shows of uniform flow. It is quick, and needs no worker.
type originCache struct {
	key string
	waves.Origins
}

func (c *originCache) update(s scenario.Scenario, along analysis.Range) error {
	m := jobs.AnywhereAlong(along, s.Model)
	key := fmt.Sprint(scenario.Fingerprint(m), s.K, along)
	if key == c.key {
		return nil
	}
	origins, err := waves.OriginsOf(context.Background(), m, s.K, along)
	if err == nil {
		c.key, c.Origins = key, origins
	}
	return err
}

func (c *originCache) drawUniformFlow(f *figure.Figure, s scenario.Scenario, m measure) {
	for _, stretch := range c.Uniform {
		if line := m.line(stretch, s.N); !math.IsNaN(line[0].Y) {
			f.Line(stabilityStyle(stretch[0].Unstable == 0), line...)
		}
	}
}

// drawHopfPoints marks them, each with the waves that its normal form predicts.
func (c *originCache) drawHopfPoints(f *figure.Figure, s scenario.Scenario, m measure) (marks []Pick) {
	for _, o := range c.Hopf {
		line := m.line(o.Predicted, s.N)
		f.Line(figure.Predicted, line...)
		f.Symbol(figure.HopfMark, line[0])
		kind := "Supercritical"
		if o.Subcritical() {
			kind = "Subcritical"
		}
		speed := s.System().Say(units.Speed, o.Predicted[0].WaveSpeed, 3)
		text := fmt.Sprintf("%s Hopf point at %s; its waves move at speed %s.", kind, sayValue(s, o.Along, o.Value, 6), speed)
		marks = append(marks, Pick{At: line[0], Text: text})
	}
	return marks
}

// sayValue writes a parameter's value with its name and its unit.
func sayValue(s scenario.Scenario, parameter analysis.Parameter, value float64, digits int) string {
	p := s.Param(string(parameter))
	said := fmt.Sprintf("%s = %s", cmp.Or(p.Symbol, parameter.Name()), s.System().Say(p.Unit, value, digits))
	if p.OwnUnit != "" {
		said += "\u00a0" + p.OwnUnit
	}
	return said
}

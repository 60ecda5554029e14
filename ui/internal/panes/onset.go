package panes

import (
	"cmp"
	"context"
	"fmt"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

// originCache holds what the bifurcation diagram shows of uniform flow. Only that of unequal drivers needs the worker.
type originCache struct {
	key  string
	task session.Task[waves.Origins]
	waves.Origins
}

func (c *originCache) update(r Request, along analysis.Range) error {
	s := r.Scenario
	m := jobs.AnywhereAlong(along, s.Model)
	if !m.EqualDrivers() {
		of := scenario.Of(m)
		of.K, c.key = s.K, ""
		c.task.Want(r.Session, jobs.OriginsJob, of, along)
		if c.task.Result != nil {
			c.Origins = *c.task.Result
		}
		return c.task.Err
	}
	c.task.Stop()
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
		if s.Measure != scenario.MeasurePeriod { // it has none
			f.Line(stabilityStyle(stretch[0].Unstable == 0), m.line(stretch, s.N)...)
		}
	}
}

// drawHopfPoints marks them, each with the waves that its normal form predicts.
func (c *originCache) drawHopfPoints(f *figure.Figure, s scenario.Scenario, m measure) (marks []Pick) {
	for _, o := range c.Hopf {
		at, kind := m.point(o.Uniform, s.N), "Hopf point"
		if o.Predicted != nil {
			f.Line(figure.Predicted, m.line(o.Predicted, s.N)...)
			kind = "Supercritical Hopf point"
			if o.Subcritical() {
				kind = "Subcritical Hopf point"
			}
		}
		f.Symbol(figure.HopfMark, at)
		speed := s.System().Say(units.Speed, o.Uniform.WaveSpeed, 3)
		text := fmt.Sprintf("%s at %s; its waves move at speed %s.", kind, sayValue(s, s.BranchAxis(), o.Uniform.Value, 6), speed)
		marks = append(marks, Pick{At: at, Text: text})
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

package orbit

import (
	"context"
	"fmt"
	"slices"

	"ringroad/analysis"
	"ringroad/sim"
)

// survey finds a plane's curves.
type survey struct {
	Plane
	ctx    context.Context
	model  sim.Model
	k      int
	window Window
	report func(*Plane)
	// crossed is true once the waves have also been followed along α.
	crossed bool
}

// Survey traces the curves within a window, and reports after each. They are
// followed from where they cross branches at a few values of α. Collision and
// stop curves are traced for k = 1, as only those waves are stable.
func Survey(ctx context.Context, m sim.Model, k int, window Window, report func(*Plane)) (*Plane, error) {
	s := &survey{ctx: ctx, model: m, k: k, window: window, report: report}
	var err error
	if s.Degenerate, err = degeneratePoints(m, k, window); err != nil {
		return nil, err
	}
	levels, err := s.levels()
	if err != nil {
		return nil, err
	}
	for i, level := range levels {
		if err := s.slice(level); err != nil {
			return nil, err
		}
		s.Progress = float64(i+1) / float64(len(levels))
	}
	return &s.Plane, nil
}

// levels spreads values of α over the height of the Hopf curve, and puts one on each side of every degenerate point.
func (s *survey) levels() ([]float64, error) {
	heights, err := analysis.HopfCurve(s.model, s.k, analysis.Sensitivity, s.window.lengths())
	if err != nil {
		return nil, err
	}
	tip := slices.Max(heights)
	top := min(tip, s.window.To.Alpha)
	levels := []float64{0.3 * top, min(0.8*tip, 0.999*top), 0.12 * top}
	for _, p := range s.Degenerate {
		levels = append(levels, 0.9*p.Alpha, min(1.1*p.Alpha, (p.Alpha+top)/2))
	}
	return slices.DeleteFunc(levels, func(level float64) bool { return level < s.window.From.Alpha }), nil
}

func (w Window) lengths() []float64 {
	lengths := make([]float64, 201)
	for i := range lengths {
		lengths[i] = w.From.L + (w.To.L-w.From.L)*float64(i)/float64(len(lengths)-1)
	}
	return lengths
}

// slice follows the curves that cross the branches at one α.
func (s *survey) slice(level float64) error {
	m := s.model
	m.Alpha = level
	f, err := Trace(s.ctx, m, s.k)
	if err != nil {
		return err
	}
	if stopped := f.Stopped(); stopped != nil {
		s.Stopped = append(s.Stopped, fmt.Sprintf("at α = %.3g %v", level, stopped))
	}
	for _, b := range f.Branches {
		for _, p := range b.Points {
			if p.Fold {
				s.follow(f.solver, Fold, p.wave, p.stride.held)
			}
		}
	}
	if main := f.Main(); s.k == 1 && len(main) > 2 {
		first, last := main[0].L, main[len(main)-1].L
		s.Slices = append(s.Slices, Slice{level, min(first, last), max(first, last), slices.ContainsFunc(main, func(p Point) bool { return p.MinHeadway < 0 })})
		for i := 1; i < len(main); i++ {
			s.followCrossings(f.solver, main[i-1].wave, main[i].wave, main[i].stride, main[i-1].startShare(), main[i].share)
		}
		if !s.crossed {
			s.crossed = true
			s.sliceAlongAlpha(f.solver, main)
		}
	}
	return s.ctx.Err()
}

// sliceAlongAlpha follows the largest wave in the window up and down, to meet curves that run level.
func (s *survey) sliceAlongAlpha(c *collocation, main []Point) {
	start := main[len(main)/2].wave
	for _, p := range main[1 : len(main)-1] {
		if s.window.holds(p.wave.place()) && (!s.window.holds(start.place()) || p.wave.swing() > 1.001*start.swing()) {
			start = p.wave
		}
	}
	at, _, err := c.solve(start, pins{phasePin(start), pin{scalar: alpha}, pin{scalar: headway}}, draftTolerance)
	if err != nil {
		s.giveUp("the search along α", start.place(), err)
		return
	}
	for _, sign := range [...]float64{-1, 1} {
		here, p := nodeOf(at.Wave, at.along, sign), pace{firstStep}
		for s.ctx.Err() == nil && s.window.holds(here.place()) && here.tangent.Scalars[alpha]*sign > 0 && here.swing() > 0.02*c.model.V0 {
			next, stride, err := c.advance(here, &p, headway)
			if err != nil {
				s.giveUp("the search along α", here.place(), err)
				break
			}
			s.followCrossings(c, here.Wave, next.Wave, stride, 0, 1)
			here = next
		}
	}
}

// followCrossings follows the collision and stop curves that pass between two waves on a stride.
func (s *survey) followCrossings(c *collocation, before, after *Wave, along stride, from, to float64) {
	for _, kind := range [...]Kind{Collision, Stop} {
		test := func(n node) (float64, error) { return conditions[kind](solution{Wave: n.Wave}), nil }
		if conditions[kind](solution{Wave: before})*conditions[kind](solution{Wave: after}) >= 0 {
			continue
		}
		if found, _, err := c.locate(along, from, to, draftTolerance, test); err != nil {
			s.giveUp("the "+string(kind)+" curve", after.place(), err)
		} else {
			s.follow(c, kind, found.Wave, along.held)
		}
	}
}

// follow traces a curve both ways from a wave on it, unless it is known. The
// pins are those of a path that crosses the curve there.
func (s *survey) follow(c *collocation, kind Kind, w *Wave, crossing pins) {
	known := func(curve Curve) bool { return curve.Kind == kind && curve.passes(w.place()) }
	if !s.window.holds(w.place()) || slices.ContainsFunc(s.Curves, known) {
		return
	}
	g, held := conditions[kind], pins{crossing.phase, crossing.across, crossing.along}
	curve := Curve{kind, []Place{w.place()}}
	for _, sign := range [...]float64{1, -1} {
		var start levelNode
		var path []Place
		_, at, err := c.linearise(w, held)
		if err == nil {
			start, err = c.orient(at, held, sign, g)
		}
		if err == nil {
			path, err = c.followLevel(s.ctx, start, g, s.window, func(n levelNode) bool {
				pastAFold := crossInPlane(n.tangent, n.uphill)*crossInPlane(start.tangent, start.uphill) < 0
				return kind != Fold && pastAFold || n.swing() < 0.003*s.model.V0
			})
		}
		slices.Reverse(curve.Places)
		curve.Places = append(curve.Places, path...)
		// A fold curve ends in a degenerate Hopf point, and is too ill-conditioned to follow right into it.
		end := curve.Places[len(curve.Places)-1]
		if i := slices.IndexFunc(s.Degenerate, func(p Place) bool { return end.near(p, 0.04, 0.08) }); i >= 0 && kind == Fold {
			curve.Places = append(curve.Places, s.Degenerate[i])
		} else if err != nil {
			s.giveUp("a "+string(kind)+" curve", end, err)
		}
	}
	s.Curves = append(s.Curves, curve)
	s.report(&s.Plane)
}

func (s *survey) giveUp(what string, where Place, err error) {
	s.Stopped = append(s.Stopped, fmt.Sprintf("%s stops at L = %.4g, α = %.3g, because %v", what, where.L, where.Alpha, err))
}

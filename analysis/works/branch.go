package works

import (
	"context"
	"math"
	"math/cmplx"

	"ringroad/analysis"
	"ringroad/analysis/internal/bifurcation"
	"ringroad/sim"
)

// Span is a range of ring lengths.
type Span struct{ From, To float64 }

// SpanOf returns the lengths over which rotations are followed: from where cars crawl
// at 3 % of their top speed, to one more length a car than they need for 96 %.
func SpanOf(m sim.Model) Span {
	const crawl, cruise, mostLengths = 0.03, 0.96, 48
	driver, scales := m.Plain().Driver(0), m.Scales()
	headwayFor := func(share, lengths, step float64) float64 {
		for lengths < mostLengths && !(driver.Optimal(m.CarLength+lengths*scales.Length) >= share*scales.Speed) {
			lengths += step
		}
		return m.CarLength + lengths*scales.Length
	}
	cars := float64(m.N)
	return Span{cars * headwayFor(crawl, 0.125, 0.015625), cars * (headwayFor(cruise, 3, 1) + scales.Length)}
}

// alongLength returns the path at the model's ε, from the span's longest ring down.
func alongLength(ctx context.Context, m sim.Model, span Span) (*Path, error) {
	m.L = span.To
	rise, err := AlongWorks(ctx, m)
	if err != nil {
		return nil, err
	}
	var start node
	err = rise.sites(ctx, m.Eps, func(s site) (bool, error) {
		start = newNode(s, spanOfCars(m), pair{-1, 0}, pair{0, -1})
		return false, nil
	})
	if err != nil {
		return nil, err
	}
	return &Path{moving: length, fixed: works, from: span.From, to: 2 * span.To, pace: firstStep, longest: longestStep, points: []waypoint{{node: start}}}, nil
}

// judged is a node with its stability.
type judged struct {
	node
	unstable int
	neutral  bool
	leading  complex128
	// alternating means that the leading disturbance changes sign from one car to the next.
	alternating bool
}

func judge(ctx context.Context, n node) (judged, error) {
	m, alternating, err := n.multipliers(ctx)
	if err != nil {
		return judged{}, err
	}
	return judged{n, m.Unstable(), m.Neutral(), m.Values[0], alternating}, nil
}

// growth is zero on the edge of stability.
func (j judged) growth() float64 { return math.Log(cmplx.Abs(j.leading)) }

// event names the way in which stability is lost at a node on its edge.
func (j judged) event() bifurcation.Event {
	switch {
	case -j.tilt() >= j.growth():
		return bifurcation.Fold
	case imag(j.leading) != 0:
		return bifurcation.Torus
	case real(j.leading) < 0:
		return bifurcation.PeriodDoubling
	case j.alternating: // on an even ring, a reduced multiplier of −1 is a multiplier of +1
		return bifurcation.PeriodDoubling
	default:
		return bifurcation.Fold
	}
}

// walk judges the path's points as it grows, and visits them. Between them it
// visits the places where stability is gained or lost other than by a fold.
func (p *Path) walk(ctx context.Context, visit func(judged, bifurcation.Event)) error {
	var before judged
	for more := true; more; {
		i := len(p.points) - 1
		here, err := judge(ctx, p.points[i].node)
		if err == nil && i > 0 {
			err = p.visitEdge(ctx, i, before, here, visit)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			p.stop(err)
			break
		}
		if before = here; p.points[i].fold {
			visit(here, bifurcation.Fold)
		} else {
			visit(here, "")
		}
		if more, err = p.Extend(ctx); err != nil {
			return err
		}
	}
	return nil
}

// visitEdge locates a change of stability on the step to point i, if there is one.
func (p *Path) visitEdge(ctx context.Context, i int, before, after judged, visit func(judged, bifurcation.Event)) error {
	from, to := p.points[i-1], p.points[i]
	// At a fold the growth is zero anyway, so only a clear loss or gain counts there.
	onFold := from.fold && before.growth() < 0.01 || to.fold && after.growth() < 0.01
	if onFold || (before.unstable == 0) == (after.unstable == 0) || before.growth()*after.growth() > 0 {
		return nil
	}
	edge, _, err := p.locate(ctx, from, to.node, 1e-4, func(n node) (float64, error) {
		j, err := judge(ctx, n)
		return j.growth(), err
	})
	if err != nil {
		return err
	}
	j, err := judge(ctx, edge)
	if err == nil {
		j.unstable = 0
		visit(j, j.event())
	}
	return err
}

// Branch follows the rotations at the model's ε along L, and reports as it goes. The model's own L is ignored.
func Branch(ctx context.Context, m sim.Model, report func(*bifurcation.Diagram)) (*bifurcation.Diagram, error) {
	if err := applies(m, "rotations along L are", MostCars); err != nil {
		return nil, err
	}
	span := SpanOf(m)
	path, err := alongLength(ctx, m, span)
	if err != nil {
		return nil, err
	}
	d := &bifurcation.Diagram{Along: analysis.RingLength, Branches: make([][]bifurcation.Point, 1)}
	err = path.walk(ctx, func(j judged, event bifurcation.Event) {
		d.Branches[0] = append(d.Branches[0], bifurcation.Point{Summary: j.summary(), Value: j.place().L, Unstable: j.unstable, Neutral: j.neutral && event == "", Event: event})
		d.Progress = min(max(d.Progress, (span.To-j.place().L)/(span.To-span.From)), 1)
		report(d)
	})
	if d.Traced, d.Progress = true, 1; path.Stopped != nil {
		d.Stopped = []string{path.Stopped.Error()}
	}
	return d, err
}

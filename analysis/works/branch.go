package works

import (
	"context"
	"errors"
	"math"

	"ringroad/analysis"
	"ringroad/analysis/internal/bifurcation"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/periodic"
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

func (s Span) lengths() analysis.Range {
	return analysis.Range{Parameter: analysis.RingLength, From: s.From, To: 2 * s.To}
}

// alongLength returns the path at the model's ε, from the span's longest ring down.
func alongLength(ctx context.Context, m sim.Model, span Span, coarse bool) (path *Path, err error) {
	m.L = span.To
	surface, x, err := withoutWorks(m, span.lengths(), strengths)
	if err != nil {
		return nil, err
	}
	rise, err := newPath(continuation.Section{Surface: surface, Frozen: length}, x, family.Branch{Free: 1, Coarse: true}, strengths, 1)
	if err != nil {
		return nil, err
	}
	err = rise.solutions(ctx, m.Eps, anyWork, periodic.Draft, func(p continuation.Point) (more bool, err error) {
		section := continuation.Section{Surface: continuation.SurfaceOf(p.System), Frozen: strength}
		path, err = newPath(section, p.X, family.Branch{Coarse: coarse}, span.lengths(), -1)
		return false, err
	})
	return path, err
}

// judged is a point of a path with its stability.
type judged struct {
	family.Point
	verdict
	// event is empty at an ordinary point.
	event bifurcation.Event
}

// walk judges the path's points as it grows, and visits them. Between them it
// visits the places where stability is gained or lost other than by a fold. It ends at a
// multiplier above exp(mostGrowth).
func (p *Path) walk(ctx context.Context, mostGrowth float64, visit func(judged)) error {
	var before judged
	for i := 0; ; i++ {
		if exists, err := p.reaches(ctx, i, anyWork); !exists {
			return err
		}
		here, err := judgedAt(ctx, p.branch.Points[i])
		if err == nil && i > 0 {
			err = p.visitEdge(ctx, i-1, before, here, visit)
		}
		if i > 0 && errors.Is(err, continuation.ErrDiverged) && !before.Fold && p.retract(i-1) {
			i--
			continue
		}
		if err != nil {
			if ctx.Err() == nil {
				p.stop(err)
			}
			return ctx.Err()
		}
		visit(here)
		before = here
		if here.growth() > mostGrowth {
			return nil
		}
	}
}

// retract undoes a step that has no solution halfway. It has jumped across a narrow resonance.
func (p *Path) retract(point int) bool {
	shorter := p.branch.Retract(point)
	if shorter != nil {
		p.onward, p.Stopped = shorter, nil
	}
	return shorter != nil
}

// onEdge reports whether stability changes at an event. At a fold, the multiplier 1 must be the only one that is not inside the circle.
func (j judged) onEdge() bool {
	const nearZero = 0.05
	return j.event != bifurcation.Fold || j.verdict.event() == bifurcation.Fold && j.nearestToTheCircle() && math.Abs(j.growth()) < nearZero
}

func judgedAt(ctx context.Context, p family.Point) (j judged, err error) {
	j.Point = p
	if p.Fold {
		j.event = bifurcation.Fold
	}
	j.verdict, err = judge(ctx, p.Solved.System, p.Solved.X)
	return j, err
}

// visitEdge locates a change of stability between a point and the next, if there is one.
func (p *Path) visitEdge(ctx context.Context, point int, before, after judged, visit func(judged)) error {
	const precision, nearZero = 2e-4, 0.01
	// At a fold the growth is zero anyway, so only a clear loss or gain counts there.
	onFold := func(j judged) bool { return j.Fold && (j.growth() < nearZero || j.verdict.event() == bifurcation.Fold) }
	if onFold(before) || onFold(after) || before.growth()*after.growth() > 0 {
		return nil
	}
	// The search tries both ends, and ends at a point that it has tried. Their lengths tell the points apart.
	verdicts := map[float64]verdict{before.Value: before.verdict, after.Value: after.verdict}
	edge, err := p.branch.Locate(point, func(at continuation.Point) (float64, error) {
		if _, known := verdicts[at.X[length]]; !known {
			v, err := judge(ctx, at.System, at.X)
			if err != nil {
				return 0, err
			}
			verdicts[at.X[length]] = v
		}
		return verdicts[at.X[length]].growth(), nil
	}, precision, periodic.Draft)
	if err != nil {
		return err
	}
	there := verdicts[edge.Value]
	visit(judged{edge, there, there.event()})
	return nil
}

// Branch follows the rotations at the model's ε along L, and reports as it goes. The model's own L is ignored.
func Branch(ctx context.Context, m sim.Model, report func(*bifurcation.Diagram)) (*bifurcation.Diagram, error) {
	if err := applies(m, "rotations along L are", MostCars); err != nil {
		return nil, err
	}
	span := SpanOf(m)
	path, err := alongLength(ctx, m, span, false)
	if err != nil {
		return nil, err
	}
	d := &bifurcation.Diagram{Along: analysis.RingLength, Branches: make([][]bifurcation.Point, 1)}
	err = path.walk(ctx, math.Inf(1), func(j judged) {
		point := bifurcation.Point{Summary: summaryOf(j.Summary), Value: j.L, Unstable: j.Unstable(), Neutral: j.Neutral() && j.event == "", Event: j.event}
		d.Branches[0] = append(d.Branches[0], point)
		d.Progress = min(max(d.Progress, (span.To-j.L)/(span.To-span.From)), 1)
		report(d)
	})
	d.Traced, d.Progress = true, 1
	if path.Stopped != nil {
		d.Stopped = []string{path.Stopped.Error()}
	}
	return d, err
}

package works

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/krylov"
	"ringroad/sim"
)

var errDiverged = errors.New("the iteration did not converge")

// shot is the site of unequal drivers, who have no symmetry to use: a fixed point
// of the lap, found by Newton's method with GMRES. Car 0 starts at position 0.
type shot struct {
	lap    *lap
	point  []float64
	slopes [2][]float64
}

// steadyShot is the steady flow at ε = 0.
func steadyShot(ctx context.Context, m sim.Model) (site, error) {
	m.Eps = 0
	flow, err := analysis.Steady(m)
	if err == nil && flow.Speed == 0 {
		err = fmt.Errorf("%w: all cars stand, so none goes round", analysis.ErrNotApplicable)
	}
	if err != nil {
		return nil, err
	}
	l, err := newLap(m)
	if err != nil {
		return nil, err
	}
	point := []float64{m.L, 0, m.L / flow.Speed}
	for i := range l.rows {
		x := -flow.Speed * 2 * float64(i) * l.step
		for _, h := range flow.Headways {
			point, x = append(point, x), x+h
		}
		point = append(point, slices.Repeat([]float64{flow.Speed}, m.N)...)
	}
	s, _, err := l.solve(ctx, point, [2]int{length, works}, draftMiss)
	if errors.Is(err, errDiverged) {
		err = fmt.Errorf("%w: a lap magnifies errors too much to find a rotation of unequal drivers", analysis.ErrNoConvergence)
	}
	return s, err
}

// A lap counts as closed when it misses its start by less than this.
const draftMiss, fineMiss = 2e-6, 1e-9

func (s shot) scalars() [firstSpeed]float64 { return [firstSpeed]float64(s.point) }

// index returns where a coordinate lies in a point.
func (l *lap) index(coordinate int) int {
	if coordinate < firstSpeed {
		return coordinate
	}
	return coordinate + l.model.N
}

func speedScale(point []float64) float64 { return 0.3 * point[length] / point[period] }

func (s shot) tangents() (tangents [2][]float64, scale float64) {
	for i, slope := range s.slopes {
		tangents[i] = slices.Concat(slope[:firstSpeed], slope[s.lap.index(firstSpeed):][:s.lap.model.N])
	}
	return tangents, speedScale(s.point)
}

func (s shot) move(ctx context.Context, by pair, held [2]int, fine bool) (site, float64, error) {
	guess := slices.Clone(s.point)
	krylov.AddScaled(guess, by[0], s.slopes[0])
	krylov.AddScaled(guess, by[1], s.slopes[1])
	if fine {
		return s.lap.solve(ctx, guess, held, fineMiss)
	}
	return s.lap.solve(ctx, guess, held, draftMiss)
}

// solve corrects a guess, which it takes over, and returns the size of the whole correction.
func (l *lap) solve(ctx context.Context, point []float64, held [2]int, tolerance float64) (site, float64, error) {
	guess, previous := slices.Clone(point), math.Inf(1)
	unit := l.model.Scales().Length
	var jacobian func([]float64) []float64
	for range 10 {
		image, err := l.image(ctx, point)
		if err != nil {
			return nil, 0, err
		}
		miss := slices.Concat(make([]float64, firstRow), point[firstRow:])
		krylov.AddScaled(miss[firstRow:], -1, image)
		size := largest(miss) / unit
		if !(size < previous) {
			break
		}
		// The Jacobian is kept while the iteration is fast. The tangents need a fresh one.
		if jacobian == nil || size < tolerance || size > 0.1*previous {
			if jacobian, err = l.jacobian(ctx, point, image, held); err != nil {
				return nil, 0, err
			}
		}
		var correction []float64
		if size >= tolerance {
			if correction, err = solveLinear(ctx, jacobian, miss); err != nil {
				return nil, 0, err
			}
		}
		// A very unstable lap magnifies rounding beyond the tolerance, although its start is then far more accurate than that.
		if size < tolerance || size < draftMiss && largest(correction) < unit*tolerance/100 {
			s, err := l.withTangents(ctx, point, jacobian)
			return s, l.distance(point, guess), err
		}
		krylov.AddScaled(point, 1, correction)
		for _, coordinate := range held {
			point[l.index(coordinate)] = guess[l.index(coordinate)]
		}
		previous = size
	}
	return nil, 0, errDiverged
}

func solveLinear(ctx context.Context, apply func([]float64) []float64, b []float64) ([]float64, error) {
	x, err := krylov.Solve(ctx, apply, b, 1e-6, 200)
	if errors.Is(err, krylov.ErrStalled) {
		err = errDiverged
	}
	return x, err
}

// jacobian returns the derivative of the held coordinates, car 0's position and
// the lap's miss. The point's lap must be the one that was last recorded.
func (l *lap) jacobian(ctx context.Context, point, image []float64, held [2]int) (func([]float64) []float64, error) {
	l.linearise(point)
	columns := [firstRow][]float64{period: l.shift(point)}
	for _, scalar := range [...]int{length, works} {
		var err error
		if columns[scalar], err = l.slopeBy(ctx, point, image, scalar, 1e-7); err != nil {
			return nil, err
		}
	}
	return func(direction []float64) []float64 {
		slope := l.linear.Advance(direction[firstRow:])
		krylov.AddScaled(slope, -1, direction[firstRow:])
		for scalar, column := range columns {
			krylov.AddScaled(slope, direction[scalar], column)
		}
		return append([]float64{direction[l.index(held[0])], direction[l.index(held[1])], direction[firstRow]}, slope...)
	}, nil
}

// slopeBy is the change of the image with L or ε. Where a lap magnifies the nudge out of the linear range, a smaller one is taken.
func (l *lap) slopeBy(ctx context.Context, point, image []float64, scalar int, nudge float64) ([]float64, error) {
	beside := slices.Clone(point)
	unit, step := l.model.Scales().Length, nudge
	if scalar == length {
		step *= unit
	}
	beside[scalar] = max(beside[scalar], 0) + step
	other, err := l.image(ctx, beside)
	if err != nil {
		return nil, err
	}
	slope := difference(other, image, step)
	if step*largest(slope) > 1e-4*unit && nudge > 1e-11 {
		return l.slopeBy(ctx, point, image, scalar, nudge/30)
	}
	return slope, nil
}

func largest(values []float64) float64 { return max(slices.Max(values), -slices.Min(values)) }

// shift is the change of the rows with time, at the end of the recorded lap.
func (l *lap) shift(point []float64) []float64 {
	nudge := 1e-4 * l.model.Scales().Time
	return difference(l.rowsAt(point[period]+nudge, 0), l.rowsAt(point[period]-nudge, 0), 2*nudge)
}

func difference(a, b []float64, over float64) []float64 {
	for i := range a {
		a[i] = (a[i] - b[i]) / over
	}
	return a
}

func (l *lap) withTangents(ctx context.Context, point []float64, jacobian func([]float64) []float64) (s shot, err error) {
	s = shot{lap: l, point: point}
	for i := 0; i < len(s.slopes) && err == nil; i++ {
		unit := make([]float64, len(point))
		unit[i] = 1
		s.slopes[i], err = solveLinear(ctx, jacobian, unit)
	}
	return s, err
}

// distance is the largest difference of a coordinate, on the scales of a node.
func (l *lap) distance(a, b []float64) float64 {
	far := max(math.Abs(a[length]-b[length])/lengthScale(spanOfCars(l.model), a[length]), math.Abs(a[works]-b[works])/worksScale)
	for car := range l.model.N {
		i := l.index(firstSpeed + car)
		far = max(far, math.Abs(a[i]-b[i])/speedScale(a))
	}
	return far
}

package rotation

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/internal/floquet"
	"ringroad/internal/krylov"
	"ringroad/sim"
)

// MostUnequalCars is the longest ring of unequal drivers whose rotation is computed.
const MostUnequalCars = 100

const firstEps = 0.01

var errDiverged = errors.New("the iteration did not converge")

// shoot finds a fixed point of the lap by Newton's method with GMRES, and follows
// it in ε along secants, which lead round folds. Unequal drivers have no symmetry to use.
func shoot(ctx context.Context, m sim.Model) (Rotation, error) {
	if m.N > MostUnequalCars {
		return Rotation{}, fmt.Errorf("%w: rotations of unequal drivers are computed for up to %d cars", analysis.ErrNotApplicable, MostUnequalCars)
	}
	l, err := newLap(m)
	if err != nil {
		return Rotation{}, err
	}
	point, err := l.steady()
	if err != nil {
		return Rotation{}, err
	}
	if m.Eps > 0 {
		if point, err = l.follow(ctx, point); err != nil {
			return Rotation{}, fmt.Errorf("%w: on the way to ε = %g the rotation stops at ε = %.4g, because %w", analysis.ErrNoConvergence, m.Eps, point[l.size()+1], err)
		}
	}
	r, ring := Rotation{Period: point[l.size()], MinSpeed: math.Inf(1), Start: l.start(point)}, l.ring(point)
	if ring == nil {
		return Rotation{}, fmt.Errorf("%w: a lap takes less than the delay", analysis.ErrNotApplicable)
	}
	for ; ring.Time() < r.Period; ring.Step() {
		r.MinSpeed = min(r.MinSpeed, slices.Min(ring.Speeds()))
	}
	later := append(make([]float64, l.size()), 1)
	derivative := func(direction []float64) []float64 { return l.derivative(point, direction) }
	r.Multipliers, err = floquet.OfMap(ctx, derivative, derivative(later), 2*m.N*int(r.Period/l.step))
	return r, err
}

// steady returns the point of uniform flow at ε = 0.
func (l *lap) steady() ([]float64, error) {
	m := l.model
	m.Eps = 0
	flow, err := analysis.Steady(m)
	if err == nil && flow.Speed == 0 {
		err = fmt.Errorf("%w: all cars stand, so none goes round", analysis.ErrNotApplicable)
	}
	if err != nil {
		return nil, err
	}
	var point []float64
	for i := range l.rows {
		x := -flow.Speed * float64(i) * l.step
		for _, h := range flow.Headways {
			point, x = append(point, x), x+h
		}
		point = append(point, slices.Repeat([]float64{flow.Speed}, m.N)...)
	}
	return append(point, m.L/flow.Speed, 0), nil
}

// follow returns the point at the model's ε, or the last good one and an error.
func (l *lap) follow(ctx context.Context, here []float64) ([]float64, error) {
	last := len(here) - 1
	alongEps := append(make([]float64, last), 1)
	secant, stretch := append(make([]float64, last), firstEps), 1.0
	for attempt := 0; attempt < 300 && stretch > 1e-3; attempt++ {
		// ε is weighted as if it were spread over all the coordinates.
		held, share, final := slices.Clone(secant), stretch, false
		held[last] *= 10 * float64(last)
		if toGo := l.model.Eps - here[last]; secant[last]*stretch >= toGo {
			held, share, final = alongEps, toGo/secant[last], true
		}
		guess := slices.Clone(here)
		krylov.AddScaled(guess, share, secant)
		next, iterations, err := l.newton(ctx, guess, held)
		switch {
		case ctx.Err() != nil:
			return here, ctx.Err()
		case err != nil || !final && next[last] > l.model.Eps:
			stretch = share / 2
			continue
		case final:
			return next, nil
		}
		secant = slices.Clone(next)
		krylov.AddScaled(secant, -1, here)
		if here, stretch = next, 1; iterations <= 3 && math.Abs(secant[last]) < 0.03 {
			stretch = 1.6
		}
	}
	return here, errDiverged
}

// newton corrects a point, keeping car 0's position and the point's part along held.
func (l *lap) newton(ctx context.Context, point, held []float64) (fixed []float64, iterations int, err error) {
	held = slices.Clone(held)
	krylov.Normalise(held)
	jacobian := func(direction []float64) []float64 {
		slope := l.derivative(point, direction)
		krylov.AddScaled(slope, -1, direction)
		return append(slope, direction[0], krylov.Dot(held, direction))
	}
	for previous := math.Inf(1); iterations < 7; iterations++ {
		residual := append(slices.Clone(point[:l.size()]), 0, 0)
		krylov.AddScaled(residual[:l.size()], -1, l.image(point))
		size := math.Sqrt(krylov.Dot(residual, residual) / float64(len(residual)))
		if size < 1e-9 {
			return point, iterations, nil
		}
		if !(size < previous) {
			break
		}
		correction, err := krylov.Solve(ctx, jacobian, residual, 1e-4, 150)
		if err != nil {
			return nil, 0, err
		}
		krylov.AddScaled(point, 1, correction)
		previous = size
	}
	return nil, 0, errDiverged
}

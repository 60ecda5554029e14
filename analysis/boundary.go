package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/sim"
	"ringroad/sim/law"
)

// A root must lie this far right of the axis to count as growing, which keeps the line off the root at 0.
const growthSlack = 1e-10

// Grows reports whether a small disturbance of the [Steady] flow grows. The drivers may differ.
func Grows(m sim.Model) (bool, error) {
	cars, flow, err := chainOf(m)
	if errors.Is(err, law.ErrOnACorner) && flow.Speed < 1e-9*m.Scales().Speed { // the cars all but stand
		return false, nil
	}
	if err != nil || flow.Speed == 0 {
		return false, err
	}
	count, _, err := cars.count(growthSlack)
	if err != nil {
		return false, fmt.Errorf("%w: counting the roots of unequal drivers at L = %g", err, m.L)
	}
	return count > 0, nil
}

// Boundary returns the lengths at which steady flow gains or loses stability, in order.
// The model's own L is ignored. For equal drivers these are Hopf points, under the papers'
// law those of mode 1. Omega is 0 where the change comes at a corner of the law instead,
// or where all cars start to swing in unison, which is K = 0.
//
// Unequal drivers have no modes, so K is 0. Their roots are counted at lengths 7 %
// apart, and changes are located by bisection; a narrower window could be missed. With automated
// cars, lengths at which the flow is [Undecided] are passed over, and their ends are not listed.
func Boundary(ctx context.Context, m sim.Model) ([]HopfPoint, error) {
	if m.EqualDrivers() {
		return uniformBoundary(m)
	}
	var points []HopfPoint
	before, lengths := Undecided, scanValues(m, allLengths(m))
	for i, length := range lengths {
		m.L = length
		fate, err := fateAlongL(m)
		if err == nil && fate != before && fate != Undecided && before != Undecided {
			var p HopfPoint
			p, err = crossingBetween(ctx, m, lengths[i-1], m.L, fate == Growing)
			points = append(points, p)
		}
		if before, err = fate, cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
	}
	return points, nil
}

// fateAlongL passes over the lengths at which a controller sits on a corner. For human drivers that is an error.
func fateAlongL(m sim.Model) (Fate, error) {
	if m.Auto > 0 {
		return FateOf(m)
	}
	growing, err := Grows(m)
	if growing {
		return Growing, err
	}
	return Fades, err
}

func uniformBoundary(m sim.Model) ([]HopfPoint, error) {
	if m.Law == nil {
		return HopfPoints(m, 1)
	}
	if err := requireSmoothUniform(m); err != nil {
		return nil, err
	}
	s, err := newScan(m, allLengths(m))
	if err != nil {
		return nil, err
	}
	return s.boundary(), nil
}

func crossingBetween(ctx context.Context, m sim.Model, low, high float64, destabilising bool) (HopfPoint, error) {
	length, err := bisect(ctx, low, high, !destabilising, 1e-9, func(length float64) sim.Model {
		m.L = length
		return m
	})
	m.L = length
	if err != nil {
		return HopfPoint{}, err
	}
	roots, _, err := UnequalRoots(ctx, m)
	if errors.Is(err, ErrNotApplicable) { // the cars come to a stand here
		return HopfPoint{L: length, Destabilising: destabilising}, nil
	}
	if err != nil {
		return HopfPoint{}, err
	}
	return HopfPoint{L: length, Omega: math.Abs(imag(roots[0])), Destabilising: destabilising}, nil
}

// bisect finds the positive value at which a family of models changes stability, to a share of itself.
func bisect(ctx context.Context, low, high float64, growsAtLow bool, share float64, model func(float64) sim.Model) (value float64, err error) {
	for high-low > share*high && err == nil {
		var growing bool
		value = math.Sqrt(low * high)
		if growing, err = Grows(model(value)); growing == growsAtLow {
			low = value
		} else {
			high = value
		}
		if err == nil {
			err = ctx.Err()
		}
	}
	return math.Sqrt(low * high), err
}

// Critical returns the value of a parameter, up to most, at which the steady flow of unequal
// drivers changes stability, to three digits. As in [HopfCurve], it is 0 or +Inf
// where there is no change. It is found by bisection, which takes it that there is at most one,
// and so it is for the papers' law; [HopfChart] takes any law and any two parameters.
func Critical(ctx context.Context, m sim.Model, p Parameter, most float64) (float64, error) {
	if m.Law != nil || !slices.Contains([]Parameter{Sensitivity, Delay, TopSpeed, Aggression}, p) {
		return 0, fmt.Errorf("%w: no Hopf curve varies %q", ErrNotApplicable, p)
	}
	with := func(value float64) sim.Model { return p.With(m, value) }
	least := most / 200
	if growing, err := Grows(with(least)); err != nil || growing != p.Calms() {
		return 0, err
	}
	if growing, err := Grows(with(most)); err != nil || growing == p.Calms() {
		return math.Inf(1), err
	}
	return bisect(ctx, least, most, p.Calms(), 2e-3, with)
}

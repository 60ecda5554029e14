package works

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"

	"ringroad/analysis/internal/bifurcation"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
)

// gauge is a test function on the surface of rotations.
type gauge interface {
	continuation.Gauge
	// event names what happens at the point that was measured last.
	event() bifurcation.Event
}

// reach is short because a step along a tangent leaves the surface, which a queue's multipliers feel strongly.
const reach = 0.001

// overhang is zero on a fold, and positive where the surface faces down.
type overhang struct{}

// Reach implements [continuation.Gauge].
func (overhang) Reach() float64 { return reach }

func (overhang) event() bifurcation.Event { return bifurcation.Fold }

// Measure implements [continuation.Gauge].
func (overhang) Measure(s continuation.Solution) (float64, continuation.Nearby, error) {
	nearby := func(s continuation.Solution) (float64, error) {
		exact, err := continuation.Refreshed(s)
		if err != nil {
			return 0, err
		}
		return -continuation.Tilt(exact, periodic.BothFree), nil
	}
	value, err := nearby(s)
	return value, nearby, err
}

// instability is zero on the edge of stability, and positive where rotations are unstable.
// At a fold, the overhang tells so more gently than the multiplier.
type instability struct {
	ctx  context.Context
	last bifurcation.Event
}

// Reach implements [continuation.Gauge].
func (*instability) Reach() float64 { return reach }

func (g *instability) event() bifurcation.Event { return g.last }

// Measure implements [continuation.Gauge].
func (g *instability) Measure(s continuation.Solution) (float64, continuation.Nearby, error) {
	v, err := judge(g.ctx, s.System, s.X)
	if err != nil {
		return 0, nil, err
	}
	test, count := largest, 1
	switch g.last = v.event(); {
	case imag(v.Values[0]) != 0 && len(v.Values) > 1:
		test, count = bothGrow, 2
	case v.twoAlike() && bothGrow(v.Values) > onePasses(v.Values):
		g.last, test, count = bifurcation.Torus, bothGrow, 2
	case v.twoAlike():
		test, count = onePasses, 2
	case g.last == bifurcation.Fold && v.nearestToTheCircle():
		return overhang{}.Measure(s)
	}
	return test(v.Values), func(s continuation.Solution) (float64, error) {
		values, err := v.beside(s.X)
		if err != nil {
			return 0, err
		}
		return test(matching(v.Values[:count], values)), nil
	}, nil
}

// The test functions of the leading multipliers. Where two of them meet on the real
// axis, each moves like a square root, but their product and their polynomial stay smooth.

func largest(values []complex128) float64 { return math.Log(cmplx.Abs(values[0])) }

func bothGrow(values []complex128) float64 { return math.Log(cmplx.Abs(values[0]*values[1])) / 2 }

func onePasses(values []complex128) float64 {
	unit := complex(math.Copysign(1, real(values[0])), 0)
	return -real((unit - values[0]) * (unit - values[1]))
}

// matching returns the value nearby that each of some multipliers has become. One that was not found there stays.
func matching(multipliers, nearby []complex128) []complex128 {
	matched := slices.Clone(multipliers)
	for i, multiplier := range multipliers[:min(len(multipliers), len(nearby))] {
		matched[i] = slices.MinFunc(nearby, func(a, b complex128) int { return cmp.Compare(cmplx.Abs(a-multiplier), cmplx.Abs(b-multiplier)) })
		used := slices.Index(nearby, matched[i])
		nearby = slices.Delete(nearby, used, used+1)
	}
	return matched
}

package analysis

import (
	"fmt"
	"math"
	"sort"

	"ringroad/sim"
)

// Stability describes how uniform flow answers a small disturbance.
type Stability struct {
	// Speed is the speed of every car.
	Speed float64
	// Modes holds the rightmost root of each mode k = 1 … N/2, at index k−1.
	// Mode N−k has the conjugate roots.
	Modes []complex128
	// Rightmost is the rightmost root of the whole ring, leaving out the root at
	// 0 that only shifts all cars along the road.
	Rightmost complex128
}

// Stable reports whether no small disturbance grows.
func (s Stability) Stable() bool { return real(s.Rightmost) <= 0 }

// Neutral reports whether uneven headways neither grow nor fade. That is so
// where V is flat, so that drivers ignore the headway.
func (s Stability) Neutral() bool { return s.Rightmost == 0 }

// GrowingModes returns how many of the modes k = 1 … N/2 grow. They are the first
// so many, so a bisection on k finds their number without computing a root.
func GrowingModes(m sim.Model) (int, error) {
	l, err := lineariseModel(m)
	if err != nil {
		return 0, err
	}
	count := sort.Search(m.N/2, func(i int) bool {
		critical := l.criticalSlope(waveOf(i+1, m.N), 0)
		if math.IsNaN(critical) {
			err = fmt.Errorf("%w: critical slope of mode %d", ErrNoConvergence, i+1)
		}
		return l.slope <= critical
	})
	if err != nil {
		return 0, err
	}
	return count, nil
}

// LinearStability returns the rightmost roots of uniform flow. It needs equal
// drivers and no road works.
func LinearStability(m sim.Model) (Stability, error) {
	l, err := lineariseModel(m)
	if err != nil {
		return Stability{}, err
	}
	driver := m.Driver(0)
	// Mode 0 has all cars too fast alike, which fades at the rate α/T.
	s := Stability{Speed: driver.Optimal(m.Headway()), Modes: make([]complex128, m.N/2), Rightmost: complex(-1/l.lag, 0)}
	for i := range s.Modes {
		roots, err := l.roots(i+1, m.N, math.Inf(-1), 1)
		if err != nil {
			return Stability{}, err
		}
		s.Modes[i] = roots[0]
		if real(roots[0]) > real(s.Rightmost) {
			s.Rightmost = roots[0]
		}
	}
	return s, nil
}

// ModeRoots returns the roots of mode k whose real part exceeds floor, the
// rightmost first, and at most limit of them. With delay a mode has infinitely
// many roots; an exact count guarantees that none is skipped.
func ModeRoots(m sim.Model, k int, floor float64, limit int) ([]complex128, error) {
	l, err := lineariseModel(m)
	if err != nil {
		return nil, err
	}
	if k < 1 || k >= m.N || limit < 1 {
		return nil, fmt.Errorf("%w: k must be from 1 to %d, and limit at least 1", ErrNotApplicable, m.N-1)
	}
	return l.roots(k, m.N, floor, limit)
}

func (l linear) roots(k, n int, floor float64, limit int) ([]complex128, error) {
	roots, err := l.equation(waveOf(k, n)).roots(floor, limit)
	if err != nil {
		return nil, fmt.Errorf("%w: a root of mode %d was counted but not found", err, k)
	}
	return roots, nil
}

func lineariseModel(m sim.Model) (linear, error) {
	if err := requireUniform(m); err != nil {
		return linear{}, err
	}
	driver := m.Driver(0)
	l := linearise(&driver, m.Headway(), m.Delay)
	if math.IsInf(l.slope, 0) {
		return linear{}, fmt.Errorf("%w: the step law has no linearisation at its switch, L/n = 1", ErrNotApplicable)
	}
	return l, nil
}

package analysis

import (
	"fmt"
	"math"

	"ringroad/sim"
	"ringroad/sim/law"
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

// GrowingModes returns how many of the modes k = 1 … N/2 grow, without computing a root.
// Under the papers' law they are the first so many.
func GrowingModes(m sim.Model) (int, error) {
	u, err := uniformFlow(m)
	if err != nil {
		return 0, err
	}
	return u.modeCounts().growingModes(m.N), nil
}

// LinearStability returns the rightmost roots of uniform flow. It needs equal
// drivers and no road works.
func LinearStability(m sim.Model) (Stability, error) {
	u, err := uniformFlow(m)
	if err != nil {
		return Stability{}, err
	}
	s := Stability{Speed: u.velocity, Modes: make([]complex128, m.N/2)}
	if s.Rightmost, err = u.unisonRoot(); err != nil {
		return Stability{}, err
	}
	for i := range s.Modes {
		roots, err := u.roots(i+1, math.Inf(-1), 1)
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
	u, err := uniformFlow(m)
	if err != nil {
		return nil, err
	}
	if k < 1 || k >= m.N || limit < 1 {
		return nil, fmt.Errorf("%w: k must be from 1 to %d, and limit at least 1", ErrNotApplicable, m.N-1)
	}
	return u.roots(k, floor, limit)
}

// RootsOfModes is [ModeRoots] for several modes, which share the linearisation.
func RootsOfModes(m sim.Model, modes []int, floor float64, limit int) ([][]complex128, error) {
	u, err := uniformFlow(m)
	all := make([][]complex128, len(modes))
	for i := 0; i < len(modes) && err == nil; i++ {
		all[i], err = u.roots(modes[i], floor, limit)
	}
	return all, err
}

// uniform is the linearised uniform flow of a ring.
type uniform struct {
	linear
	cars                int
	velocity, timeScale float64
}

func uniformFlow(m sim.Model) (uniform, error) {
	if err := requireUniform(m); err != nil {
		return uniform{}, err
	}
	if err := law.CheckSteady(m.Following(), m.Headway(), m.CarLength); err != nil {
		return uniform{}, notApplicable(err)
	}
	driver := m.Driver(0)
	u := uniform{cars: m.N, velocity: driver.Optimal(m.Headway()), timeScale: m.Scales().Time}
	u.linear = linearise(&driver, m.Headway(), u.velocity, m.Delay, u.timeScale)
	if !u.finite() {
		return uniform{}, fmt.Errorf("%w: the step law has no linearisation at its switch, L/n = 1", ErrNotApplicable)
	}
	return u, nil
}

func (u uniform) roots(k int, floor float64, limit int) ([]complex128, error) {
	roots, err := u.equation(waveOf(k, u.cars)).roots(floor*u.timeScale, limit)
	if err != nil {
		return nil, fmt.Errorf("%w: a root of mode %d was counted but not found", err, k)
	}
	return inRealTime(roots, u.timeScale), nil
}

// unisonRoot is the rightmost root of mode 0, in which all cars are too fast alike, without that at 0.
func (u uniform) unisonRoot() (complex128, error) {
	roots, err := u.roots(0, math.Inf(-1), 2)
	if err != nil {
		return 0, err
	}
	if size(roots[0]) < size(roots[1]) {
		return roots[1], nil
	}
	return roots[0], nil
}

func inRealTime(roots []complex128, timeScale float64) []complex128 {
	for i, root := range roots {
		roots[i] = complex(real(root)/timeScale, imag(root)/timeScale)
	}
	return roots
}

package sim

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"ringroad/sim/law"
)

// MaxDelay is the longest reaction delay under the papers' law. A [Ring] always keeps
// this much of its past, in its law's time scale, so the delay can grow while it runs.
const MaxDelay = 5.0

// MinHeadway and MaxHeadway bound the mean headway L/N under the papers' law; see [Model.Lengths].
const (
	MinHeadway = 0.02
	MaxHeadway = 50.0
)

// ErrInvalid is wrapped by every error about a model or a start that cannot run.
var ErrInvalid = errors.New("invalid model")

// Model holds the parameters of a ring. Begin with [Default] and change fields.
type Model struct {
	N          int       // number of cars
	L          float64   // length of the ring
	OV         Law       // shape of the optimal velocity V
	V0         float64   // top speed
	Alpha      float64   // sensitivity α
	Delay      float64   // reaction delay τ
	Aggression float64   // aggressiveness g
	TMin       float64   // reaction-time factor T at zero headway; 1 makes T constant
	TPower     int       // how sharply T rises with the headway: 2, 4 or 6
	Eps        float64   // strength ε of the road works at L/2
	Spread     float64   // each car's speed and sensitivity are scattered by up to this share
	Seed       int64     // seeds the scatter, random starts and nudges
	Drivers    []Factors // single cars that differ from the rest

	// Law, if set, replaces the papers' law. OV, V0, Alpha, Aggression, TMin and TPower are then ignored.
	Law        law.Law
	CarLength  float64 // cars collide where the headway is less
	WorksWidth float64 // of the road works; 0 stands for 1

	// Auto cars are automated; see [Model.Automated]. They follow AutoLaw, or the papers' law if that is nil.
	Auto      int
	AutoLaw   law.Law
	AutoDelay float64
}

// Default returns 22 cars on a ring on which uniform flow breaks into jams.
func Default() Model {
	return Model{N: 22, L: 44, OV: Cubic, V0: 1, Alpha: 1.4, Delay: 0.4, TMin: 1, TPower: 2, Seed: 1}
}

// Headway returns the mean headway L/N.
func (m Model) Headway() float64 { return m.L / float64(m.N) }

// Following returns the law that the human drivers follow: Law if it is set, and otherwise the papers'.
func (m Model) Following() law.Law { return m.orPapers(m.Law) }

func (m Model) orPapers(own law.Law) law.Law {
	if own != nil {
		return own
	}
	return law.OptimalVelocity{
		Shape: m.OV.shape(), V0: m.V0, Alpha: m.Alpha,
		Aggression: m.Aggression, TMin: m.TMin, TPower: m.TPower,
	}
}

// Smooth reports whether every car's law has a slope, as all but the step law do.
func (m Model) Smooth() bool { return m.smooth(m.Law) && (m.Auto == 0 || m.smooth(m.AutoLaw)) }

func (m Model) smooth(own law.Law) bool {
	if closed, ok := own.(law.OptimalVelocity); ok {
		return closed.Shape != law.Step
	}
	return own != nil || m.OV.Smooth()
}

// Scales returns the law's scales, or the guess with which a law without steady flow is simulated.
func (m Model) Scales() law.Scales {
	scales, _ := law.ScalesOf(m.Following(), m.CarLength) // the analyses report what is wrong with such a law
	return scales
}

// Lengths returns the shortest and the longest ring over which analyses search.
func (m Model) Lengths() (shortest, longest float64) {
	cars := float64(m.N)
	if m.Law == nil {
		return cars * MinHeadway, cars * MaxHeadway
	}
	unit := m.Scales().Length
	return cars * (m.CarLength + MinHeadway*unit), cars * (m.CarLength + MaxHeadway*unit)
}

// solidLength is the length of a car, or 0 on a ring so short that they overlap in any case.
func (m Model) solidLength() float64 {
	if m.CarLength < m.Headway() {
		return m.CarLength
	}
	return 0
}

// Width returns the width of the road works.
func (m Model) Width() float64 { return cmp.Or(m.WorksWidth, 1) }

// Validate returns an error that names the first field with which the model cannot run.
func (m Model) Validate() error {
	own := m.Law != nil && (m.Auto == 0 || m.AutoLaw != nil)
	checks := [...]struct {
		ok   bool
		rule string
	}{
		{m.N >= 2, "N must be at least 2"},
		{positive(m.L), "L must be positive"},
		{own || m.OV.shape() != 0, "OV must be one of the known laws"},
		{own || positive(m.V0), "V0 must be positive"},
		{own || positive(m.Alpha), "Alpha must be positive"},
		{m.Law != nil || m.Delay >= 0 && m.Delay <= MaxDelay, "Delay must be from 0 to MaxDelay"},
		{notNegative(m.Delay), "Delay must not be negative"},
		{own || notNegative(m.Aggression), "Aggression must not be negative"},
		{own || m.TMin > 0 && m.TMin <= 1, "TMin must be above 0 and at most 1"},
		{own || m.TPower == 2 || m.TPower == 4 || m.TPower == 6, "TPower must be 2, 4 or 6"},
		{m.Eps >= 0 && m.Eps < 1, "Eps must be at least 0 and below 1"},
		{m.Spread >= 0 && m.Spread < 1, "Spread must be at least 0 and below 1"},
		{notNegative(m.CarLength), "CarLength must not be negative"},
		{notNegative(m.WorksWidth), "WorksWidth must not be negative"},
		{m.Auto >= 0 && m.Auto <= m.N, "Auto must be from 0 to N"},
		{notNegative(m.AutoDelay), "AutoDelay must not be negative"},
	}
	for _, check := range checks {
		if !check.ok {
			return fmt.Errorf("%w: %s", ErrInvalid, check.rule)
		}
	}
	for _, f := range m.Drivers {
		if f.Car < 0 || f.Car >= m.N || !positive(f.V0) || !positive(f.Alpha) {
			return fmt.Errorf("%w: Drivers needs a car from 0 to %d and positive factors, not %+v", ErrInvalid, m.N-1, f)
		}
	}
	return nil
}

func positive(x float64) bool { return x > 0 && !math.IsInf(x, 1) }

func notNegative(x float64) bool { return x == 0 || positive(x) }

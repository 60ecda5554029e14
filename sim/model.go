package sim

import (
	"errors"
	"fmt"
	"math"
)

// MaxDelay is the longest reaction delay. A [Ring] always keeps this much of
// its past, so the delay can grow while it runs.
const MaxDelay = 5.0

// MinHeadway and MaxHeadway bound the mean headway L/N.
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
	Spread     float64   // each car's V0 and Alpha are scattered by up to this share
	Seed       int64     // seeds the scatter, random starts and nudges
	Drivers    []Factors // single cars that differ from the rest
}

// Default returns 22 cars on a ring on which uniform flow breaks into jams.
func Default() Model {
	return Model{N: 22, L: 44, OV: Cubic, V0: 1, Alpha: 1.4, Delay: 0.4, TMin: 1, TPower: 2, Seed: 1}
}

// Headway returns the mean headway L/N.
func (m Model) Headway() float64 { return m.L / float64(m.N) }

// Validate returns an error that names the first field with which the model cannot run.
func (m Model) Validate() error {
	checks := []struct {
		ok   bool
		rule string
	}{
		{m.N >= 2, "N must be at least 2"},
		{positive(m.L), "L must be positive"},
		{m.OV.shape() != nil, "OV must be one of the known laws"},
		{positive(m.V0), "V0 must be positive"},
		{positive(m.Alpha), "Alpha must be positive"},
		{m.Delay >= 0 && m.Delay <= MaxDelay, "Delay must be from 0 to MaxDelay"},
		{m.Aggression == 0 || positive(m.Aggression), "Aggression must not be negative"},
		{m.TMin > 0 && m.TMin <= 1, "TMin must be above 0 and at most 1"},
		{m.TPower == 2 || m.TPower == 4 || m.TPower == 6, "TPower must be 2, 4 or 6"},
		{m.Eps >= 0 && m.Eps < 1, "Eps must be at least 0 and below 1"},
		{m.Spread >= 0 && m.Spread < 1, "Spread must be at least 0 and below 1"},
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

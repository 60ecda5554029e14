// Package fleet asks what automated cars do to a jam, and how many are enough.
package fleet

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/sim"
)

const (
	// The ring is judged in spells of so many time scales for each car, in which a jam passes every car about twice.
	spellPerCar = 4
	// The drivers alone get so many spells to shape their jam, and the automated cars at most so many to clear it.
	shapingSpells, mostSpells = 4, 24
	// A jam is gone once no car drops below this share of the mean speed in a spell.
	goneAbove = 0.75
	// It stays once its variance has failed, in so many spells running, to fall below this share of its least so far.
	stubbornSpells, progress = 4, 0.98
	// Only the outcome matters, so steps are so many times as long as on the page.
	coarseness = 4
)

// Outcome is what becomes of a jam when the automated cars are switched on.
type Outcome struct {
	Stays bool
	// After is the time by which it had gone, or was given up.
	After float64
}

// SwitchOn simulates the drivers' own jam, and then the mixed ring from there.
func SwitchOn(ctx context.Context, m sim.Model) (Outcome, error) {
	jam, err := driversJam(ctx, m)
	if err != nil {
		return Outcome{}, err
	}
	return outcomeFrom(ctx, m, jam)
}

// driversJam returns what the drivers make of a standing queue. If they clear it, it returns the queue itself.
func driversJam(ctx context.Context, m sim.Model) (sim.Start, error) {
	queue := sim.JamStart(m)
	ring, err := coarseRing(m.Manual(), queue)
	if err != nil {
		return queue, err
	}
	for range shapingSpells {
		if last, err := runSpell(ctx, ring); err != nil || last.calm() {
			return queue, err
		}
	}
	return sim.Start{X: ring.Positions(), V: ring.Speeds()}, nil
}

func coarseRing(m sim.Model, start sim.Start) (*sim.Ring, error) {
	ring, err := sim.New(m, start)
	if err != nil {
		return nil, err
	}
	return sim.NewCoarse(m, start, coarseness*ring.StepSize())
}

func outcomeFrom(ctx context.Context, m sim.Model, jam sim.Start) (Outcome, error) {
	ring, err := coarseRing(m, jam)
	if err != nil {
		return Outcome{}, err
	}
	least := math.Inf(1)
	for spells, stubborn := 0, 0; spells < mostSpells && stubborn < stubbornSpells; spells++ {
		last, err := runSpell(ctx, ring)
		if err != nil || last.calm() {
			return Outcome{After: ring.Time()}, err
		}
		stubborn++
		if last.variance < progress*least {
			least, stubborn = last.variance, 0
		}
	}
	return Outcome{Stays: true, After: ring.Time()}, nil
}

// spell holds the speeds of all cars over a while.
type spell struct{ slowest, mean, variance float64 }

func (s spell) calm() bool { return s.slowest >= goneAbove*s.mean }

func runSpell(ctx context.Context, ring *sim.Ring) (spell, error) {
	const stepsPerLook = 4
	m := ring.Model()
	s, count := spell{slowest: math.Inf(1)}, 0.0
	for end := ring.Time() + spellPerCar*float64(m.N)*m.Scales().Time; ring.Time() < end; {
		for range stepsPerLook {
			ring.Step()
		}
		s.slowest = min(s.slowest, slices.Min(ring.Speeds()))
		for _, speed := range ring.Speeds() {
			s.mean += speed
			s.variance += speed * speed
			count++
		}
		if err := ctx.Err(); err != nil {
			return s, err
		}
	}
	s.mean /= count
	s.variance = s.variance/count - s.mean*s.mean
	if math.IsNaN(s.variance) || math.IsInf(s.variance, 0) {
		return s, fmt.Errorf("%w: the simulated jam diverges", analysis.ErrNoConvergence)
	}
	return s, nil
}

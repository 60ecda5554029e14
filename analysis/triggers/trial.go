package triggers

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/sim"
)

const (
	// Horizon is the time at which a trial is judged.
	Horizon = 2000
	// JamSpread is the range of speeds, as a share of the top speed, above which there is a jam.
	JamSpread = 0.1
	// The ring is looked at this many times.
	looks = 200
)

// advance runs a ring up to a time, in batches between which it can be cancelled.
func advance(ctx context.Context, ring *sim.Ring, until float64) error {
	for batch := 1 + 20000/len(ring.Speeds()); ring.Time() < until-ring.StepSize()/2; {
		for i := 0; i < batch && ring.Time() < until-ring.StepSize()/2; i++ {
			ring.Step()
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	if spread := spreadOf(ring); math.IsNaN(spread) || math.IsInf(spread, 0) {
		return fmt.Errorf("%w: the model diverges at these settings", analysis.ErrNoConvergence)
	}
	return nil
}

func spreadOf(ring *sim.Ring) float64 { return slices.Max(ring.Speeds()) - slices.Min(ring.Speeds()) }

// outcome is how a trial ends.
type outcome int

const (
	fades outcome = iota
	jams
	// runsThrough means that speeds have evened out, but with cars beyond the ones that they follow.
	runsThrough
)

// calmOutcome judges a ring whose speeds have evened out.
func calmOutcome(ring *sim.Ring) outcome {
	for car := range ring.Speeds() {
		if ring.Headway(car) < 0 {
			return runsThrough
		}
	}
	return fades
}

// platoonSpeeds writes the speeds, capped at the platoon's: a car that is faster is only catching up.
func platoonSpeeds(dst []float64, ring *sim.Ring, platoon float64) {
	for car, speed := range ring.Speeds() {
		dst[car] = min(speed, platoon)
	}
}

// trial runs the start with one odd gap. If hasty, it guesses as soon as the trend is clear.
func trial(ctx context.Context, m sim.Model, gap float64, hasty bool) (outcome, error) {
	ring, err := sim.New(m, sim.GapStart(m, gap))
	if err != nil {
		return fades, err
	}
	speeds, platoon := make([]float64, m.N), m.PlatoonSpeed()
	var trend trend
	for look, wasOver := 1, false; look <= looks; look++ {
		if err := advance(ctx, ring, Horizon*float64(look)/looks); err != nil {
			return fades, err
		}
		// The looks are further apart than any delay.
		over := overForGood(ring, m)
		if over && wasOver {
			return calmOutcome(ring), nil
		}
		wasOver = over
		platoonSpeeds(speeds, ring, platoon)
		if jam, sure := trend.guess(speeds, m); hasty && sure {
			if jam {
				return jams, nil
			}
			return calmOutcome(ring), nil
		}
	}
	if slices.Max(speeds)-slices.Min(speeds) > JamSpread*m.V0 {
		return jams, nil
	}
	return calmOutcome(ring), nil
}

// overForGood reports whether all cars are on one side of a flat stretch of V, too far for their speeds to take any across.
func overForGood(ring *sim.Ring, m sim.Model) bool {
	if m.OV != sim.Step && m.OV != sim.Cubic || !m.EqualDrivers() {
		return false
	}
	reach := 2 * spreadOf(ring) * (1/m.Alpha + m.Delay) * (1 + m.Aggression)
	standing, free := true, m.OV == sim.Step
	for car := range m.N {
		standing, free = standing && ring.Headway(car) <= 1-reach, free && ring.Headway(car) > 1+reach
	}
	return standing || free
}

// trend follows the variance of the speeds, which grows with a jam's size.
type trend struct {
	variance        float64
	rising, falling int // looks in a row
}

func (t *trend) guess(speeds []float64, m sim.Model) (jam, sure bool) {
	var sum, squares float64
	for _, speed := range speeds {
		sum, squares = sum+speed, squares+speed*speed
	}
	variance, spread := squares-sum*sum/float64(m.N), (slices.Max(speeds)-slices.Min(speeds))/m.V0
	if t.rising, t.falling = t.rising+1, t.falling+1; spread < 3*JamSpread {
		t.rising = 0
	}
	// A jam wobbles as single cars cross its fronts, so it is compared with a running mean.
	if variance < 0.97*t.variance {
		t.rising = 0
	}
	if variance > t.variance+1e-20 || spread > JamSpread/2 {
		t.falling = 0
	}
	t.variance += (variance - t.variance) / 3
	return t.rising > 0, t.rising >= 16 || t.falling >= 4
}

// Package measured takes measurements of simulated traffic, as one would on a real road.
package measured

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/sim"
)

// MostSweptCars is the longest ring that is swept.
const MostSweptCars = 200

const (
	// A ring gets this many spells to settle, and is then measured for so many.
	settlingSpells, measuredSpells = 14, 3
	mostReadings                   = 100
	sweptRings                     = 47
)

// Reading is a car's headway and speed at one moment.
type Reading [2]float64

// Ring is what the three methods of Seidel et al. 2007 measure at one length.
type Ring struct {
	L float64 `json:"L"`
	// Flow is the time average: the distance that all cars cover, over L and the time.
	Flow float64 `json:"flow"`
	// Settled is false if the range of speeds was still changing when measuring began.
	Settled bool `json:"settled"`
	// Collision is true if a headway that was read is negative.
	Collision bool `json:"collision"`
	// Detector has a reading for each passing car, and Car has one car's at even times.
	Detector []Reading `json:"detector"`
	Car      []Reading `json:"car"`
}

// Probes say where the detector stands, in laps, and which car is ridden in.
type Probes struct {
	Detector float64
	Car      int
}

// SweptLengths are evenly spaced in density, from free flow to where cars all but stand.
// For Seidel's ten cars they run from 50 to 4.
func SweptLengths(m sim.Model) []float64 {
	driver, sparsest, densest := m.Plain().Driver(0), 0.2, 2.5
	for driver.Optimal(1/sparsest) < 0.96*m.V0 {
		sparsest /= 2
	}
	for driver.Optimal(1/densest) == 0 && densest > 1.3 {
		densest -= 0.25
	}
	lengths := make([]float64, sweptRings)
	for i := range lengths {
		lengths[i] = float64(m.N) / (sparsest + (densest-sparsest)*float64(i)/(sweptRings-1))
	}
	return lengths
}

// Sweep measures a ring of each length, and reports those done so far after each. The model's own L is ignored.
func Sweep(ctx context.Context, m sim.Model, lengths []float64, probes Probes, report func([]Ring)) ([]Ring, error) {
	if m.N > MostSweptCars {
		return nil, fmt.Errorf("%w: L is swept for up to %d cars", analysis.ErrNotApplicable, MostSweptCars)
	}
	var rings []Ring
	for _, m.L = range lengths {
		ring, err := settled(ctx, m, probes)
		if err != nil {
			return nil, err
		}
		rings = append(rings, ring)
		report(rings)
	}
	return rings, nil
}

// settled starts from one standing jam, so that a jam is found wherever it can last.
func settled(ctx context.Context, m sim.Model, probes Probes) (Ring, error) {
	if err := m.Validate(); err != nil {
		return Ring{}, err
	}
	ring, err := sim.New(m, sim.JamStart(m))
	if err != nil {
		return Ring{}, err
	}
	result, spell := Ring{L: m.L, Detector: []Reading{}}, max(50, 4*float64(m.N))/math.Sqrt(m.V0)
	spread, change := math.Inf(1), math.NaN()
	for i := 0; i < settlingSpells && !result.Settled && err == nil; i++ {
		slowest, fastest, before := math.Inf(1), math.Inf(-1), spread
		err = run(ctx, ring, spell, func(step int) {
			if step%4 == 0 {
				slowest, fastest = min(slowest, slices.Min(ring.Speeds())), max(fastest, slices.Max(ring.Speeds()))
			}
		})
		spread = fastest - slowest
		// With road works the range wavers for ever, but without a trend.
		wavering := i > 2 && change*(spread-before) < 0 && math.Abs(spread-before) < 0.05*spread
		change = spread - before
		result.Settled = spread < 1e-3*m.V0 || math.Abs(change) < 0.004*spread || wavering
	}
	if spell *= measuredSpells; spread < 1e-3*m.V0 {
		spell = min(spell, 3*m.L/float64(m.N)/m.V0+20)
	}
	if err == nil {
		err = result.measure(ctx, ring, spell, probes)
	}
	return result, err
}

func (r *Ring) measure(ctx context.Context, ring *sim.Ring, duration float64, probes Probes) error {
	began, from := ring.Time(), sum(ring.Positions())
	every := max(int(duration/ring.StepSize()/mostReadings), 1)
	var passages []sim.Passage
	err := run(ctx, ring, duration, func(step int) {
		if len(passages) < mostReadings {
			passages = ring.Passages(passages, probes.Detector*r.L)
		}
		if step%every == 0 {
			r.Car = append(r.Car, Reading{ring.Headway(probes.Car), ring.Speeds()[probes.Car]})
		}
	})
	for _, p := range passages {
		r.Detector = append(r.Detector, Reading{p.Headway, p.Speed})
	}
	r.Collision = slices.ContainsFunc(slices.Concat(r.Car, r.Detector), func(reading Reading) bool { return reading[0] < -1e-4 })
	r.Flow = (sum(ring.Positions()) - from) / r.L / (ring.Time() - began)
	return err
}

// run steps a ring for a time, and calls after with the number of each step.
func run(ctx context.Context, ring *sim.Ring, duration float64, after func(step int)) error {
	batch := 1 + 20000/len(ring.Speeds())
	for step := range int(math.Ceil(duration / ring.StepSize())) {
		if step%batch == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		ring.Step()
		after(step)
	}
	if total := sum(ring.Speeds()); math.IsNaN(total) || math.IsInf(total, 0) {
		return fmt.Errorf("%w: the model diverges at L = %.4g", analysis.ErrNoConvergence, ring.Model().L)
	}
	return nil
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

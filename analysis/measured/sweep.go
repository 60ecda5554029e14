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
	// The length of a spell, in the law's time scale.
	shortestSpell, spellPerCar = 50, 4
	// Speeds are even within this share of the top speed.
	evenSpread = 1e-3
	// A range of speeds has settled if it changes by less than the first share in a spell, or turns by less than the second.
	settledChange, waveringChange = 0.004, 0.05
	// A queue may close up to no gap at all, so cars collide only if they overlap by this share of the length scale.
	collisionSlack = 1e-4
)

// Reading is a car's headway and speed at one moment.
type Reading [2]float64

// Headway returns the first of the two.
func (r Reading) Headway() float64 { return r[0] }

// Speed returns the second.
func (r Reading) Speed() float64 { return r[1] }

// Ring is what the three methods of Seidel et al. 2007 measure at one length.
type Ring struct {
	L float64 `json:"L"`
	// Flow is the time average: the distance that all cars cover, over L and the time.
	Flow float64 `json:"flow"`
	// Settled is false if the range of speeds was still changing when measuring began.
	Settled bool `json:"settled"`
	// Collision is true if a headway that was read is less than a car's length.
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
	sparsest, densest := 1/freeHeadway(m), 1/tightHeadway(m)
	lengths := make([]float64, sweptRings)
	for i := range lengths {
		lengths[i] = float64(m.N) / (sparsest + (densest-sparsest)*float64(i)/(sweptRings-1))
	}
	return lengths
}

// freeHeadway is one at which cars are near their top speed, if they ever are.
func freeHeadway(m sim.Model) float64 {
	const shortest, nearlyTop = 5, 0.96 // in length scales, and in top speeds
	driver, scales := m.Plain().Driver(0), m.Scales()
	_, longest := m.Lengths()
	headway := max(scales.Standing-scales.Length, m.CarLength) + shortest*scales.Length
	for driver.Optimal(headway) < nearlyTop*scales.Speed && 2*headway*float64(m.N) <= longest {
		headway *= 2
	}
	return headway
}

// tightHeadway is one at which cars stand or crawl, without touching.
func tightHeadway(m sim.Model) float64 {
	// In length scales: where cars stand only below hardlyStanding, the sweep would be all crawling.
	const hardlyStanding, crawling, clearance = 0.15, 0.4, 0.05
	const wellInside = 0.8 // of the standing headway
	scales := m.Scales()
	headway := wellInside * scales.Standing
	if headway < hardlyStanding*scales.Length {
		headway = crawling * scales.Length
	}
	return max(headway, m.CarLength+clearance*scales.Length)
}

// Sweep measures a ring of each length, and reports those done so far after each.
// The model's own L is ignored, and report may be nil.
func Sweep(ctx context.Context, m sim.Model, lengths []float64, probes Probes, report func([]Ring)) ([]Ring, error) {
	if m.N > MostSweptCars {
		return nil, fmt.Errorf("%w: L is swept for up to %d cars", analysis.ErrNotApplicable, MostSweptCars)
	}
	if probes.Car < 0 || probes.Car >= m.N {
		return nil, fmt.Errorf("%w: there is no car %d to ride in", sim.ErrInvalid, probes.Car)
	}
	var rings []Ring
	for _, m.L = range lengths {
		ring, err := settled(ctx, m, probes)
		if err != nil {
			return nil, err
		}
		rings = append(rings, ring)
		if report != nil {
			report(rings)
		}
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
	scales, cars := m.Scales(), float64(m.N)
	// Under the papers' law the top speed is not one length scale in a time scale, and fast cars settle sooner.
	briskness := math.Sqrt(scales.Speed * scales.Time / scales.Length)
	spell := max(shortestSpell, spellPerCar*cars) * scales.Time / briskness
	result := Ring{L: m.L, Detector: []Reading{}}
	spread, change := math.Inf(1), math.NaN()
	for i := 0; i < settlingSpells && !result.Settled; i++ {
		before := spread
		spread, err = spreadOver(ctx, ring, spell)
		if err != nil {
			return Ring{}, err
		}
		// With road works the range wavers for ever, but without a trend.
		wavering := i > 2 && change*(spread-before) < 0 && math.Abs(spread-before) < waveringChange*spread
		change = spread - before
		result.Settled = spread < evenSpread*scales.Speed || math.Abs(change) < settledChange*spread || wavering
	}
	duration := measuredSpells * spell
	if spread < evenSpread*scales.Speed { // a few cars tell all
		duration = min(duration, 3*m.L/cars/scales.Speed+20*scales.Time)
	}
	err = result.measure(ctx, ring, duration, probes)
	return result, err
}

// spreadOver runs a ring for a time, and returns the range of its speeds during that.
func spreadOver(ctx context.Context, ring *sim.Ring, duration float64) (float64, error) {
	const stepsPerLook = 4
	slowest, fastest := math.Inf(1), math.Inf(-1)
	err := run(ctx, ring, duration, func(step int) {
		if step%stepsPerLook == 0 {
			slowest = min(slowest, slices.Min(ring.Speeds()))
			fastest = max(fastest, slices.Max(ring.Speeds()))
		}
	})
	return fastest - slowest, err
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
	m := ring.Model()
	touching := m.CarLength - collisionSlack*m.Scales().Length
	collided := func(reading Reading) bool { return reading.Headway() < touching }
	r.Collision = slices.ContainsFunc(r.Car, collided) || slices.ContainsFunc(r.Detector, collided)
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

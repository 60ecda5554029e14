package triggers

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/internal/numeric/solve"
	"ringroad/sim"
)

const (
	// A jam has settled when the time between departures changes by less than this share from
	// one round to the next, so many times in a row: a jam that swells and shrinks does so once by chance.
	settledShare, quietRounds = 2e-4, 3
	mostRounds                = 300
)

// ErrNoJam means that the jam dissolved.
var ErrNoJam = fmt.Errorf("%w: no jam lasts at this density", analysis.ErrNotApplicable)

// ErrRunsThrough means that the jam ended because nothing stops the cars from colliding.
var ErrRunsThrough = fmt.Errorf("%w: the cars drive through each other instead of queueing, so no jam lasts", analysis.ErrNotApplicable)

// ErrSplits means that the jam lasts as several.
var ErrSplits = fmt.Errorf("%w: the jam splits into several", analysis.ErrNotApplicable)

// ErrPulsating means that the jam lasts, but does not keep its shape.
var ErrPulsating = fmt.Errorf("%w: the jam keeps swelling and shrinking, so it has no constants", analysis.ErrNotApplicable)

// Measure simulates one jam until it has settled, and measures it on car 0's way through it.
func Measure(ctx context.Context, m sim.Model) (Jam, error) {
	if err := m.Validate(); err != nil {
		return Jam{}, err
	}
	if m.Eps > 0 || !m.EqualDrivers() {
		return Jam{}, fmt.Errorf("%w: a jam has constants only for equal drivers without road works", analysis.ErrNotApplicable)
	}
	ring, err := sim.New(m, sim.GapStart(m, m.L-0.4*min(m.Headway(), 1)*float64(m.N-1)))
	if err != nil {
		return Jam{}, err
	}
	var before, last round
	quiet, durations := 0, []float64{}
	for i := range mostRounds {
		if before, last = last, (round{middle: last.middle}); i == 0 {
			last.middle = m.V0 / 4
		}
		if err := last.run(ctx, ring, m); err != nil {
			return Jam{}, err
		}
		if quiet++; !(math.Abs(last.duration/before.duration-1) < settledShare && math.Abs(last.middle-before.middle) < settledShare*m.V0) {
			quiet = 0
		}
		if durations = append(durations, last.duration); quiet == quietRounds {
			return last.constants(m)
		}
	}
	if pulsates(durations) {
		return Jam{}, ErrPulsating
	}
	return Jam{}, fmt.Errorf("%w: the jam still changes after %d rounds", analysis.ErrNoConvergence, mostRounds)
}

// pulsates reports whether the last third of the rounds swings over much the same range as the third before.
func pulsates(durations []float64) bool {
	usual := func(values []float64) (low, high float64) {
		values = slices.Sorted(slices.Values(values))
		return values[len(values)/8], values[7*len(values)/8]
	}
	lowBefore, highBefore := usual(durations[len(durations)/3 : 2*len(durations)/3])
	low, high := usual(durations[2*len(durations)/3:])
	return min(high, highBefore)-max(low, lowBefore) > 0.5*(highBefore-lowBefore)
}

// round is car 0's way from leaving a jam to leaving it again.
type round struct {
	// middle is the speed at which it counts as leaving. After the round it is halfway between the extremes.
	middle             float64
	duration, distance float64
	speeds, headways   []float64
	// leaderLeft is when the car ahead last left, and wait how long before car 0 that was.
	leaderLeft, wait float64
}

// leaving returns when and where car 0 next gains the middle speed, and records it until then.
func (r *round) leaving(ctx context.Context, ring *sim.Ring, m sim.Model) (when, where float64, err error) {
	began, slow := ring.Time(), false
	for step := 0; ring.Time() < began+Horizon+20*float64(m.N)/m.V0; step++ {
		if step%200 == 0 {
			if err := advance(ctx, ring, 0); err != nil || ctx.Err() != nil {
				return 0, 0, cmp.Or(err, ctx.Err())
			}
			if ring.Time() > began+20/m.Alpha && spreadOf(ring) < JamSpread*m.V0/10 {
				break
			}
		}
		before, leaderBefore := ring.Speeds()[0], ring.Speeds()[1]
		if ring.Step(); leaderBefore < r.middle && ring.Speeds()[1] >= r.middle {
			r.leaderLeft = ring.Time()
		}
		speed := ring.Speeds()[0]
		r.speeds, r.headways = append(r.speeds, speed), append(r.headways, ring.Headway(0))
		if slow = slow || speed < r.middle-JamSpread*m.V0/4; slow && speed >= r.middle {
			back := ring.StepSize() * (speed - r.middle) / (speed - before)
			return ring.Time() - back, ring.Positions()[0] - back*(speed+r.middle)/2, nil
		}
	}
	if calmOutcome(ring) == runsThrough {
		return 0, 0, ErrRunsThrough
	}
	return 0, 0, ErrNoJam
}

// run measures one round. Before it, car 0 leaves once more at the same speed, so that both ends match.
func (r *round) run(ctx context.Context, ring *sim.Ring, m sim.Model) error {
	began, from, err := r.leaving(ctx, ring, m)
	if err != nil {
		return err
	}
	r.speeds, r.headways = nil, nil
	ended, to, err := r.leaving(ctx, ring, m)
	if err == nil {
		r.wait = ended - r.leaderLeft
		r.duration, r.distance, r.middle = ended-began, to-from, (slices.Min(r.speeds)+slices.Max(r.speeds))/2
	}
	return err
}

// plateau returns the median speed and headway of the steps at which the speed is near an extreme.
func (r *round) plateau(extreme float64) (speed, headway float64) {
	var speeds, headways []float64
	for i, speed := range r.speeds {
		if math.Abs(speed-extreme) <= 0.004*math.Abs(extreme-r.middle) {
			speeds, headways = append(speeds, speed), append(headways, r.headways[i])
		}
	}
	slices.Sort(speeds)
	slices.Sort(headways)
	return speeds[len(speeds)/2], headways[len(headways)/2]
}

func (r *round) constants(m sim.Model) (Jam, error) {
	j := Jam{Departure: r.duration / float64(m.N), FrontSpeed: (r.distance - m.L) / r.duration}
	j.JamSpeed, j.JamHeadway = r.plateau(slices.Min(r.speeds))
	j.FreeSpeed, j.FreeHeadway = r.plateau(slices.Max(r.speeds))
	j.Outflow, j.Capacity = j.FreeSpeed/j.FreeHeadway, CapacityOf(m).Flow
	j.CapacityDrop = j.Capacity - j.Outflow
	// With k jams, a car leaves k/n of a round after its leader.
	if r.wait > 1.5*j.Departure {
		return Jam{}, ErrSplits
	}
	return j, nil
}

// CapacityOf returns where uniform flow carries most.
func CapacityOf(m sim.Model) analysis.FlowPoint {
	driver := m.Plain().Driver(0)
	flow := func(density float64) float64 { return density * driver.Optimal(1/density) }
	density := solve.Peak(flow, 0.1, 1.2, 1e-9) - 1e-9 // on the near side of the step law's cliff
	return analysis.FlowPoint{Density: density, Flow: flow(density)}
}

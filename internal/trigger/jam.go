package trigger

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/internal/solve"
	"ringroad/sim"
)

const (
	// A jam has settled when the time between departures changes by less than this share from one round to the next.
	settledShare = 2e-4
	mostRounds   = 60
)

// ErrNoJam means that the jam dissolved.
var ErrNoJam = fmt.Errorf("%w: no jam lasts at this density", analysis.ErrNotApplicable)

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
	for i := range mostRounds {
		if before, last = last, (round{middle: last.middle}); i == 0 {
			last.middle = m.V0 / 4
		}
		if err := last.run(ctx, ring, m); err != nil {
			return Jam{}, err
		}
		if i > 2 && math.Abs(last.duration/before.duration-1) < settledShare && math.Abs(last.middle-before.middle) < settledShare*m.V0 {
			return last.constants(m)
		}
	}
	return Jam{}, fmt.Errorf("%w: the jam still changes after %d rounds", analysis.ErrNoConvergence, mostRounds)
}

// round is car 0's way from leaving a jam to leaving it again.
type round struct {
	// middle is the speed at which it counts as leaving. After the round it is halfway between the extremes.
	middle             float64
	duration, distance float64
	speeds, headways   []float64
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
		before := ring.Speeds()[0]
		ring.Step()
		speed := ring.Speeds()[0]
		r.speeds, r.headways = append(r.speeds, speed), append(r.headways, ring.Headway(0))
		if slow = slow || speed < r.middle-JamSpread*m.V0/4; slow && speed >= r.middle {
			back := ring.StepSize() * (speed - r.middle) / (speed - before)
			return ring.Time() - back, ring.Positions()[0] - back*(speed+r.middle)/2, nil
		}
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
	// With several jams the car meets one after a part of a lap, and the cars between do not add up.
	if cars := r.duration * (j.FreeSpeed - j.FrontSpeed) / j.FreeHeadway; cars < 0.6*float64(m.N) {
		return Jam{}, fmt.Errorf("%w: the jam splits into several", analysis.ErrNotApplicable)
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

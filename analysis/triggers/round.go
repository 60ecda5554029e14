package triggers

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/sim"
)

// round is car 0's way from leaving a jam to leaving it again.
type round struct {
	road
	// middle is the speed at which it counts as leaving. After the round it is halfway between the extremes.
	middle             float64
	duration, distance float64
	speeds, headways   []float64
	// leaderLeft is when the car ahead last left, and wait how long before car 0 that was.
	leaderLeft, wait float64
}

// firstRound has to guess a speed that the jam's cars pass through.
func (r road) firstRound(ctx context.Context, ring *sim.Ring) (round, error) {
	first, err := r.nextRound(ctx, ring, r.topSpeed/4)
	if speeds := ring.Speeds(); errors.Is(err, ErrNoJam) && spreadOf(speeds) > r.jamSpread() {
		return r.nextRound(ctx, ring, slices.Min(speeds)+spreadOf(speeds)/2)
	}
	return first, err
}

// nextRound measures one round. Before it, car 0 leaves once more at the same speed, so that both ends match.
func (r road) nextRound(ctx context.Context, ring *sim.Ring, middle float64) (round, error) {
	next := round{road: r, middle: middle}
	began, from, err := next.leaving(ctx, ring)
	if err != nil {
		return round{}, err
	}
	next.speeds, next.headways = nil, nil
	ended, to, err := next.leaving(ctx, ring)
	if err != nil {
		return round{}, err
	}
	next.wait = ended - next.leaderLeft
	next.duration, next.distance = ended-began, to-from
	next.middle = (slices.Min(next.speeds) + slices.Max(next.speeds)) / 2
	return next, nil
}

// leaving returns when and where car 0 next gains the middle speed, and records it until then.
func (r *round) leaving(ctx context.Context, ring *sim.Ring) (when, where float64, err error) {
	// Standing cars get so many time scales to move off, and each car so many length scales to leave the queue.
	const movingOff, leavingQueue, stepsPerLook = 20, 20, 200
	began, slow := ring.Time(), false
	deadline := began + r.horizon() + leavingQueue*float64(r.N)*r.scales.Length/r.topSpeed
	for step := 0; ring.Time() < deadline; step++ {
		if step%stepsPerLook == 0 {
			if err := cmp.Or(ctx.Err(), checkFinite(ring)); err != nil {
				return 0, 0, err
			}
			if ring.Time() > began+movingOff*r.scales.Time && spreadOf(ring.Speeds()) < r.jamSpread()/10 {
				break
			}
		}
		before, leaderBefore := ring.Speeds()[0], ring.Speeds()[1]
		ring.Step()
		if leaderBefore < r.middle && ring.Speeds()[1] >= r.middle {
			r.leaderLeft = ring.Time()
		}
		speed := ring.Speeds()[0]
		r.speeds = append(r.speeds, speed)
		r.headways = append(r.headways, ring.Headway(0))
		slow = slow || speed < r.middle-r.jamSpread()/4
		if slow && speed >= r.middle {
			back := ring.StepSize() * (speed - r.middle) / (speed - before)
			return ring.Time() - back, ring.Positions()[0] - back*(speed+r.middle)/2, nil
		}
	}
	if r.calmOutcome(ring) == runsThrough {
		return 0, 0, ErrRunsThrough
	}
	return 0, 0, ErrNoJam
}

func (r *round) repeats(before round) bool {
	const sampling = 10 // over the square of its steps, this bounds the error in a round's length and extremes
	share := max(settledShare, sampling/math.Pow(float64(len(r.speeds)), 2))
	return math.Abs(r.duration/before.duration-1) < share && math.Abs(r.middle-before.middle) < share*r.topSpeed
}

// split reports whether there are several jams. With k of them, a car leaves k/n of a round after its leader.
func (r *round) split() bool { return r.wait > 1.5*r.duration/float64(r.N) }

// plateau returns the median speed and headway of the steps at which the speed is near an extreme.
func (r *round) plateau(extreme float64) (speed, headway float64) {
	const near = 0.004 // of the way to the middle speed
	var speeds, headways []float64
	for i, speed := range r.speeds {
		if math.Abs(speed-extreme) <= near*math.Abs(extreme-r.middle) {
			speeds = append(speeds, speed)
			headways = append(headways, r.headways[i])
		}
	}
	slices.Sort(speeds)
	slices.Sort(headways)
	return speeds[len(speeds)/2], headways[len(headways)/2]
}

func (r *round) constants() (Jam, error) {
	j := Jam{Departure: r.duration / float64(r.N), FrontSpeed: (r.distance - r.L) / r.duration}
	if r.split() {
		return Jam{}, ErrSplits
	}
	j.JamSpeed, j.JamHeadway = r.plateau(slices.Min(r.speeds))
	j.FreeSpeed, j.FreeHeadway = r.plateau(slices.Max(r.speeds))
	j.Outflow = j.FreeSpeed / j.FreeHeadway
	j.Capacity = analysis.Capacity(r.Model).Flow
	j.CapacityDrop = j.Capacity - j.Outflow
	return j, nil
}

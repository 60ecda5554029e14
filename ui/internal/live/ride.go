package live

import "math"

// Ride is what a while on the ring is like, over all cars.
type Ride struct {
	Averages
	// Braking is the share of the time in which a car brakes hard.
	Braking float64
	// Energy is the kinetic energy that cars gain, for a unit of mass and of distance: Σ max(Δ(v²/2), 0) / Σ Δx.
	Energy float64
	// Duration is how long it was measured for.
	Duration float64
	// Settling means that it is still short, or that its second half was unlike the whole.
	Settling bool
}

// rides holds what the ring was like before the automated cars were last switched.
type rides struct {
	// HardBraking is the deceleration from which braking counts as hard.
	HardBraking float64
	// left holds the last ride without automated cars, and with them.
	left       [2]*Ride
	switchedAt float64
}

// A ride is measured over this share of the plots' window, and needs at least that one.
const rideSpan, shortestRide = 0.5, 0.1

func automation(cars int) int { return min(cars, 1) }

// noteSwitch keeps the ride that ends.
func (r *Run) noteSwitch() {
	if ride := r.ride(); ride != nil {
		r.left[automation(r.model.Auto)] = ride
	}
	r.switchedAt = r.Ring.Time()
}

// ForgetRides is for a change after which earlier rides are no fair comparison.
func (r *Run) ForgetRides() { r.left, r.switchedAt = [2]*Ride{}, r.Ring.Time() }

// Rides returns that without automated cars and that with them. One is under way. Either is nil if it was too short.
func (r *Run) Rides() (without, with *Ride) {
	both := r.left
	both[automation(r.model.Auto)] = r.ride()
	return both[0], both[1]
}

func (r *Run) ride() *Ride {
	record := r.Record
	now := record.Latest().Time
	from := max(now-rideSpan*record.Window, r.switchedAt+r.Ring.StepSize()/2)
	first := record.From(from)
	if now-from < shortestRide*record.Window || first+1 >= record.Len() {
		return nil
	}
	ride := &Ride{Averages: record.Averages(from), Duration: now - from}
	const slack = 0.05 // of the mean speed
	late := record.Averages((from + now) / 2)
	drift := math.Abs(late.Speed-ride.Speed) + math.Abs(late.Variation-ride.Variation)
	ride.Settling = ride.Duration < 0.99*rideSpan*record.Window || drift > slack*math.Abs(ride.Speed)
	var distance, carTime float64
	for i := first + 1; i < record.Len(); i++ {
		before, after := record.At(i-1), record.At(i)
		dt := after.Time - before.Time
		for car, speed := range after.Speeds {
			was, is := float64(before.Speeds[car]), float64(speed)
			if was-is > r.HardBraking*dt {
				ride.Braking += dt
			}
			ride.Energy += max(is*is-was*was, 0) / 2
			distance += math.Abs(was+is) / 2 * dt
			carTime += dt
		}
	}
	ride.Braking /= carTime
	if distance > 0 {
		ride.Energy /= distance
	}
	return ride
}

package sim

import "math"

// workspace holds the stepper's buffers.
type workspace struct {
	x, v     []float64 // the state at a stage
	a        []float64 // its accelerations
	firstA   []float64 // the accelerations at the first stage
	wanted   []float64 // V/v0 of the headways that the drivers see
	wantedAt float64   // the past time for which wanted holds, or NaN
	ramp     ramps     // stands in for V under the step law
}

func newWorkspace(cars int) workspace {
	buffer := func() []float64 { return make([]float64, cars) }
	return workspace{
		x: buffer(), v: buffer(), a: buffer(), firstA: buffer(), wanted: buffer(),
		ramp: ramps{start: buffer(), middle: buffer(), end: buffer(), near: make([]int, 0, cars)},
	}
}

// advance takes one step of the classical Runge–Kutta method. The new state
// is summed in the buffers of the state before last.
func (r *Ring) advance(dt float64) {
	r.releaseBrakes()
	if !r.model.OV.Smooth() {
		r.planRamps(dt)
	}
	if r.uncoupled(dt) {
		r.stepEachCar(dt)
	} else {
		r.stepAllCars(dt)
	}

	r.x, r.before.x = r.before.x, r.x
	r.v, r.before.v = r.before.v, r.v
	r.before.t = r.t
	r.t += dt
	r.past.push(r.t, r.x, r.v, r.model.L)
}

// stepAllCars takes all cars through each stage in turn.
func (r *Ring) stepAllCars(dt float64) {
	w := &r.work
	copy(r.before.x, r.x)
	copy(r.before.v, r.v)

	r.want(0, dt, r.x)
	r.accelerations(w.firstA, r.x, r.v)
	r.combine(r.v, w.firstA, dt/6, dt/2)

	r.want(dt/2, dt, w.x)
	r.accelerations(w.a, w.x, w.v)
	r.combine(w.v, w.a, dt/3, dt/2)

	r.want(dt/2, dt, w.x)
	r.accelerations(w.a, w.x, w.v)
	r.combine(w.v, w.a, dt/3, dt)

	r.want(dt, dt, w.x)
	r.accelerations(w.a, w.x, w.v)
	r.combine(w.v, w.a, dt/6, 0)
}

// combine adds a stage's slopes to the sum with the given weight, and sets the
// state of the next stage, which lies reach ahead.
func (r *Ring) combine(speeds, accelerations []float64, weight, reach float64) {
	n := len(speeds)
	accelerations = accelerations[:n]
	x, v := r.x[:n], r.v[:n]
	sumX, sumV := r.before.x[:n], r.before.v[:n]
	nextX, nextV := r.work.x[:n], r.work.v[:n]
	for j, speed := range speeds {
		a := accelerations[j]
		sumX[j] += weight * speed
		sumV[j] += weight * a
		nextX[j] = x[j] + reach*speed
		nextV[j] = v[j] + reach*a
	}
}

// want sets the wanted speeds for the stage that lies s into a step of length dt
// and has the positions x.
func (r *Ring) want(s, dt float64, x []float64) {
	w, delay := &r.work, r.model.Delay
	switch {
	case !r.model.OV.Smooth():
		w.ramp.at(w.wanted, s/dt)
	case delay == 0:
		differences(w.wanted, x, r.model.L)
		r.wish(w.wanted)
	case s <= delay*(1+timeSlack):
		// The two middle stages see the same past, as do the last stage and the next first.
		if then := r.t + s - delay; then != w.wantedAt {
			r.past.headways(w.wanted, then)
			r.wish(w.wanted)
			w.wantedAt = then
		}
	default:
		// The delay ends inside this step. Winding the stage's own headway back
		// by a Taylor series gives plain Runge–Kutta as the delay goes to 0.
		differences(w.wanted, x, r.model.L)
		r.extrapolate(w.wanted, s, s-delay)
		r.wish(w.wanted)
		w.wantedAt = math.NaN()
	}
}

// extrapolate moves headways from one time within the step to another, to second order.
func (r *Ring) extrapolate(headways []float64, from, to float64) {
	a := r.work.firstA
	for j := range headways {
		ahead := r.leader(j)
		headways[j] += (to - from) * (r.v[ahead] - r.v[j] + (a[ahead]-a[j])*(from+to)/2)
	}
}

func (r *Ring) leader(car int) int {
	if car == len(r.x)-1 {
		return 0
	}
	return car + 1
}

// accelerations writes v' for a stage whose wanted speeds are set.
func (r *Ring) accelerations(a, x, v []float64) {
	n, law := len(a), &r.law
	x, v = x[:n], v[:n]
	wanted, v0, alpha := r.work.wanted[:n], r.v0[:n], r.alpha[:n]
	if law.tMin == 1 && law.aggression == 0 && law.eps == 0 {
		for j := range a {
			a[j] = relax(alpha[j], v0[j]*wanted[j], v[j])
		}
	} else {
		leaderX, leaderV := x[0]+law.length, v[0]
		for j := n - 1; j >= 0; j-- {
			h, target := leaderX-x[j], v0[j]*wanted[j]
			if law.eps != 0 {
				target *= law.Works(x[j])
			}
			a[j] = accelerate(alpha[j]/law.Reaction(h), target, law.pull(h), v[j], leaderV)
			leaderX, leaderV = x[j], v[j]
		}
	}
	for _, b := range r.brakes {
		a[b.car] = b.acceleration(a[b.car], v[b.car])
	}
}

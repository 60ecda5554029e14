package sim

import "ringroad/sim/law"

// following evaluates the cars' law at the stages of a step.
type following interface {
	// accelerations writes v' for the state that lies s into a step of length dt.
	accelerations(a, x, v []float64, s, dt float64)
	// cap bounds each car's speed, as the law feels it, or none if ceilings is nil.
	cap(ceilings []float64)
}

// workspace holds the stepper's buffers.
type workspace struct {
	x                []float64    // the positions at a stage
	firstA           []float64    // the accelerations at the first stage
	middleV, middleA [2][]float64 // the speeds and accelerations at the next two
	v, a             []float64    // and at the last
}

func newWorkspace(cars int) workspace {
	buffer := func() []float64 { return make([]float64, cars) }
	return workspace{
		x: buffer(), firstA: buffer(), v: buffer(), a: buffer(),
		middleV: [...][]float64{buffer(), buffer()}, middleA: [...][]float64{buffer(), buffer()},
	}
}

// advance takes one step of the classical Runge–Kutta method. The new state
// is summed in the buffers of the state before last.
func (r *Ring) advance(dt float64) {
	r.releaseBrakes()
	if r.closed != nil && r.closed.Shape == law.Step {
		r.closed.planRamps(dt)
	}
	if r.closed != nil && r.closed.uncoupled(dt) {
		r.closed.stepEachCar(dt)
	} else {
		r.stepAllCars(dt)
	}

	r.x, r.before.x = r.before.x, r.x
	r.v, r.before.v = r.before.v, r.v
	r.before.t = r.t
	r.t += dt
	r.past.push(r.t, r.x, r.v, r.work.a, r.model.L)
}

// stepAllCars takes all cars through each stage in turn.
func (r *Ring) stepAllCars(dt float64) {
	w := &r.work
	r.accelerations(w.firstA, r.x, r.v, 0, dt)
	copy(r.past.newest().acceleration, w.firstA)

	stage := func(v, a []float64, s float64, earlierV, earlierA []float64) {
		addScaled(w.x, r.x, s, earlierV)
		addScaled(v, r.v, s, earlierA)
		r.accelerations(a, w.x, v, s, dt)
	}
	stage(w.middleV[0], w.middleA[0], dt/2, r.v, w.firstA)
	stage(w.middleV[1], w.middleA[1], dt/2, w.middleV[0], w.middleA[0])
	stage(w.v, w.a, dt, w.middleV[1], w.middleA[1])

	addStages(r.before.x, r.x, dt, r.v, w.middleV[0], w.middleV[1], w.v)
	addStages(r.before.v, r.v, dt, w.firstA, w.middleA[0], w.middleA[1], w.a)
}

// accelerations writes v' for a stage, with the brakes applied.
func (r *Ring) accelerations(a, x, v []float64, s, dt float64) {
	r.follow.accelerations(a, x, v, s, dt)
	r.applyBrakes(a, v)
}

// seesHistory reports whether a delay reaches from s into a step back to before it.
func seesHistory(s, delay float64) bool { return s <= delay*(1+timeSlack) }

// extrapolate moves headways from one time within the step to another, to second order.
// Where the delay ends inside the step, winding a stage's own headway back in
// this way gives plain Runge–Kutta as the delay goes to 0.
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

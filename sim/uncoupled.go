package sim

// uncoupled reports whether all that the cars heed within a step is known before it.
// That is the common case, and lets each take its four stages at once, which is twice as fast in wasm.
func (r *Ring) uncoupled(dt float64) bool {
	foreseen := !r.model.OV.Smooth() || dt <= r.model.Delay*(1+timeSlack)
	return foreseen && r.law.tMin == 1 && r.law.aggression == 0 && r.law.eps == 0 && len(r.brakes) == 0
}

// stepEachCar is the step of an uncoupled ring.
func (r *Ring) stepEachCar(dt float64) {
	w := &r.work
	first, middle, last := w.ramp.start, w.ramp.middle, w.ramp.end
	if r.model.OV.Smooth() {
		r.want(0, dt, nil)
		w.wanted, w.x = w.x, w.wanted
		r.want(dt/2, dt, nil)
		w.wanted, w.v = w.v, w.wanted
		r.want(dt, dt, nil)
		first, middle, last = w.x, w.v, w.wanted
	} else {
		w.ramp.at(middle, 0.5)
	}
	n := len(r.x)
	first, middle, last = first[:n], middle[:n], last[:n]
	speeds, v0, alpha, nextX, nextV := r.v[:n], r.v0[:n], r.alpha[:n], r.before.x[:n], r.before.v[:n]
	half, sixth := dt/2, dt/6
	for j, x := range r.x {
		rate, top, v1 := alpha[j], v0[j], speeds[j]
		a1 := relax(rate, top*first[j], v1)
		v2 := v1 + half*a1
		a2 := relax(rate, top*middle[j], v2)
		v3 := v1 + half*a2
		a3 := relax(rate, top*middle[j], v3)
		v4 := v1 + dt*a3
		nextX[j] = x + sixth*(v1+2*(v2+v3)+v4)
		nextV[j] = v1 + sixth*(a1+2*(a2+a3)+relax(rate, top*last[j], v4))
	}
}

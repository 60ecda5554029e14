package sim

// A nudge moves each car by up to this share of the mean headway, or of the law's length scale if that is less.
const nudgeShare = 0.002

// Change gives the running ring a new model, and keeps its time and its pattern.
//
// A new L stretches the gaps and their history. A new N respaces the cars along
// the old pattern of headways and speeds, so that no gap is suddenly halved.
// Every change also nudges the cars by a tiny seeded amount: perfectly uniform
// flow would otherwise stay uniform where it has become unstable.
func (r *Ring) Change(m Model) error {
	if err := m.Validate(); err != nil {
		return err
	}
	if old := r.model; m.N != old.N || m.L != old.L {
		// The cars are taken off the road meanwhile, so that a queue is not squeezed into itself.
		room := r.insertCars(-old.solidLength(), old.L)
		if m.N != old.N {
			r.respace(m.N, room)
		}
		r.stretch((m.L - float64(m.N)*m.solidLength()) / room)
		r.insertCars(m.solidLength(), 0)
	}
	r.adopt(m)
	r.nudge()
	return nil
}

// insertCars adds a length to every headway, and returns what that makes of a ring's length.
func (r *Ring) insertCars(length, ring float64) float64 {
	if length == 0 {
		return ring
	}
	for j := range r.x {
		r.x[j] += float64(j) * length
	}
	r.past.each(func(k *knot) {
		for j := range k.gap {
			k.gap[j] += length
		}
	})
	return ring + float64(len(r.x))*length
}

func (r *Ring) stretch(factor float64) {
	if factor == 1 {
		return
	}
	scale := func(values []float64) {
		for j := range values {
			values[j] *= factor
		}
	}
	scale(r.x)
	r.past.each(func(k *knot) {
		scale(k.gap)
		scale(k.rate)
	})
}

// nudge shifts the cars and their past alike, which keeps the history smooth.
func (r *Ring) nudge() {
	shift, gapShift := r.work.x, r.work.v
	size := nudgeShare * min(r.model.Headway(), r.scales.Length)
	for j := range shift {
		shift[j] = size * noise(r.model.Seed, firstNudgeStream+r.nudges, j)
		r.x[j] += shift[j]
	}
	r.nudges++
	differences(gapShift, shift, 0)
	r.past.each(func(k *knot) {
		for j, change := range gapShift {
			k.gap[j] += change
		}
	})
}

// respace puts new car j where the old cars' number j·old/cars would be.
func (r *Ring) respace(cars int, length float64) {
	old := r.model.N
	x, v := make([]float64, cars), make([]float64, cars)
	resample(x, r.x, length)
	resample(v, r.v, 0)
	r.x, r.v = x, v

	summed, sampled := make([]float64, old), make([]float64, cars)
	redivide := func(dst, gaps []float64) {
		total := 0.0
		for j, gap := range gaps {
			summed[j] = total
			total += gap
		}
		resample(sampled, summed, total)
		differences(dst, sampled, total)
	}
	past := history{reach: r.past.reach}
	past.reserve(cars, r.dt)
	past.keepSpeeds(r.closed == nil, v)
	r.past.each(func(from *knot) {
		to := past.next(from.t)
		redivide(to.gap, from.gap)
		redivide(to.rate, from.rate)
		resample(to.speed, from.speed, 0)
		resample(to.acceleration, from.acceleration, 0)
	})
	r.past = past

	for i, b := range r.brakes {
		r.brakes[i].car = b.car * cars / old
	}
}

// resample interpolates values linearly round the ring, over which they gain lap.
func resample(dst, values []float64, lap float64) {
	stride := float64(len(values)) / float64(len(dst))
	for j := range dst {
		place := float64(j) * stride
		behind, ahead := int(place), values[0]+lap
		if behind+1 < len(values) {
			ahead = values[behind+1]
		}
		dst[j] = values[behind] + (ahead-values[behind])*(place-float64(behind))
	}
}

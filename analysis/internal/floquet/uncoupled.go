package floquet

import (
	"slices"

	"ringroad/internal/numeric/hermite"
)

// Where drivers heed their leaders only through a past headway, all that a step needs of other cars is known before it.
// The four stages then collapse into one linear map, which is worked out once for all disturbances.

// transition holds the weights that give a car's position and its speed after a step.
type transition struct{ position, speed weights }

// weights belong to a car's state before a step, and to the headways that it sees at the start, the middle and the end.
type weights struct{ x, v, start, middle, end float64 }

func (w *weights) of(x, v, start, middle, end float64) float64 {
	return w.x*x + w.v*v + w.start*start + w.middle*middle + w.end*end
}

// uncouple tabulates the transitions, if there are any.
func (f *flow) uncouple() {
	f.transitions = f.transitions[:0]
	if f.table.coupled || !f.seesOnlyHeadways() || f.delay < f.dt {
		return
	}
	for car, offset := range f.offsets {
		if f.work.places[car] = offset; f.stride == 1 { // a wave's offsets count half steps
			f.work.places[car] /= 2
		}
	}
	steps := (len(f.table.present)/f.stride - 1) / 2
	f.transitions = roomFor(steps*f.stride, f.transitions)
	for step := range steps {
		for i := range f.stride {
			at := 2*step*f.stride + i
			f.transitions = append(f.transitions, transition{f.weightsOf(1, 0, at), f.weightsOf(0, 1, at)})
		}
	}
}

// weightsOf returns those of a sum of the new position and speed, by a sweep back through the stages from an entry of the table.
func (f *flow) weightsOf(position, speed float64, at int) weights {
	first, middle, last := &f.table.present[at], &f.table.present[at+f.stride], &f.table.present[at+2*f.stride]
	dt, half, third, sixth := f.dt, f.dt/2, f.dt/3, f.dt/6
	a4 := sixth * speed
	x4, v4 := last.position*a4, sixth*position+last.speed*a4
	a3 := third*speed + dt*v4
	x3, v3 := middle.position*a3, third*position+dt*x4+middle.speed*a3
	a2 := third*speed + half*v3
	x2, v2 := middle.position*a2, third*position+half*x3+middle.speed*a2
	a1 := sixth*speed + half*v2
	x1, v1 := first.position*a1, sixth*position+half*x2+first.speed*a1
	return weights{
		x:      position + x1 + x2 + x3 + x4,
		v:      speed + v1 + v2 + v3 + v4,
		start:  a1 * f.table.past[at].headway,
		middle: (a2 + a3) * f.table.past[at+f.stride].headway,
		end:    a4 * f.table.past[at+2*f.stride].headway,
	}
}

// sight is a queue of the headways that the cars will see at one moment of each coming step.
type sight struct {
	// weights give that moment within the step that lies so many back.
	weights hermite.Weights
	lag     int
	// headways holds a row for each of those steps.
	headways []float64
}

// look fills a sight from the rows, for a share of the steps.
func (f *flow) look(s *sight, share float64) {
	n, back := len(f.offsets), f.delay/f.dt-share
	s.lag = min(int(back), len(f.rows)-2) + 1
	s.weights = hermite.At(float64(s.lag)-back, f.dt)
	s.headways = slices.Grow(s.headways[:0], s.lag*n)[:s.lag*n]
	for step := range s.lag {
		then := moment{s.weights, f.rows[s.lag-step], f.rows[s.lag-step-1], n}
		then.headways(s.headways[step*n:][:n])
	}
}

// at returns the headways seen in a step. That step replaces them by its own.
func (s *sight) at(step, cars int) []float64 { return s.headways[step%s.lag*cars:][:cars] }

// runUncoupled takes so many steps by the transitions. Only the last few are kept as rows.
func (f *flow) runUncoupled(steps int) {
	n, w, first := len(f.offsets), &f.work, f.delayed(0)
	first.headways(w.seenFirst)
	f.look(&w.middle, 0.5)
	f.look(&w.end, 1)
	copy(w.then, f.rows[0])
	for step := range steps {
		f.stepUncoupled(f.transitions[step*f.stride:], w.middle.at(step, n), w.end.at(step, n))
		if steps-step <= len(f.rows) {
			copy(f.nextRow(), w.then)
			f.pushRow()
		}
	}
}

// stepUncoupled moves the cars on in place, and replaces the headways that they saw by those of this step.
func (f *flow) stepUncoupled(table []transition, middle, end []float64) {
	n, w := len(middle), &f.work
	x, v, start, places := w.then[:n], w.then[n:][:n], w.seenFirst[:n], w.places[:n]
	end = end[:n]
	var ownMiddle, ownEnd, firstMiddle, firstEnd float64
	for j, place := range places {
		t, position, speed := &table[place], x[j], v[j]
		seenStart, seenMiddle, seenEnd := start[j], middle[j], end[j]
		nextPosition := t.position.of(position, speed, seenStart, seenMiddle, seenEnd)
		nextSpeed := t.speed.of(position, speed, seenStart, seenMiddle, seenEnd)
		x[j], v[j], start[j] = nextPosition, nextSpeed, seenEnd
		behindMiddle, behindEnd := ownMiddle, ownEnd
		ownMiddle = w.middle.weights.Value(position, speed, nextPosition, nextSpeed)
		ownEnd = w.end.weights.Value(position, speed, nextPosition, nextSpeed)
		if j > 0 {
			middle[j-1], end[j-1] = ownMiddle-behindMiddle, ownEnd-behindEnd
		} else {
			firstMiddle, firstEnd = ownMiddle, ownEnd
		}
	}
	middle[n-1], end[n-1] = firstMiddle-ownMiddle, firstEnd-ownEnd
}

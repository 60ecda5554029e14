package floquet

import "slices"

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
	steps := (len(f.table.present)/f.stride - 1) / 2
	f.transitions = slices.Grow(f.transitions, steps*f.stride)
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

// runUncoupled takes so many steps by the transitions.
func (f *flow) runUncoupled(steps int) {
	n, first := len(f.offsets), f.delayed(0)
	headways := f.work.then[:n] // those seen at the start of a step
	for j := range headways {
		headways[j] = first.position((j+1)%n) - first.position(j)
	}
	halved := 0 // a wave's offsets count half steps; masking the shift below spares wasm a test of its range
	if f.stride == 1 {
		halved = 1
	}
	for step := range steps {
		x, v, nextX, nextV := f.rows[0][:n], f.rows[0][n:][:n], f.work.next[:n], f.work.next[n:][:n]
		table, middle, end := f.transitions[step*f.stride:], f.delayed(0.5), f.delayed(1)
		leaderMiddle, leaderEnd := middle.position(0), end.position(0)
		for j := n - 1; j >= 0; j-- {
			t, ownMiddle, ownEnd := &table[f.offsets[j]>>(halved&1)], middle.position(j), end.position(j)
			seenStart, seenMiddle, seenEnd := headways[j], leaderMiddle-ownMiddle, leaderEnd-ownEnd
			position, speed := x[j], v[j]
			nextX[j] = t.position.of(position, speed, seenStart, seenMiddle, seenEnd)
			nextV[j] = t.speed.of(position, speed, seenStart, seenMiddle, seenEnd)
			headways[j], leaderMiddle, leaderEnd = seenEnd, ownMiddle, ownEnd
		}
		f.pushRow()
	}
}

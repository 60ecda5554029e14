package floquet

import (
	"cmp"
	"slices"

	"ringroad/internal/numeric/hermite"
)

// A car's last stage depends on so many cars ahead of it.
const carsAhead = 4

// workspace holds the stepper's buffers.
type workspace struct {
	// order lists the cars from the front to the back, after a run-up that gives the first of them its leader's stages.
	order []int
	// seen holds what the past adds to each car's acceleration at the start, the middle and the end of a step.
	seen [][3]float64
	// then is a row of one delay ago, or for uncoupled cars the present one.
	then []float64
	// wheel holds the rows and a spare one, and all of them again. The spare one is at its head.
	wheel [][]float64
	head  int

	// These serve uncoupled cars: each one's place in the transitions, and the headways that it sees.
	places      []int
	seenFirst   []float64
	middle, end sight
}

func newWorkspace(cars, rows int) workspace {
	w := workspace{seen: make([][3]float64, cars), then: make([]float64, 2*cars), places: make([]int, cars), seenFirst: make([]float64, cars)}
	w.wheel = slices.Repeat(slices.Collect(slices.Chunk(make([]float64, 2*cars*(rows+1)), 2*cars)), 2)
	for car := cars + carsAhead - 1; car >= 0; car-- {
		w.order = append(w.order, car%cars)
	}
	return w
}

// The slots of what is seen.
const atStart, atMiddle, atEnd = 0, 1, 2

// run leaves the disturbance so many steps later in the rows.
func (f *flow) run(from []float64, steps int) {
	for i, row := range f.rows {
		copy(row, from[min(i*len(row), len(from)-len(row)):])
	}
	if len(f.transitions) > 0 {
		f.runUncoupled(steps)
		return
	}
	for step := range steps {
		f.recallFor(step)
		f.rungeKutta(2 * step)
		f.pushRow()
	}
}

// nextRow returns the spare one.
func (f *flow) nextRow() []float64 { return f.work.wheel[f.work.head] }

// pushRow makes the next row the newest.
func (f *flow) pushRow() {
	w, rows := &f.work, len(f.rows)
	f.rows, w.head = w.wheel[w.head:][:rows], (w.head+rows)%(rows+1)
}

// recallFor finds what the past adds within a step.
func (f *flow) recallFor(step int) {
	if f.delay == 0 {
		return
	}
	if step == 0 || cmp.Or(f.shorter.delay, f.delay) < f.dt { // so short a delay has left the last end extrapolated
		f.recall(atEnd, 2*step, 0)
	}
	if f.seesOnlyHeadways() {
		f.recallHeadways(2 * step)
		return
	}
	for j := range f.work.seen {
		f.work.seen[j][atStart] = f.work.seen[j][atEnd]
	}
	f.recall(atMiddle, 2*step+1, 0.5)
	f.recall(atEnd, 2*step+2, 1)
}

// seesOnlyHeadways reports whether nothing of the past matters but the headways at one time.
func (f *flow) seesOnlyHeadways() bool { return !f.table.pastSpeeds && f.shorter.cars == nil }

// rungeKutta writes the next row, from a place in the table. Each car takes its four stages at once, and
// hands them to its follower. In wasm that is far quicker than a pass over all cars for each stage.
func (f *flow) rungeKutta(at int) {
	n := len(f.offsets)
	x, v, nextX, nextV := f.rows[0][:n], f.rows[0][n:][:n], f.nextRow()[:n], f.nextRow()[n:][:n]
	table, stride, seen := f.table.present[at*f.stride:], f.stride, f.work.seen[:n]
	dt, half, sixth := f.dt, f.dt/2, f.dt/6
	var x1, x2, x3, x4, v1, v2, v3, v4 float64 // the leader's, until they become the car's own
	for _, j := range f.work.order {
		place, past := f.offsets[j], &seen[j]
		a1 := table[place].to(past[atStart], x1, v1, x[j], v[j])
		x1, v1 = x[j], v[j]
		middle := &table[place+stride]
		ownX, ownV := x1+half*v1, v1+half*a1
		a2 := middle.to(past[atMiddle], x2, v2, ownX, ownV)
		x2, v2 = ownX, ownV
		ownX, ownV = x1+half*v2, v1+half*a2
		a3 := middle.to(past[atMiddle], x3, v3, ownX, ownV)
		x3, v3 = ownX, ownV
		ownX, ownV = x1+dt*v3, v1+dt*a3
		a4 := table[place+2*stride].to(past[atEnd], x4, v4, ownX, ownV)
		x4, v4 = ownX, ownV
		nextX[j], nextV[j] = x1+sixth*(v1+2*(v2+v3)+v4), v1+sixth*(a1+2*(a2+a3)+a4)
	}
}

// recall fills one slot of what is seen, for a place in the table and a share of the coming step.
func (f *flow) recall(slot, at int, share float64) {
	n, table := len(f.offsets), f.table.past[at*f.stride:]
	x, v := f.work.then[:n], f.work.then[n:][:n]
	between(x, v, f.rows, f.delay/f.dt-share, f.dt)
	leaderX, leaderV := x[0], v[0]
	for j := n - 1; j >= 0; j-- {
		r := &table[f.offsets[j]]
		f.work.seen[j][slot] = r.headway*(leaderX-x[j]) + r.speed*v[j] + r.leaderSpeed*leaderV
		leaderX, leaderV = x[j], v[j]
	}
	if f.shorter.cars == nil {
		return
	}
	between(x, v, f.rows, f.shorter.delay/f.dt-share, f.dt)
	for _, j := range f.shorter.cars {
		r, leader := &table[f.offsets[j]], (j+1)%n
		f.work.seen[j][slot] = r.headway*(x[leader]-x[j]) + r.speed*v[j] + r.leaderSpeed*v[leader]
	}
}

// recallHeadways fills all slots in one pass, where only past headways matter.
func (f *flow) recallHeadways(at int) {
	n, table, stride := len(f.offsets), f.table.past[(at+1)*f.stride:], f.stride
	middle, end, seen := f.delayed(0.5), f.delayed(1), f.work.seen[:n]
	leaderMiddle, leaderEnd := middle.position(0), end.position(0)
	for j := n - 1; j >= 0; j-- {
		ownMiddle, ownEnd, place, past := middle.position(j), end.position(j), f.offsets[j], &seen[j]
		past[atStart] = past[atEnd]
		past[atMiddle] = table[place].headway * (leaderMiddle - ownMiddle)
		past[atEnd] = table[place+stride].headway * (leaderEnd - ownEnd)
		leaderMiddle, leaderEnd = ownMiddle, ownEnd
	}
}

// moment is a time between two rows.
type moment struct {
	weights      hermite.Weights
	older, newer []float64
	cars         int
}

// delayed returns the moment one delay before a share of the coming step.
func (f *flow) delayed(share float64) moment {
	older, newer, between := around(f.rows, f.delay/f.dt-share)
	return moment{hermite.At(between, f.dt), older, newer, len(f.offsets)}
}

func (m *moment) position(car int) float64 {
	return m.weights.Value(m.older[car], m.older[m.cars+car], m.newer[car], m.newer[m.cars+car])
}

func (m *moment) headways(into []float64) {
	leader := m.position(0)
	for j := m.cars - 1; j >= 0; j-- {
		own := m.position(j)
		into[j], leader = leader-own, own
	}
}

// around returns the rows on both sides of a time so many steps before the newest, and its share of the way between them.
func around(rows [][]float64, back float64) (older, newer []float64, share float64) {
	i := min(max(int(back), 0), len(rows)-2)
	return rows[i+1], rows[i], 1 - (back - float64(i))
}

// between writes the positions and speeds so many steps before the newest row, by Hermite interpolation.
func between(x, v []float64, rows [][]float64, back, dt float64) {
	n := len(x)
	older, newer, share := around(rows, back)
	oldX, oldV, newX, newV := older[:n], older[n:][:n], newer[:n], newer[n:][:n]
	value, slope := hermite.At(share, dt), hermite.SlopeAt(share, dt)
	for j := range v[:n] {
		x[j] = value.Value(oldX[j], oldV[j], newX[j], newV[j])
		v[j] = slope.Change(oldX[j], oldV[j], newX[j], newV[j])
	}
}

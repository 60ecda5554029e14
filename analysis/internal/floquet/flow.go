package floquet

import (
	"cmp"
	"math"
	"slices"

	"ringroad/analysis/internal/krylov"
	"ringroad/analysis/internal/orbit"
	"ringroad/internal/numeric/hermite"
)

// flow steps the variational equation of the whole ring, by the classical
// Runge–Kutta method with Hermite history.
//
// The wave repeats after a beat, gcd(n, k)·P/n, with the cars relabelled. The step
// divides the beat, so all cars share one table of responses.
//
// A disturbance is a vector of rows, the newest first and one step apart. Each
// row holds all positions, then all speeds. Times and speeds are in the law's time scale.
type flow struct {
	wave         orbit.Orbit
	unit         float64 // of time
	delay, dt    float64
	beats        int // in a period
	stepsPerBeat int
	handover     int       // after a beat, car j is where car j + handover was
	table        responses // at every half step of two periods
	offsets      []int     // each car's place in the table
	stride       int       // from one half step to the next in it
	rows         [][]float64
	work         [7][]float64
	knownShifts  [][]float64
	shorter      shorterDelay
}

// shorterDelay is that of the cars, if any, whose delay is neither 0 nor the flow's.
type shorterDelay struct {
	delay float64
	cars  []int
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// newFlow prepares steps no longer than dt.
func newFlow(o orbit.Orbit, dt float64) *flow {
	return flowWith(o, int(math.Ceil(o.Period/float64(o.N/gcd(o.N, o.K))/dt)))
}

func flowWith(o orbit.Orbit, stepsPerBeat int) *flow {
	w, shared, unit := o, gcd(o.N, o.K), o.Model.Scales().Time
	f := &flow{wave: w, unit: unit, delay: o.Model.Delay / unit, beats: w.N / shared, offsets: make([]int, w.N), stride: 1}
	f.stepsPerBeat = stepsPerBeat
	halfSteps := 2 * f.beats * f.stepsPerBeat
	f.dt = 2 * w.Period / unit / float64(halfSteps)
	for f.handover*w.K%w.N != shared {
		f.handover++
	}
	for j := range f.offsets {
		f.offsets[j] = 2 * f.stepsPerBeat * (j * w.K / shared % f.beats)
	}
	f.table = responsesAlong(o, halfSteps, unit)
	f.allocate(1 + int(math.Ceil(f.delay/f.dt)))
	return f
}

func (f *flow) allocate(rows int) {
	f.rows = make([][]float64, rows)
	for i := range f.rows {
		f.rows[i] = make([]float64, 2*len(f.offsets))
	}
	for i := range f.work {
		f.work[i] = make([]float64, 2*len(f.offsets))
	}
}

func (f *flow) size() int { return len(f.rows) * 2 * len(f.offsets) }

// cost counts the car-steps of a period.
func (f *flow) cost() int { return f.wave.N * f.beats * f.stepsPerBeat }

// advance returns the disturbance so many beats later, relabelled to match the wave at time 0.
func (f *flow) advance(from []float64, beats int) []float64 {
	f.run(from, beats*f.stepsPerBeat)
	if beats == f.beats {
		return slices.Concat(f.rows...)
	}
	return f.relabel(slices.Concat(f.rows...), beats*f.handover)
}

// run leaves the disturbance so many steps later in the rows.
func (f *flow) run(from []float64, steps int) {
	for i, row := range f.rows {
		copy(row, from[min(i*len(row), len(from)-len(row)):])
	}
	f.pastForcing(f.work[0], 0, 0)
	for step := range steps {
		f.step(2 * step)
	}
}

// relabel gives car j + by what car j had.
func (f *flow) relabel(disturbance []float64, by int) []float64 {
	n := f.wave.N
	moved := make([]float64, 0, len(disturbance))
	for cars := range slices.Chunk(disturbance, n) {
		cut := (n - by%n) % n
		moved = append(append(moved, cars[cut:]...), cars[:cut]...)
	}
	return moved
}

func (f *flow) step(at int) {
	seen, seenMiddle, seenEnd, sum, stage, other := f.work[0], f.work[1], f.work[2], f.work[3], f.work[4], f.work[5]
	now, dt := f.rows[0], f.dt
	f.pastForcing(seenMiddle, 0.5, at+1)
	f.pastForcing(seenEnd, 1, at+2)
	copy(sum, now)
	f.stage(sum, stage, now, seen, at, dt/6, dt/2)
	f.stage(sum, other, stage, seenMiddle, at+1, dt/3, dt/2)
	f.stage(sum, stage, other, seenMiddle, at+1, dt/3, dt)
	f.stage(sum, other, stage, seenEnd, at+2, dt/6, 0)

	f.work[3] = f.rows[len(f.rows)-1]
	copy(f.rows[1:], f.rows)
	f.rows[0] = sum
	f.work[0], f.work[2] = seenEnd, seen
	if cmp.Or(f.shorter.delay, f.delay) < dt { // the end was extrapolated, and is now known
		f.pastForcing(seenEnd, 0, at+2)
	}
}

// stage adds the slopes at a state to the sum with a weight, and writes the state that lies reach ahead.
func (f *flow) stage(sum, next, state, seen []float64, at int, weight, reach float64) {
	n, table := len(f.offsets), f.table.present[at*f.stride:]
	x, v, x0, v0 := state[:n], state[n:][:n], f.rows[0][:n], f.rows[0][n:][:n]
	sumX, sumV, nextX, nextV, seen := sum[:n], sum[n:][:n], next[:n], next[n:][:n], seen[:n]
	leaderX, leaderV := x[0], v[0]
	for j := n - 1; j >= 0; j-- {
		r, position, speed := &table[f.offsets[j]], x[j], v[j]
		a := r.position*position + r.speed*speed + r.leaderSpeed*leaderV + r.headway*(leaderX-position) + seen[j]
		sumX[j] += weight * speed
		sumV[j] += weight * a
		nextX[j], nextV[j] = x0[j]+reach*speed, v0[j]+reach*a
		leaderX, leaderV = position, speed
	}
}

// pastForcing writes what the past adds to each acceleration, at a share of the coming step and a place in the table.
func (f *flow) pastForcing(dst []float64, share float64, at int) {
	if f.delay == 0 {
		return
	}
	n, table := len(f.offsets), f.table.past[at*f.stride:]
	x, v := f.work[6][:n], f.work[6][n:][:n]
	if f.table.pastSpeeds {
		between(x, v, f.rows, f.delay/f.dt-share, f.dt)
	} else {
		between(x, nil, f.rows, f.delay/f.dt-share, f.dt)
	}
	leaderX, leaderV := x[0], v[0]
	for j := n - 1; j >= 0; j-- {
		r := &table[f.offsets[j]]
		dst[j] = r.headway*(leaderX-x[j]) + r.speed*v[j] + r.leaderSpeed*leaderV
		leaderX, leaderV = x[j], v[j]
	}
	if f.shorter.cars == nil {
		return
	}
	between(x, v, f.rows, f.shorter.delay/f.dt-share, f.dt)
	for _, j := range f.shorter.cars {
		r, leader := &table[f.offsets[j]], (j+1)%n
		dst[j] = r.headway*(x[leader]-x[j]) + r.speed*v[j] + r.leaderSpeed*v[leader]
	}
}

// between writes the positions so many steps before the newest row, by Hermite
// interpolation, and the speeds if v is not nil.
func between(x, v []float64, rows [][]float64, back, dt float64) {
	n, i := len(x), min(max(int(back), 0), len(rows)-2)
	s := 1 - (back - float64(i))
	oldX, oldV, newX, newV := rows[i+1][:n], rows[i+1][n:][:n], rows[i][:n], rows[i][n:][:n]
	value, slope := hermite.At(s, dt), hermite.SlopeAt(s, dt)
	for j := range x {
		x[j] = value.Value(oldX[j], oldV[j], newX[j], newV[j])
	}
	for j := range v {
		v[j] = slope.Change(oldX[j], oldV[j], newX[j], newV[j])
	}
}

// shifts returns the disturbances that lead to the same wave, orthonormal: a
// shift along the road, and last one in time.
func (f *flow) shifts() [][]float64 {
	if f.knownShifts == nil {
		f.knownShifts = f.findShifts()
	}
	return f.knownShifts
}

// findShifts takes the driver's acceleration, which is more accurate than the spline's.
func (f *flow) findShifts() [][]float64 {
	w, driver := f.wave, f.wave.Model.Driver(0)
	road, time := make([]float64, f.size()), make([]float64, f.size())
	for i := range f.rows {
		for j := range w.N {
			phase := float64(j*w.K)/float64(w.N) - float64(i)*f.dt*f.unit/w.Period
			at := 2*i*w.N + j
			position, in := w.Situation(phase, w.Model.Delay)
			road[at], time[at], time[at+w.N] = 1, in.Speed, f.unit*driver.Respond(position, in)
		}
	}
	if w.Rotating { // the works stand still, so only the shift in time is left
		krylov.Normalise(time)
		return [][]float64{time}
	}
	krylov.Normalise(road)
	krylov.Orthogonalise(time, [][]float64{road})
	krylov.Normalise(time)
	return [][]float64{road, time}
}

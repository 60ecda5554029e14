package floquet

import (
	"math"
	"slices"

	"ringroad/analysis/internal/krylov"
	"ringroad/analysis/internal/orbit"
)

// flow steps the variational equation of the whole ring, by the classical
// Runge–Kutta method with Hermite history.
//
// The wave repeats after a beat, gcd(n, k)·P/n, with the cars relabelled. The step
// divides the beat, so all cars share one table, which spans two periods.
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
	table        responses // at every half step
	offsets      []int     // each car's place in the table
	stride       int       // from one half step to the next in it
	rows         [][]float64
	work         workspace
	transitions  []transition // of every step, if the cars are uncoupled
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
	f.uncouple()
	if len(f.transitions) > 0 {
		f.transitions = slices.Repeat(f.transitions, 2)
	} else {
		f.table.present, f.table.past = twoPeriods(f.table.present), twoPeriods(f.table.past)
	}
	return f
}

// twoPeriods repeats a table whose last entry is its first.
func twoPeriods[Entry any](table []Entry) []Entry {
	return slices.Concat(table[:max(len(table)-1, 0)], table)
}

func (f *flow) allocate(rows int) {
	f.work = newWorkspace(len(f.offsets), rows)
	f.rows = f.work.wheel[1:][:rows]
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

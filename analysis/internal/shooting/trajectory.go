package shooting

import (
	"math"
	"slices"

	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
)

// stateAt writes all positions and then all speeds at a time.
type stateAt func(t float64, row []float64)

// trajectory holds the states at each step of a run of the ring's stepper.
type trajectory struct {
	cars   int
	step   float64
	states []float64
	past   func(t float64, x, v []float64)
}

// record runs a model from a start, and reuses the trajectory's memory.
func (way *trajectory) record(m sim.Model, from floquet.History, duration, step float64) error {
	start := from.Start()
	way.past = start.Past
	if m.LongestDelay() == 0 {
		start.Past = nil
	}
	ring, err := sim.NewCoarse(m, start, step)
	if err != nil { // Newton's method has left the valid models
		return continuation.ErrDiverged
	}
	way.follow(ring, duration)
	return nil
}

func (way *trajectory) follow(ring *sim.Ring, duration float64) {
	way.cars, way.step = len(ring.Speeds()), ring.StepSize()
	steps := int(duration/way.step) + 3
	way.states = slices.Grow(way.states[:0], 2*way.cars*(steps+1))
	for range steps + 1 {
		way.states = append(append(way.states, ring.Positions()...), ring.Speeds()...)
		ring.Step()
	}
}

func (way *trajectory) state(step int) []float64 { return way.states[2*way.cars*step:][:2*way.cars] }

// at is a [stateAt]. It takes Lagrange's cubic through four steps, as a slope of the positions would be less accurate.
func (way *trajectory) at(t float64, row []float64) {
	const onAStep = 1e-9
	steps := t / way.step
	if steps < -onAStep {
		way.past(t, row[:way.cars], row[way.cars:])
		return
	}
	if nearest := math.Round(steps); math.Abs(steps-nearest) < onAStep {
		copy(row, way.state(int(nearest)))
		return
	}
	first := min(max(int(steps)-1, 0), len(way.states)/len(row)-4)
	w := lagrange(steps - float64(first))
	a, b, c, d := way.state(first), way.state(first+1), way.state(first+2), way.state(first+3)
	for i := range row {
		row[i] = w[0]*a[i] + w[1]*b[i] + w[2]*c[i] + w[3]*d[i]
	}
}

// lagrange returns the weights of the values at 0, 1, 2 and 3 in the cubic at s.
func lagrange(s float64) [4]float64 {
	return [4]float64{-(s - 1) * (s - 2) * (s - 3) / 6, s * (s - 2) * (s - 3) / 2, -s * (s - 1) * (s - 3) / 2, s * (s - 1) * (s - 2) / 6}
}

// states returns the motion of some unknowns over one period. It is quickest when asked for times in order.
func (e *equations) states(x []float64) stateAt {
	var way trajectory
	m, duration, recorded := e.modelAt(x), e.duration(x), -1
	return func(t float64, row []float64) {
		if segment := min(max(int(t/duration), 0), e.segments-1); segment != recorded {
			if way.record(m, e.history(x, segment), duration+e.step, e.ringStep()) != nil {
				row[0] = math.NaN() // which makes the solver fail
				return
			}
			recorded = segment
		}
		way.at(t-float64(recorded)*duration, row)
	}
}

// repeating extends the states of one period, over which the cars cover a distance, to all times.
func repeating(state stateAt, period, distance float64) stateAt {
	return func(t float64, row []float64) {
		periods := math.Floor(t / period)
		state(t-periods*period, row)
		for car := range len(row) / 2 {
			row[car] += periods * distance
		}
	}
}

func (e *equations) motionOf(x []float64) stateAt {
	return repeating(e.states(x), x[periodic.Period], e.covered(x, e.segments))
}

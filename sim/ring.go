package sim

import (
	"fmt"
	"math"
	"slices"

	"ringroad/sim/law"
)

// Ring is a running model. It is not safe for concurrent use.
type Ring struct {
	model       Model
	scales      law.Scales
	works       works
	speed       []float64 // each car's factor on its speeds
	sensitivity []float64 // and on its acceleration
	follow      following
	closed      *closedForm // set if that is what follow is
	dt          float64
	leastStep   float64
	t           float64
	x, v        []float64
	before      snapshot // the state one step ago
	past        history
	brakes      []brake
	caps        Caps
	nudges      uint64 // how many changes there have been
	work        workspace
}

type snapshot struct {
	t    float64
	x, v []float64
}

// New returns a ring at time 0.
func New(m Model, start Start) (*Ring, error) { return NewCoarse(m, start, 0) }

// NewCoarse returns one whose steps last at least so long. It is quicker and less accurate, and too long a step makes it diverge.
// If the step is positive, it also keeps no more of its past than its drivers see, so their delay should not grow.
func NewCoarse(m Model, start Start, step float64) (*Ring, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if len(start.X) != m.N || len(start.V) != m.N || !finite(start.X) || !finite(start.V) {
		return nil, fmt.Errorf("%w: x and v must each hold %d finite numbers", ErrInvalid, m.N)
	}
	r := &Ring{leastStep: step, x: slices.Clone(start.X), v: slices.Clone(start.V)}
	r.adopt(m)
	if start.Past != nil {
		r.recall(start.Past)
	}
	r.past.push(0, r.x, r.v, r.work.a, m.L)
	return r, nil
}

// adopt sets everything that follows from the model.
func (r *Ring) adopt(m Model) {
	m.Drivers = slices.Clone(m.Drivers)
	if len(r.speed) != m.N {
		r.speed, r.sensitivity = make([]float64, m.N), make([]float64, m.N)
		r.before.x, r.before.v = make([]float64, m.N), make([]float64, m.N)
		r.work = newWorkspace(m.N)
	}
	for j := range m.N {
		own := m.Factors(j)
		r.speed[j], r.sensitivity[j] = own.V0, own.Alpha
	}
	r.model, r.scales, r.works = m, m.Scales(), m.works()
	r.dt = max(r.stepSize(), r.leastStep)
	r.closed = newClosedForm(r)
	switch {
	case r.closed != nil:
		r.follow = r.closed
	case m.Auto > 0:
		r.follow = mixedLaws{newAnyLaw(r, false), newAnyLaw(r, true)}
	default:
		r.follow = newAnyLaw(r, false)
	}
	r.past.reach = max(MaxDelay*r.scales.Time, m.LongestDelay())
	if r.leastStep > 0 {
		r.past.reach = m.LongestDelay() + r.dt
	}
	r.past.reserve(m.N, r.dt)
	r.past.keepSpeeds(r.closed == nil, r.v)
	r.before.t = r.t
	r.Cap(r.caps)
}

// recall fills the history before time 0.
func (r *Ring) recall(past func(t float64, x, v []float64)) {
	w := &r.work
	spacing := r.dt * math.Ceil(r.past.spacing/r.dt)
	for i := int(math.Ceil(r.past.reach / spacing)); i > 0; i-- {
		t := -float64(i) * spacing
		if r.closed == nil {
			// A forward difference, as a past may be held still beyond the delay.
			moment := 1e-5 * spacing
			past(t+moment, w.x, w.a)
			past(t, w.x, w.v)
			for j, speed := range w.v {
				w.a[j] = (w.a[j] - speed) / moment
			}
		} else {
			past(t, w.x, w.v)
		}
		r.past.push(t, w.x, w.v, w.a, r.model.L)
	}
}

// Model returns the model that the ring runs.
func (r *Ring) Model() Model {
	m := r.model
	m.Drivers = slices.Clone(m.Drivers)
	return m
}

// Time returns the model time.
func (r *Ring) Time() float64 { return r.t }

// StepSize returns the time that [Ring.Step] advances by. It depends on the model alone.
func (r *Ring) StepSize() float64 { return r.dt }

// Positions returns the unwrapped positions. The slice is the ring's own: do not
// change it, and do not keep it across a step or a change.
func (r *Ring) Positions() []float64 { return r.x }

// Speeds returns the speeds, on the same terms as [Ring.Positions].
func (r *Ring) Speeds() []float64 { return r.v }

// Headway returns the distance from a car to the one ahead.
func (r *Ring) Headway(car int) float64 {
	if car == len(r.x)-1 {
		return r.x[0] + r.model.L - r.x[car]
	}
	return r.x[car+1] - r.x[car]
}

// Step advances the ring by one step. It allocates nothing.
func (r *Ring) Step() { r.advance(r.dt) }

// AdvanceTo steps until the time is exactly t; the last step may be short.
// It does nothing if t has passed.
func (r *Ring) AdvanceTo(t float64) {
	for t-r.t > r.dt*(1+timeSlack) {
		r.Step()
	}
	if t > r.t {
		r.advance(t - r.t)
		r.t = t
	}
}

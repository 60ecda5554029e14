package sim

import (
	"fmt"
	"math"
	"slices"
)

// Ring is a running model. It is not safe for concurrent use.
type Ring struct {
	model    Model
	law      Driver    // the terms that all cars share
	v0       []float64 // each car's top speed
	alpha    []float64 // each car's sensitivity
	dt       float64
	t        float64
	x, v     []float64
	before   snapshot // the state one step ago
	past     history
	brakes   []brake
	caps     Caps
	ceilings []float64 // the caps as shares of each car's top speed, or nil
	nudges   uint64    // how many changes there have been
	work     workspace
}

type snapshot struct {
	t    float64
	x, v []float64
}

// New returns a ring at time 0.
func New(m Model, start Start) (*Ring, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if len(start.X) != m.N || len(start.V) != m.N || !finite(start.X) || !finite(start.V) {
		return nil, fmt.Errorf("%w: x and v must each hold %d finite numbers", ErrInvalid, m.N)
	}
	r := &Ring{x: slices.Clone(start.X), v: slices.Clone(start.V)}
	r.adopt(m)
	if start.Past != nil {
		r.recall(start.Past)
	}
	r.past.push(0, r.x, r.v, m.L)
	return r, nil
}

// adopt sets everything that follows from the model.
func (r *Ring) adopt(m Model) {
	m.Drivers = slices.Clone(m.Drivers)
	if len(r.v0) != m.N {
		r.v0, r.alpha = make([]float64, m.N), make([]float64, m.N)
		r.before.x, r.before.v = make([]float64, m.N), make([]float64, m.N)
		r.work = newWorkspace(m.N)
	}
	for j := range m.N {
		driver := m.Driver(j)
		r.v0[j], r.alpha[j] = driver.v0, driver.alpha
	}
	r.model, r.law = m, m.Driver(0)
	r.dt = stepFor(m, slices.Max(r.v0), slices.Max(r.alpha))
	r.work.ramp.reach = 2 * r.dt * r.dt * slices.Max(r.v0) * (brakeRate + slices.Max(r.alpha)/m.TMin*(1+m.Aggression))
	r.past.reserve(m.N, r.dt)
	r.before.t = r.t
	r.Cap(r.caps)
}

// recall fills the history before time 0.
func (r *Ring) recall(past func(t float64, x, v []float64)) {
	spacing := r.dt * math.Ceil(r.past.spacing/r.dt)
	for i := int(math.Ceil(MaxDelay / spacing)); i > 0; i-- {
		t := -float64(i) * spacing
		past(t, r.work.x, r.work.v)
		r.past.push(t, r.work.x, r.work.v, r.model.L)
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

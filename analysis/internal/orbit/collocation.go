package orbit

import (
	"errors"
	"math"

	"ringroad/analysis/internal/band"
	"ringroad/sim"
)

var errDiverged = errors.New("Newton's method did not converge") //nolint:staticcheck // Newton is a name

// A pin holds one quantity of a wave still: a scalar, or else q' at a phase.
// Pins stand in for the usual integral conditions on phase and arclength. Being
// local they keep the matrix banded, and they outlive a change of mesh.
type pin struct {
	scalar int // or atPhase
	phase  float64
}

const atPhase = -1

func (p pin) of(w *Wave) float64 {
	if p.scalar == atPhase {
		return w.Q.slopeAt(p.phase)
	}
	return w.Scalars[p.scalar]
}

// pins fix one wave of the surface that waves form over L and α.
type pins struct {
	phase  pin // stops the shift in time
	along  pin // the coordinate that a continuation advances
	across pin // the other coordinate
}

// solution is a converged wave and the tangents of the surface there. Each
// tangent changes its own pin by 1 and holds the others.
type solution struct {
	*Wave
	along, across *Wave
}

// collocation solves the wave equation of one model. It is not safe for concurrent use.
type collocation struct {
	model sim.Model
	// The acceleration is linear in the free parameter. The driver has the wave's
	// own value of it, and stronger has 1 more.
	driver, stronger sim.Driver
	system           band.System
	entries          []band.Entry
}

func newCollocation(m sim.Model) *collocation { return &collocation{model: m} }

// adopt sets the drivers for a wave.
func (c *collocation) adopt(w *Wave) {
	more := *w
	more.Scalars[alpha]++
	c.driver, c.stronger = w.Model(c.model).Driver(0), more.Model(c.model).Driver(0)
}

// sample is what the equation needs at one phase.
type sample struct {
	own, leader, ownThen, leaderThen stencil
	situation                        sim.Situation
	phase                            float64
	acceleration                     float64 // q''/P
}

// take fills the sample, whose own stencil is set.
func (s *sample) take(w *Wave, phase, delay float64) {
	q, p := &w.Q, w.Period()
	gap := func(own, leader *stencil) float64 {
		return w.Scalars[headway] + p*(q.apply(leader.first, &leader.value)-q.apply(own.first, &own.value))
	}
	q.locate(&s.leader, phase+w.lead())
	q.locate(&s.ownThen, phase-delay/p)
	q.locate(&s.leaderThen, phase-delay/p+w.lead())
	s.phase = phase
	s.situation = sim.Situation{
		Position:    w.position(phase, q.apply(s.own.first, &s.own.value)),
		Speed:       w.Scalars[meanSpeed] + q.apply(s.own.first, &s.own.slope),
		LeaderSpeed: w.Scalars[meanSpeed] + q.apply(s.leader.first, &s.leader.slope),
		Headway:     gap(&s.own, &s.leader), SeenHeadway: gap(&s.ownThen, &s.leaderThen),
	}
	s.acceleration = q.apply(s.own.first, s.own.curvature()) / p
}

// column orders the coefficients from both ends of the period towards its
// middle, which turns the cyclic band into a plain one.
func column(coefficient, count int) int {
	if coefficient >= count {
		coefficient -= count
	}
	if 2*coefficient < count {
		return 2 * coefficient
	}
	return 2*(count-coefficient) - 1
}

// include adds a stencil's weights to the row being built.
func (c *collocation) include(w *Wave, at *stencil, onValue, onSlope float64) {
	for i := range perSupport {
		c.entries = append(c.entries, band.Entry{Column: column(at.first+i, len(w.Q.Coefficients)), Value: onValue*at.value[i] + onSlope*at.slope[i]})
	}
}

// The right-hand sides: Newton's correction, and the two tangents.
const (
	correctionSide = scalars + iota
	alongSide
	acrossSide
	tailSize
)

func (c *collocation) addEquation(w *Wave, s *sample) {
	q, p, h := &w.Q, w.Period(), w.Scalars[headway]
	by, acceleration := c.driver.Gradient(s.situation), c.driver.Acceleration(s.situation)
	var worksByQ, worksByPeriod, worksByHeadway float64
	if w.Rotating {
		worksByQ, worksByPeriod, worksByHeadway = w.worksSlopes(s.phase, s.situation.Position)
	}
	c.entries = c.entries[:0]
	c.include(w, &s.own, p*by.Headway-worksByQ*by.Position, -by.Speed)
	for i, weight := range s.own.curvature() {
		c.entries[i].Value += weight / p
	}
	c.include(w, &s.leader, -p*by.Headway, -by.LeaderSpeed)
	c.include(w, &s.ownThen, p*by.SeenHeadway, 0)
	c.include(w, &s.leaderThen, -p*by.SeenHeadway, 0)

	openingThen := q.apply(s.leaderThen.first, &s.leaderThen.slope) - q.apply(s.ownThen.first, &s.ownThen.slope)
	gaps := by.Headway*(s.situation.Headway-h) + by.SeenHeadway*(s.situation.SeenHeadway-h+c.model.Delay*openingThen)
	c.system.Add(c.entries, []float64{
		meanSpeed: -(by.Speed + by.LeaderSpeed),
		period:    -(s.acceleration+gaps)/p - worksByPeriod*by.Position,
		headway:   -(by.Headway + by.SeenHeadway + worksByHeadway*by.Position),
		alpha:     acceleration - c.stronger.Acceleration(s.situation),

		correctionSide: acceleration - s.acceleration, acrossSide: 0,
	})
}

// addPin adds the row that holds a pin. The right-hand side of the given tangent is 1.
func (c *collocation) addPin(w *Wave, p pin, side int) {
	var tail [tailSize]float64
	c.entries = c.entries[:0]
	if p.scalar == atPhase {
		var at stencil
		w.Q.locate(&at, p.phase)
		c.include(w, &at, 0, 1)
	} else {
		tail[p.scalar] = 1
	}
	if side != correctionSide {
		tail[side] = 1
	}
	c.system.Add(c.entries, tail[:])
}

// linearise returns Newton's correction, which holds all pins, and the tangents.
func (c *collocation) linearise(w *Wave, held pins) (correction *Wave, at solution, err error) {
	count := len(w.Q.Coefficients)
	c.adopt(w)
	c.system.Reset(count, scalars, tailSize-scalars)
	var s sample
	for i := range w.Q.intervals() {
		for _, share := range gaussNodes {
			s.own.set(&w.Q, i, share)
			s.take(w, w.Q.Mesh[i]+share*s.own.width, c.model.Delay)
			c.addEquation(w, &s)
		}
	}
	if w.Rotating {
		c.addAnchor(w, held.phase.phase)
		c.addLap(w)
	} else {
		c.system.Add([]band.Entry{{Value: 1}}, make([]float64, tailSize)) // q(0) stays
		c.addPin(w, held.phase, correctionSide)
	}
	c.addPin(w, held.along, alongSide)
	c.addPin(w, held.across, acrossSide)

	sides, err := c.system.Solve()
	if err != nil {
		return nil, solution{}, errDiverged
	}
	unfold := func(x []float64) *Wave {
		change := &Wave{N: w.N, K: w.K, Q: Spline{w.Q.Mesh, make([]float64, count)}, Scalars: [scalars]float64(x[count:])}
		for i := range count {
			change.Q.Coefficients[i] = x[column(i, count)]
		}
		return change
	}
	return unfold(sides[0]), solution{w, unfold(sides[1]), unfold(sides[2])}, nil
}

// newton corrects a guess on its own mesh, until a correction is smaller than
// the tolerance. It also returns the size of the first correction.
func (c *collocation) newton(w *Wave, held pins, tolerance float64) (solution, float64, error) {
	first, previous := 0.0, math.Inf(1)
	for iteration := range 8 {
		correction, at, err := c.linearise(w, held)
		if err != nil {
			return solution{}, 0, err
		}
		size := relativeSize(w, correction)
		if iteration == 0 {
			first = size
		}
		w = w.plus(1, correction)
		if !(size < min(previous, 1)) || w.Period() <= 0 || !w.Rotating && w.Scalars[alpha] <= 0 {
			break
		}
		if size < tolerance {
			at.Wave = w
			return at, first, nil
		}
		previous = 2 * size
	}
	return solution{}, 0, errDiverged
}

// scale is the change of a scalar that counts as much as a change of speed by the wave's amplitude.
func (w *Wave) scale(scalar int) float64 {
	switch {
	case scalar == works && w.Rotating:
		return 0.1
	case scalar == headway:
		return 0.1 + 0.05*math.Abs(w.Scalars[headway])
	case scalar == meanSpeed:
		return math.Inf(1) // it follows from the others
	default:
		return 0.25 * w.Scalars[scalar]
	}
}

// relativeSize is the largest part of a change, on the wave's own scales.
func relativeSize(w, change *Wave) float64 {
	size := 0.0
	for i := range w.Q.intervals() {
		size = max(size, math.Abs(change.Q.nodeSlope(i)))
	}
	size /= w.swing()
	for i, value := range change.Scalars {
		size = max(size, math.Abs(value)/w.scale(i))
	}
	return size
}

package orbit

import (
	"fmt"
	"math"

	"ringroad/internal/numeric/solve"
)

// Steps are measured by relativeSize.
const (
	firstStep    = 0.3
	longestStep  = 0.5
	shortestStep = 1e-4
	// A step is too long if Newton's method then moves by more than this share of it: it may have changed branch.
	largestCorrection = 0.5
)

// node is a solved wave on a path, and the direction in which the path goes on.
type node struct {
	*Wave
	tangent *Wave
}

// A stride leads from a node to the next. Any wave between them can be solved from it.
type stride struct {
	predict func(share float64) *Wave
	held    pins
	sign    float64 // of the change of the along pin
}

// phasePin returns a pin on the steepest front.
func phasePin(w *Wave) pin {
	best, steepest := 0, 0.0
	var at stencil
	for i := range w.Q.intervals() {
		at.set(&w.Q, i, 0)
		if size := math.Abs(w.Q.apply(at.first, at.curvature())); size > steepest {
			best, steepest = i, size
		}
	}
	return pin{atPhase, w.Q.Mesh[best]}
}

// reading returns how much a change moves any pin, once its shift in time is taken out.
func reading(w, change *Wave, phase pin) func(pin) float64 {
	shift := 0.0 // a rotation is held by the works
	if !w.Rotating {
		shift = phase.of(change) / w.Q.curvatureAt(phase.phase)
	}
	return func(p pin) float64 {
		if p.scalar != atPhase {
			return p.of(change)
		}
		return p.of(change) - shift*w.Q.curvatureAt(p.phase)
	}
}

// liveliest returns the pin that a change moves most, which makes the best coordinate.
func liveliest(w *Wave, moves func(pin) float64) pin {
	var best pin
	most := -1.0
	consider := func(p pin, scale float64) {
		if size := math.Abs(moves(p)) / scale; size > most {
			best, most = p, size
		}
	}
	for _, scalar := range [...]int{headway, alpha, period} {
		consider(pin{scalar: scalar}, w.scale(scalar))
	}
	swing := w.swing()
	for _, phase := range w.Q.Mesh[1:] {
		consider(pin{atPhase, phase}, swing)
	}
	return best
}

// tangentStride goes a distance along the tangent, while a scalar is held.
func (n node) tangentStride(length float64, fixed int) stride {
	phase := phasePin(n.Wave)
	moves := reading(n.Wave, n.tangent, phase)
	along := liveliest(n.Wave, moves)
	return stride{
		predict: func(share float64) *Wave { return n.plus(share*length, n.tangent) },
		held:    pins{phase, along, pin{scalar: fixed}}, sign: math.Copysign(1, moves(along)),
	}
}

// nodeOf scales a tangent to size 1.
func nodeOf(w, tangent *Wave, sign float64) node {
	return node{w, tangent.times(sign / relativeSize(w, tangent))}
}

// along solves the wave at a share of a stride.
func (c *collocation) along(s stride, share, tolerance float64) (node, float64, error) {
	at, correction, err := c.solve(s.predict(share), s.held, tolerance)
	if err != nil {
		return node{}, 0, err
	}
	return nodeOf(at.Wave, at.along, s.sign), correction, nil
}

// locate finds the wave within part of a stride at which a test function changes sign.
// If the finer mesh moves the change just outside that part, it looks a little further.
func (c *collocation) locate(s stride, from, to, tolerance float64, test func(node) (float64, error)) (node, float64, error) {
	var found node
	var failure error
	f := func(share float64) float64 {
		value := math.NaN()
		if found, _, failure = c.along(s, share, tolerance); failure == nil {
			value, failure = test(found)
		}
		if failure != nil {
			return math.NaN()
		}
		return value
	}
	share, err := solve.Root(f, from, to, 10*tolerance)
	if err != nil && failure == nil {
		share, err = solve.Root(f, from-0.3, to+0.3, 10*tolerance)
	}
	if err == nil {
		f(share)
	}
	if failure != nil {
		err = failure
	}
	return found, share, err
}

// pace adapts the length of the steps.
type pace struct{ length float64 }

// try calls attempt with ever shorter lengths until it succeeds with a small correction.
func (p *pace) try(limit float64, attempt func(length float64) (correction float64, err error)) error {
	var last error
	for p.length = min(p.length, limit); p.length >= shortestStep; p.length /= 2.5 {
		correction, err := attempt(p.length)
		if last = err; err == nil && correction <= largestCorrection*p.length+10*draftTolerance {
			// The correction grows with the square of the length.
			p.length = min(p.length*min(max(0.25*p.length/correction, 0.6), 2), longestStep)
			return nil
		}
	}
	if last == nil {
		last = fmt.Errorf("the path bends too sharply for steps of %g", shortestStep)
	}
	return last
}

// stepLimit keeps the changes of amplitude small enough to draw, and stops a step from passing through zero amplitude.
func (c *collocation) stepLimit(n node) float64 {
	if n.Rotating {
		return longestStep
	}
	slowest, fastest := n.nodeExtremes()
	growth := (n.tangent.Q.nodeSlope(fastest) - n.tangent.Q.nodeSlope(slowest)) / 2
	return min(longestStep, min(0.025*c.model.V0, 0.4*n.swing())/math.Abs(growth))
}

// advance takes one step from a node while a scalar is held.
func (c *collocation) advance(from node, p *pace, fixed int) (next node, s stride, err error) {
	if fixed == alpha { // only a path along L can slide
		if slide, possible := from.slide(c.model.Delay); possible {
			if next, _, err = c.along(slide, 1, draftTolerance); err == nil {
				return next, slide, nil
			}
		}
	}
	err = p.try(c.stepLimit(from), func(length float64) (correction float64, err error) {
		s = from.tangentStride(length, fixed)
		next, correction, err = c.along(s, 1, draftTolerance)
		return correction, err
	})
	return next, s, err
}

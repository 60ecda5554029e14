package orbit

import (
	"context"
	"fmt"
	"math"
)

// A condition is zero on a curve of waves in the plane of L and α. Its scale may depend on the pins.
type condition func(solution) float64

// atFold vanishes where some tangent of the surface changes neither L nor α.
func atFold(s solution) float64 { return crossInPlane(s.along, s.across) }

func crossInPlane(a, b *Wave) float64 {
	return a.Scalars[headway]*b.Scalars[alpha] - a.Scalars[alpha]*b.Scalars[headway]
}

func atCollision(s solution) float64 { return s.least(s.Headway) }

// StoppingSpeed is the speed below which a car counts as stopped (Orosz et al. 2005).
const StoppingSpeed = 0.01

func atStop(s solution) float64 { return s.least(s.Speed) - StoppingSpeed }

// levelNode is a wave on such a curve. Its tangent follows the curve, and uphill crosses it.
type levelNode struct {
	node
	uphill *Wave
}

// nudge is the relative step for differences and for the first secant. It is not
// smaller because F has a kink at zero headway, which makes the fold condition rough.
const nudge = 0.02

// ontoLevel solves a guess, then moves it across the curve by the secant method until the condition holds.
func (c *collocation) ontoLevel(guess *Wave, held pins, g condition) (at solution, correction float64, err error) {
	if at, correction, err = c.solve(guess, held, draftTolerance); err != nil {
		return solution{}, 0, err
	}
	unit := 1 / relativeSize(at.Wave, at.across)
	value, step, moved := g(at), nudge, 0.0
	for range 10 {
		if at, _, err = c.newton(at.plus(step*unit, at.across), held, 5*draftTolerance); err != nil {
			return solution{}, 0, err
		}
		next := g(at)
		moved, step, value = moved+step, step*next/(value-next), next
		if math.Abs(step) < 0.1*nudge {
			at.Wave = at.plus(step*unit, at.across)
			return at, max(correction, math.Abs(moved+step)-nudge), nil
		}
		if !(math.Abs(step) < longestStep) {
			break
		}
	}
	return solution{}, 0, errDiverged
}

// orient finds the curve's direction from differences of the condition along both tangents.
func (c *collocation) orient(at solution, held pins, sign float64, g condition) (levelNode, error) {
	var slopes [2]float64
	for i, tangent := range [...]*Wave{at.along, at.across} {
		step := nudge / relativeSize(at.Wave, tangent)
		for _, side := range [...]float64{1, -1} {
			_, beside, err := c.linearise(at.plus(side*step, tangent), held)
			if err != nil {
				return levelNode{}, err
			}
			slopes[i] += side * g(beside) / step
		}
	}
	tangent := at.along.plus(-slopes[0]/slopes[1], at.across)
	return levelNode{nodeOf(at.Wave, tangent, sign), at.across.times(math.Copysign(1, slopes[1]))}, nil
}

// levelStride is a stride along the curve, with the pin that best crosses it.
func (n levelNode) levelStride(length float64) stride {
	s := n.tangentStride(length, alpha)
	along, up := reading(n.Wave, n.tangent, s.held.phase), reading(n.Wave, n.uphill, s.held.phase)
	share := up(s.held.along) / along(s.held.along)
	s.held.across = liveliest(n.Wave, func(p pin) float64 { return up(p) - share*along(p) })
	return s
}

func (c *collocation) levelStep(from levelNode, p *pace, g condition) (next levelNode, err error) {
	take := func(s stride) (float64, error) {
		at, correction, err := c.ontoLevel(s.predict(1), s.held, g)
		if err == nil {
			next, err = c.orient(at, s.held, s.sign, g)
		}
		return correction, err
	}
	flat := math.Abs(from.tangent.Scalars[alpha])/from.scale(alpha) < 0.1*math.Abs(from.tangent.Scalars[headway])/from.scale(headway)
	if slide, possible := from.slide(c.model.Delay); possible && flat {
		if _, err := take(slide); err == nil {
			return next, nil
		}
	}
	err = p.try(c.stepLimit(from.node), func(length float64) (float64, error) { return take(from.levelStride(length)) })
	return next, err
}

const mostLevelPoints = 600

// followLevel traces the curve one way, until it leaves the window, closes, or reaches a node at which it ends.
func (c *collocation) followLevel(ctx context.Context, start levelNode, g condition, window Window, ends func(levelNode) bool) (path []Place, err error) {
	p, here := pace{firstStep}, start
	for len(path) < mostLevelPoints {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if here, err = c.levelStep(here, &p, g); err != nil {
			return path, err
		}
		path = append(path, here.place())
		closed := len(path) > 12 && here.place().near(start.place(), 0.02, 0.06) && math.Abs(here.swing()/start.swing()-1) < 0.1
		if closed || !window.holds(here.place()) || ends(here) {
			return path, nil
		}
	}
	return path, fmt.Errorf("it has %d points and no end", mostLevelPoints)
}

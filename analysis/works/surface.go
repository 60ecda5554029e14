package works

import (
	"context"
	"math"

	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/orbit"
	"ringroad/sim"
)

// Place is a point in the plane of L and ε.
type Place struct {
	L   float64 `json:"L"`
	Eps float64 `json:"eps"`
}

// A rotation's coordinates are these, and then some of its speeds.
const (
	length = iota
	works
	period
	firstSpeed
)

// A site is a solved rotation, with two tangents of the surface.
type site interface {
	// scalars returns the coordinates before the speeds.
	scalars() [firstSpeed]float64
	// tangents returns how both change each coordinate, and the size of a notable change of speed.
	tangents() (tangents [2][]float64, speedScale float64)
	// move goes so far along each tangent, and solves there while two coordinates are held. Each
	// new tangent changes one of those by 1. It also returns the size of the correction.
	move(ctx context.Context, by pair, held [2]int, fine bool) (site, float64, error)
	summary() orbit.Summary
	// multipliers are accurate enough to tell where one crosses the unit circle.
	// alternating means that the leading one is positive, and its reduced multiplier negative.
	multipliers(ctx context.Context) (m floquet.Multipliers, alternating bool, err error)
	rotation(ctx context.Context) (Rotation, error)
}

func uniformSite(ctx context.Context, m sim.Model) (site, error) {
	if m.EqualDrivers() {
		return uniformPOM(m)
	}
	return steadyShot(ctx, m)
}

type pair = [2]float64

func mix(a float64, u pair, b float64, v pair) pair { return pair{a*u[0] + b*v[0], a*u[1] + b*v[1]} }

// A node is a site with an orthonormal frame, which is carried along from step to step.
// The frame's vectors are weights on the site's tangents.
type node struct {
	site
	cars        float64 // their number, times the law's length scale
	slopes      [2][]float64
	scales      []float64 // a step of length 1 changes no coordinate by much more
	ahead, left pair
}

func newNode(s site, cars float64, ahead, left pair) node {
	n, at := node{site: s, cars: cars}, s.scalars()
	var speedScale float64
	n.slopes, speedScale = s.tangents()
	n.scales = []float64{length: lengthScale(cars, at[length]), works: worksScale, period: 0.25 * at[period]}
	for range n.slopes[0][firstSpeed:] {
		n.scales = append(n.scales, speedScale)
	}
	n.ahead = mix(1/math.Sqrt(n.dot(ahead, ahead)), ahead, 0, ahead)
	left = mix(1, left, -n.dot(left, n.ahead), n.ahead)
	n.left = mix(1/math.Sqrt(n.dot(left, left)), left, 0, left)
	return n
}

const worksScale = 0.1

func lengthScale(cars, ring float64) float64 { return 0.1*cars + 0.05*ring }

func spanOfCars(m sim.Model) float64 { return float64(m.N) * m.Scales().Length }

// uniformNode looks towards stronger works, with shorter rings on its left.
func uniformNode(ctx context.Context, m sim.Model) (node, error) {
	s, err := uniformSite(ctx, m)
	if err != nil {
		return node{}, err
	}
	return newNode(s, spanOfCars(m), pair{0, 1}, pair{-1, 0}), nil
}

func (n node) place() Place {
	at := n.scalars()
	return Place{at[length], at[works]}
}

// change returns what a direction does to a coordinate.
func (n node) change(direction pair, coordinate int) float64 {
	return direction[0]*n.slopes[0][coordinate] + direction[1]*n.slopes[1][coordinate]
}

// dot counts all the speeds together as four coordinates, however many there are.
func (n node) dot(a, b pair) float64 {
	sum := 0.0
	for i, scale := range n.scales {
		term := n.change(a, i) * n.change(b, i) / (scale * scale)
		if i >= firstSpeed {
			term *= 4 / float64(len(n.scales)-firstSpeed)
		}
		sum += term
	}
	return sum
}

// turned turns the frame to the left by an angle.
func (n node) turned(angle float64) node {
	sin, cos := math.Sincos(angle)
	n.ahead, n.left = mix(cos, n.ahead, sin, n.left), mix(-sin, n.ahead, cos, n.left)
	return n
}

// keeping returns the unit direction that leaves a coordinate alone, with the coordinate growing to its left.
func (n node) keeping(coordinate int) pair {
	a, l := n.change(n.ahead, coordinate), n.change(n.left, coordinate)
	return mix(l/math.Hypot(a, l), n.ahead, -a/math.Hypot(a, l), n.left)
}

// liveliest returns the coordinate that a direction changes most.
func (n node) liveliest(direction pair) int {
	best := 0
	for i, scale := range n.scales {
		if math.Abs(n.change(direction, i))/scale > math.Abs(n.change(direction, best))/n.scales[best] {
			best = i
		}
	}
	return best
}

// tilt is the area that the frame covers in the plane, from −1 to 1. It changes sign at a fold.
func (n node) tilt() float64 {
	area := n.change(n.ahead, length)*n.change(n.left, works) - n.change(n.ahead, works)*n.change(n.left, length)
	return area / (n.scales[length] * n.scales[works])
}

// step moves so far ahead and to the left. It holds one coordinate, and whichever other suits best.
func (n node) step(ctx context.Context, by pair, hold int) (node, float64, error) {
	if err := ctx.Err(); err != nil {
		return node{}, 0, err
	}
	held := [2]int{hold, n.liveliest(n.keeping(hold))}
	s, correction, err := n.move(ctx, mix(by[0], n.ahead, by[1], n.left), held, false)
	if err != nil {
		return node{}, 0, err
	}
	carried := func(direction pair) pair { return pair{n.change(direction, held[0]), n.change(direction, held[1])} }
	return newNode(s, n.cars, carried(n.ahead), carried(n.left)), correction, nil
}

// leadsTo reports whether a step stayed on its sheet: the solver corrected little, and the surface has not swung round.
func (n node) leadsTo(next node, correction, allowed float64) bool {
	return correction <= allowed+2e-4 && math.Abs(next.tilt()-n.tilt()) < 0.5
}

// usualCorrection is the share of a step by which the solver may correct it.
const usualCorrection = 0.4

// exactly solves the nearby rotation at a place, finely. The node must not be a fold.
func (n node) exactly(ctx context.Context, at Place) (site, error) {
	here, a, b := n.place(), n.slopes[0], n.slopes[1]
	dL, dEps, area := at.L-here.L, at.Eps-here.Eps, a[length]*b[works]-a[works]*b[length]
	by := pair{(dL*b[works] - dEps*b[length]) / area, (dEps*a[length] - dL*a[works]) / area}
	s, _, err := n.move(ctx, by, [2]int{length, works}, true)
	return s, err
}

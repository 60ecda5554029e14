package orbit

import (
	"math"

	"ringroad/internal/numeric/solve"
)

// Place is a point in the plane of L and α.
type Place struct{ L, Alpha float64 }

func (w *Wave) place() Place { return Place{w.Length(), w.Scalars[alpha]} }

// near reports whether L and α are each within a share of another place's.
func (p Place) near(other Place, inL, inAlpha float64) bool {
	return math.Abs(p.L/other.L-1) < inL && math.Abs(p.Alpha/other.Alpha-1) < inAlpha
}

// Window is a rectangle of that plane.
type Window struct{ From, To Place }

func (w Window) holds(p Place) bool {
	return p.L >= w.From.L && p.L <= w.To.L && p.Alpha >= w.From.Alpha && p.Alpha <= w.To.Alpha
}

// Kind says what happens on a curve.
type Kind string

// The kinds of curve.
const (
	Fold      Kind = "fold"      // a pair of waves is born
	Collision Kind = "collision" // the largest wave's least headway is 0
	Stop      Kind = "stop"      // its least speed is StoppingSpeed
)

var conditions = map[Kind]condition{Fold: atFold, Collision: atCollision, Stop: atStop}

// Curve is a curve of waves in the plane.
type Curve struct {
	Kind   Kind
	Places []Place
}

// passes reports whether the curve runs through a place, to within its drawing accuracy.
func (c Curve) passes(p Place) bool {
	offset := func(q Place) []float64 { return []float64{math.Log(q.L/p.L) / 0.004, math.Log(q.Alpha/p.Alpha) / 0.01} }
	for i := 1; i < len(c.Places); i++ {
		if _, distance := solve.Nearest(offset(c.Places[i-1]), offset(c.Places[i])); distance < 1 {
			return true
		}
	}
	return false
}

// Slice describes the largest waves at one α.
type Slice struct {
	Alpha float64
	// From and To bound the lengths at which they exist.
	From, To  float64
	Colliding bool // somewhere
}

// Plane holds the curves of the waves with k jams.
type Plane struct {
	Curves []Curve
	// Slices tell what holds where no curve passes.
	Slices []Slice
	// Degenerate lists where the Hopf bifurcation changes between sub- and supercritical.
	Degenerate []Place
	// Stopped says where and why curves were given up.
	Stopped []string
	// Progress runs from 0 to 1.
	Progress float64
}

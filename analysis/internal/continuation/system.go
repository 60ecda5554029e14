// Package continuation follows a curve of zeros: the solutions of n equations in n + 1 unknowns.
//
// Each step predicts along the tangent, and corrects by Newton's method while the
// coordinate that changes most is held (local parametrisation). That passes folds,
// and keeps a sparse Jacobian sparse. Events are located as the zeros of test
// functions. A problem supplies only its [System].
package continuation

import (
	"errors"
	"math"
	"slices"
)

// ErrDiverged means that the corrector failed.
var ErrDiverged = errors.New("Newton's method did not converge") //nolint:staticcheck // Newton is a name

// System is a set of equations with more unknowns than equations: one more for a curve, and two for a surface.
type System interface {
	// Linearise returns Newton's correction at x that leaves the held coordinates alone,
	// and for each of those the tangent that changes it by 1 and no other of them.
	Linearise(x []float64, held []int) (correction []float64, tangents [][]float64, err error)
	// Scales returns a notable change of each coordinate. Steps and tolerances are
	// measured in these. A coordinate whose scale is infinite is never held.
	Scales(x []float64) []float64
}

// Discretised is a system that approximates another on a mesh.
type Discretised interface {
	System
	// Adapt is called with every solution. It returns [Unchanged] if the mesh suits that
	// solution and meets the tolerance. pass counts the adaptations just before.
	Adapt(x []float64, tolerance float64, pass int) (*Adapted, error)
}

// Adapted is a solution carried over to another discretisation.
type Adapted struct {
	System System
	X      []float64
	// Carry does the same for a direction.
	Carry func(direction []float64) []float64
	// Kept is how many of the first coordinates keep their meaning.
	Kept int
	// Solved means that X needs no correction.
	Solved bool
}

// Unchanged is the adaptation that leaves a solution as it is.
func Unchanged(system System, x []float64) *Adapted {
	return &Adapted{System: system, X: x, Carry: func(direction []float64) []float64 { return direction }, Solved: true}
}

func adapt(system System, x []float64, tolerance float64, pass int) (*Adapted, error) {
	if discretised, ok := system.(Discretised); ok {
		return discretised.Adapt(x, tolerance, pass)
	}
	return Unchanged(system, x), nil
}

// Size returns the largest part of a change, in the coordinates' scales.
func Size(change, scales []float64) float64 {
	i := largest(change, scales)
	return math.Abs(change[i]) / scales[i]
}

// largest returns the coordinate that changes most. A NaN counts as largest.
func largest(change, scales []float64) int {
	best, most := 0, 0.0
	for i, value := range change {
		size := math.Abs(value) / scales[i]
		if size > most {
			best, most = i, size
		} else if math.IsNaN(size) {
			return i
		}
	}
	return best
}

// Moved returns x + distance·direction.
func Moved(x []float64, distance float64, direction []float64) []float64 {
	sum := slices.Clone(x)
	for i, value := range direction {
		sum[i] += distance * value
	}
	return sum
}

func scaled(factor float64, direction []float64) []float64 {
	product := make([]float64, len(direction))
	for i, value := range direction {
		product[i] = factor * value
	}
	return product
}

// Unit returns the direction that changes one of so many coordinates, by 1.
func Unit(coordinate, coordinates int) []float64 {
	direction := make([]float64, coordinates)
	direction[coordinate] = 1
	return direction
}

// Holding turns a correction and tangents into those that hold other coordinates, as [System] describes them.
func Holding(held []int, correction []float64, tangents [][]float64) ([]float64, [][]float64) {
	if len(held) == 2 {
		tangents = [][]float64{stillIn(held[1], tangents), stillIn(held[0], tangents)}
	}
	unit := make([][]float64, len(held))
	for i, coordinate := range held {
		unit[i] = scaled(1/tangents[i][coordinate], tangents[i])
		correction = Moved(correction, -correction[coordinate], unit[i])
	}
	return correction, unit
}

// stillIn returns the combination of two directions that leaves a coordinate alone.
func stillIn(coordinate int, directions [][]float64) []float64 {
	a, b := directions[0], directions[1]
	return Moved(scaled(a[coordinate], b), -b[coordinate], a)
}

func dot(a, b, scales []float64) (sum float64) {
	for i, scale := range scales {
		sum += a[i] / scale * (b[i] / scale)
	}
	return sum
}

func cosine(a, b, scales []float64) float64 {
	return dot(a, b, scales) / math.Sqrt(dot(a, a, scales)*dot(b, b, scales))
}

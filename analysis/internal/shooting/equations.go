// Package shooting computes periodic motions of a ring whose cars need not repeat one another.
//
// The period is cut into equal segments, and the ring's state at the start of each, a node,
// is unknown (multiple shooting). The ring's own stepper carries each node to the next. So
// no segment magnifies errors much, however unstable the whole period is.
package shooting

import (
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
	"ringroad/sim/law"
)

// MostCars is the longest ring that is solved.
const MostCars = 100

// Problem is what all the motions of one continuation share. It is not safe for concurrent use.
type Problem struct {
	model  sim.Model
	scales law.Scales
	free   periodic.Free
	kind   Kind
	// cornered means that some car's law has corners.
	cornered bool

	way trajectory
	// jacobian is the last one, and dominant holds the directions that grew most along it.
	jacobian *jacobian
	dominant *subspace
	// growth is the logarithm of the most by which one of its segments magnified.
	growth float64
	work   float64
}

// Kind says which motion is meant.
type Kind struct {
	// Rotating means that each car covers one lap in a period. Otherwise the motion is a wave.
	Rotating bool
	Jams     int
	// Cycles counts how often a car passes a jam in a period: 1, or after doublings 2, 4 and so on.
	Cycles int
}

// NewProblem poses the waves with k jams.
func NewProblem(m sim.Model, k int, free ...analysis.Range) *Problem {
	return newProblem(m, Kind{Jams: k, Cycles: 1}, free)
}

func newProblem(m sim.Model, kind Kind, free periodic.Free) *Problem {
	p := &Problem{model: m, scales: m.Scales(), free: free, kind: kind, dominant: &subspace{}}
	p.cornered = p.hasCorners(m.Law) || m.Auto > 0 && p.hasCorners(m.AutoLaw)
	return p
}

func (p *Problem) modelAt(x []float64) sim.Model {
	m := p.free.With(p.model, x)
	if p.kind.Rotating { // works can shorten the stepper's step, which must not jump
		m.Eps = max(m.Eps, math.SmallestNonzeroFloat64)
	}
	return m
}

// equations are those on one mesh. They are a [continuation.Discretised].
//
// The unknowns are the scalars and then the nodes. A node holds rows of all positions and all speeds, the newest
// first and back to one delay ago. Its positions are less those of evenly spaced cars at the mean speed, and its speeds are in the law's time scale.
type equations struct {
	*Problem
	mesh
}

// Poses reports whether a system is one of this package.
func Poses(system continuation.System) bool {
	_, is := continuation.SurfaceOf(system).(*equations)
	return is
}

func (e *equations) nodeSize() int { return 2 * e.model.N * e.rows }

func (e *equations) node(x []float64, i int) []float64 {
	return x[e.free.Scalars()+i%e.segments*e.nodeSize():][:e.nodeSize()]
}

// speeds returns the newest ones of a node.
func (e *equations) speeds(x []float64, i int) []float64 { return e.node(x, i)[e.model.N:][:e.model.N] }

func (e *equations) duration(x []float64) float64 { return x[periodic.Period] / float64(e.segments) }

// covered returns how far the cars have come on average at a node.
func (e *equations) covered(x []float64, node int) float64 {
	distance := x[periodic.MeanSpeed] * x[periodic.Period]
	if e.kind.Rotating {
		distance = e.modelAt(x).L
	}
	return distance * float64(node) / float64(e.segments)
}

// spacing is a ring of evenly spaced cars.
type spacing struct{ first, headway float64 }

func (s spacing) position(car int) float64 { return s.first + float64(car)*s.headway }

// evenAt returns where such cars are at a node.
func (e *equations) evenAt(x []float64, node int) spacing {
	return spacing{e.covered(x, node), e.modelAt(x).Headway()}
}

// history returns a node in the model's own terms.
func (e *equations) history(x []float64, i int) floquet.History {
	h, n, even := floquet.History{Step: e.step}, e.model.N, e.evenAt(x, i)
	for row := range slices.Chunk(slices.Clone(e.node(x, i)), 2*n) {
		for car := range n {
			row[car] += even.position(car)
			row[n+car] /= e.scales.Time
		}
		h.Rows = append(h.Rows, row)
	}
	return h
}

// nodeAt reads a node off a motion, and takes even ones off its positions.
func (e *equations) nodeAt(state stateAt, t float64, even spacing) []float64 {
	n, node := e.model.N, make([]float64, e.nodeSize())
	for i := range e.rows {
		row := node[2*n*i:][:2*n]
		state(t-float64(i)*e.step, row)
		for car := range n {
			row[car] -= even.position(car)
			row[n+car] *= e.scales.Time
		}
	}
	return node
}

// shoot records a segment, and returns where it ends, as the next node.
func (e *equations) shoot(x []float64, segment int) ([]float64, error) {
	if err := e.way.record(e.modelAt(x), e.history(x, segment), e.duration(x)+e.step, e.ringStep()); err != nil {
		return nil, err
	}
	return e.nodeAt(e.way.at, e.duration(x), e.evenAt(x, segment+1)), nil
}

// extremes returns the least and the greatest speed at any node.
func (e *equations) extremes(x []float64) (slowest, fastest float64) {
	slowest, fastest = math.Inf(1), math.Inf(-1)
	for i := range e.segments {
		slowest, fastest = min(slowest, slices.Min(e.speeds(x, i))), max(fastest, slices.Max(e.speeds(x, i)))
	}
	return slowest / e.scales.Time, fastest / e.scales.Time
}

// Swing implements [periodic.Equations].
func (e *equations) Swing(x []float64) float64 {
	slowest, fastest := e.extremes(x)
	swing := (fastest - slowest) / 2
	if e.kind.Rotating {
		return max(swing, periodic.LeastRotatingSwing*x[periodic.MeanSpeed])
	}
	return swing
}

// reach returns a notable change of a position: half of its swing in a sine wave.
func (e *equations) reach(x []float64) float64 {
	const least = 0.05 // of the law's length scale
	waves := float64(e.kind.Jams * e.kind.Cycles)
	return max(e.Swing(x)*x[periodic.Period]/(4*math.Pi*waves), least*e.scales.Length)
}

// Scales implements [continuation.System]. It measures positions. A node's speeds would not do:
// they go up and down for each car that a front or the works take in, and stall where cars stand.
func (e *equations) Scales(x []float64) []float64 {
	scales, reach := e.free.Scales(x, float64(e.model.N)*e.scales.Length), e.reach(x)
	for i := range e.segments {
		positions := e.node(scales, i)[:e.model.N]
		for car := range positions {
			positions[car] = reach
		}
	}
	return scales
}

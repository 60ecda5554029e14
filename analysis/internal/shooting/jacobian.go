package shooting

import (
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/krylov"
	"ringroad/analysis/internal/periodic"
)

// A Jacobian serves on a surface for points that are identical. On a curve it serves for Newton's
// further iterates, while they are similar and each correction is at most a share of the last.
const identicalJacobian, similarJacobian, slowestContraction = 1e-4, 0.15, 0.2

// In a solution of Newton's equations, the period must close to this share of the whole change.
const linearTolerance = 1e-5

// That of a doubled wave serves within this share of the difference between its halves.
const ofSplit = 0.03

// jacobian is the linearisation at a point.
type jacobian struct {
	march
	mesh mesh
	at   []float64
	// iterate is where its last correction led, and correction is that one's size. The iterate is nil if that gained too little.
	iterate    []float64
	correction float64
	// system is the last one that it has served.
	system *newtonSystem
}

// ends returns where each segment ends, and visits each while it is recorded.
func (e *equations) ends(x []float64, visit func(segment int)) ([][]float64, error) {
	if !(x[periodic.Period] > 0) {
		return nil, continuation.ErrDiverged
	}
	if e.carSteps(x, e.step) > mostCarSteps {
		return nil, errLongPeriod
	}
	ends := make([][]float64, e.segments)
	for i := range ends {
		var err error
		if ends[i], err = e.shoot(x, i); err != nil {
			return nil, err
		}
		if blownUp(ends[i]) {
			return nil, continuation.ErrDiverged
		}
		if visit != nil {
			visit(i)
		}
	}
	return ends, nil
}

func blownUp(node []float64) bool {
	size := krylov.Dot(node, node)
	return math.IsNaN(size) || math.IsInf(size, 0)
}

// marchAlong linearises the segments, and finds the dominant basis. It reuses the memory of some stretches.
func (e *equations) marchAlong(x []float64, spare []stretch) (m march, ends [][]float64, err error) {
	m.shifts = make([][][]float64, e.segments)
	model, duration, nudge := e.modelAt(x), e.duration(x), 1e-4*e.scales.Time
	var before *floquet.Stretch
	ends, err = e.ends(x, func(i int) {
		s := &floquet.Stretch{}
		if i < len(spare) {
			s = spare[i].(*floquet.Stretch)
		}
		s.Set(model, duration, e.step, e.rows, e.way.at, before)
		m.stretches, before = append(m.stretches, s), s
		inTime := difference(e.nodeAt(e.way.at, duration+nudge, spacing{}), e.nodeAt(e.way.at, duration-nudge, spacing{}), 2*nudge)
		m.shifts[(i+1)%e.segments] = [][]float64{inTime}
		if !e.kind.Rotating {
			m.shifts[(i+1)%e.segments] = [][]float64{e.alongRoad(), inTime}
		}
	})
	if err == nil {
		*e.dominant = e.dominant.on(e.step/e.scales.Time, e.rows, e.model.N)
		m.settle(e.dominant, e.model.N, e.nodeSize())
	}
	return m, ends, err
}

func (e *equations) alongRoad() []float64 {
	row := slices.Concat(slices.Repeat([]float64{1}, e.model.N), make([]float64, e.model.N))
	return slices.Repeat(row, e.rows)
}

func (j *jacobian) servesAt(x []float64, e *equations) bool {
	if j.mesh != e.mesh {
		return false
	}
	distance := continuation.Size(continuation.Moved(x, -1, j.at), e.Scales(x))
	switch {
	case len(e.free) > 1: // a surface's tangents are differenced
		return distance < identicalJacobian
	case e.kind.Cycles > 1 && distance > ofSplit*e.split(x): // it is singular where the halves of a doubled wave meet
		return false
	default:
		return distance < similarJacobian && slices.Equal(x, j.iterate)
	}
}

// note records a correction that the Jacobian has given at x.
func (j *jacobian) note(x, correction, scales []float64) {
	size := continuation.Size(correction, scales)
	j.iterate = nil
	if size < slowestContraction*j.correction {
		j.iterate = continuation.Moved(x, 1, correction)
	}
	j.correction = size
}

// lineariseAt renews the Jacobian unless the last one will do, and returns where the segments end.
func (e *equations) lineariseAt(x []float64) ([][]float64, error) {
	var spare []stretch
	if last := e.jacobian; last != nil {
		if last.servesAt(x, e) {
			return e.ends(x, nil)
		}
		spare, e.jacobian = last.stretches, nil
	}
	m, ends, err := e.marchAlong(x, spare)
	if err != nil {
		return nil, err
	}
	j := &jacobian{march: m, mesh: e.mesh, at: x, correction: math.Inf(1)}
	for scalar := range e.free.Scalars() {
		forcing, err := e.endsBy(scalar, x, ends, m.shifts)
		if err != nil {
			return nil, err
		}
		j.addScalar(forcing)
	}
	const inRuns = 25 // what the runs and the derivatives cost, in directions
	e.jacobian, e.growth = j, j.worstGrowth()
	e.work += e.carSteps(x, e.step) * float64(inRuns+2*j.rank())
	return ends, nil
}

// endsBy returns the derivative of the segments' ends by a scalar.
func (e *equations) endsBy(scalar int, x []float64, ends [][]float64, shifts [][][]float64) (slopes [][]float64, err error) {
	if scalar >= periodic.FirstFree {
		nudge := 1e-6 * e.Scales(x)[scalar]
		slopes, err = e.ends(continuation.Moved(x, nudge, continuation.Unit(scalar, len(x))), nil)
		for i := range slopes {
			difference(slopes[i], ends[i], nudge)
		}
		return slopes, err
	}
	share := 1 / float64(e.segments)
	for i := range e.segments {
		slope, atEnd := make([]float64, e.nodeSize()), shifts[(i+1)%e.segments]
		if scalar == periodic.Period {
			krylov.AddScaled(slope, share, atEnd[len(atEnd)-1])
		}
		if !e.kind.Rotating { // the distance covered is the product of the two
			krylov.AddScaled(slope, -share*x[periodic.MeanSpeed+periodic.Period-scalar], atEnd[0])
		}
		slopes = append(slopes, slope)
	}
	return slopes, nil
}

// Work counts about the car-steps that the motions of a system's problem have taken so far.
func Work(system continuation.System) float64 {
	return continuation.SurfaceOf(system).(*equations).work
}

// Linearise implements [continuation.System].
func (e *equations) Linearise(x []float64, held []int) (correction []float64, tangents [][]float64, err error) {
	misses, err := e.lineariseAt(x)
	if err != nil {
		return nil, nil, err
	}
	j := e.jacobian
	if j.system == nil || !slices.Equal(j.system.held, held) {
		sides := func(c change) []float64 { return e.sideConditions(x, c) }
		if j.system, err = newNewtonSystem(&j.march, sides, held, linearTolerance); err != nil {
			return nil, nil, err
		}
	}
	for i := range misses {
		krylov.AddScaled(misses[i], -1, e.node(x, i+1))
	}
	wanted := make([]float64, j.trivial())
	if e.kind.Rotating {
		wanted = append(wanted, e.modelAt(x).L-x[periodic.MeanSpeed]*x[periodic.Period])
	}
	if correction, err = j.system.correction(misses, wanted); err != nil {
		return nil, nil, err
	}
	j.note(x, correction, e.Scales(x))
	return correction, j.system.tangents, nil
}

// sideConditions returns the phase conditions, which forbid a shift, and for a rotation the lap.
func (e *equations) sideConditions(x []float64, c change) []float64 {
	values := slices.Clone(c.coefficients[0][:e.jacobian.trivial()])
	if !e.kind.Rotating {
		return values
	}
	lap := x[periodic.Period]*c.scalars[periodic.MeanSpeed] + x[periodic.MeanSpeed]*c.scalars[periodic.Period]
	if length := e.free.UnknownOf(analysis.RingLength); length >= 0 {
		lap -= c.scalars[length]
	}
	return append(values, lap)
}

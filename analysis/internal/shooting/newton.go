package shooting

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/krylov"
	"ringroad/analysis/internal/periodic"
)

// Newton's equations are solved directly in the dominant basis, and by GMRES
// outside it. Little survives a period there, so that takes few steps.
const (
	// The period must close to this share of the whole change.
	linearTolerance = 1e-5
	mostLinearSteps = 40
)

// change is one of all unknowns, with the nodes split as in a [passage].
type change struct {
	scalars            []float64
	coefficients, rest [][]float64
}

// newtonSystem is the Jacobian with its side conditions.
type newtonSystem struct {
	*equations
	x       []float64
	held    []int
	overlap *mat.Dense
	// reduced gives the conditions in terms of the known coefficients and the scalars.
	reduced mat.LU
}

// Linearise implements [continuation.System].
func (e *equations) Linearise(x []float64, held []int) (correction []float64, tangents [][]float64, err error) {
	misses, err := e.lineariseAt(x)
	if err != nil {
		return nil, nil, err
	}
	for i := range misses {
		krylov.AddScaled(misses[i], -1, e.node(x, i+1))
	}
	s := e.newtonSystem(x, held)
	wanted := make([]float64, s.size())
	if e.kind.Rotating {
		wanted[s.size()-len(held)-1] = e.modelAt(x).L - x[periodic.MeanSpeed]*x[periodic.Period]
	}
	if correction, err = s.solve(misses, wanted); err != nil {
		return nil, nil, err
	}
	e.jacobian.note(x, correction, e.Scales(x))
	for i := range held {
		tangent, err := s.solve(nil, continuation.Unit(s.size()-len(held)+i, s.size()))
		if err != nil {
			return nil, nil, err
		}
		tangents = append(tangents, tangent)
	}
	return correction, tangents, nil
}

func (s *newtonSystem) size() int { return s.jacobian.rank() + s.free.Scalars() }

func (e *equations) newtonSystem(x []float64, held []int) *newtonSystem {
	s := &newtonSystem{equations: e, x: x, held: held, overlap: e.jacobian.overlap()}
	rank, matrix := e.jacobian.rank(), mat.NewDense(s.size(), s.size(), nil)
	for column := range s.size() {
		unit, p := continuation.Unit(column, s.size()), passage{}
		if column >= rank {
			p = e.jacobian.byScalar[column-rank]
		}
		matrix.SetCol(column, s.conditions(s.changeOf(unit, p)))
	}
	s.reduced.Factorize(matrix)
	return s
}

// changeOf completes a passage, given the known coefficients and then the scalars.
func (s *newtonSystem) changeOf(choice []float64, p passage) change {
	rank := s.jacobian.rank()
	return change{choice[rank:], s.jacobian.coefficients(choice[:rank], p.added), p.rest}
}

// conditions returns how far a change is from closing the period within the basis. Then come the
// phase conditions, which forbid a shift, for a rotation the lap, and the held unknowns.
func (s *newtonSystem) conditions(c change) []float64 {
	j, first, last := s.jacobian, c.coefficients[0], c.coefficients[s.segments]
	values := make([]float64, j.rank(), s.size())
	for i, direction := range j.bases[0] {
		values[i] = krylov.Dot(s.overlap.RawRowView(i), last) - first[i]
		if c.rest != nil {
			values[i] += krylov.Dot(direction, c.rest[s.segments]) - krylov.Dot(direction, c.rest[0])
		}
	}
	values = append(values, first[:j.trivial()]...)
	if s.kind.Rotating {
		lap := s.x[periodic.Period]*c.scalars[periodic.MeanSpeed] + s.x[periodic.MeanSpeed]*c.scalars[periodic.Period]
		if length := s.free.UnknownOf(analysis.RingLength); length >= 0 {
			lap -= c.scalars[length]
		}
		values = append(values, lap)
	}
	for _, unknown := range s.held {
		values = append(values, s.entry(c, unknown))
	}
	return values
}

func (s *newtonSystem) entry(c change, unknown int) (value float64) {
	if unknown < len(c.scalars) {
		return c.scalars[unknown]
	}
	node, index := (unknown-len(c.scalars))/s.nodeSize(), (unknown-len(c.scalars))%s.nodeSize()
	if c.rest != nil {
		value = c.rest[node][index]
	}
	for i, direction := range s.jacobian.bases[node] {
		value += c.coefficients[node][i] * direction[index]
	}
	return value
}

// meeting returns the change that has a start outside the basis, and meets the conditions.
func (s *newtonSystem) meeting(start []float64, forcing [][]float64, wanted []float64) change {
	p := s.jacobian.carry(start, forcing)
	lacking := continuation.Moved(wanted, -1, s.conditions(s.changeOf(make([]float64, s.size()), p)))
	choice := mat.NewVecDense(s.size(), nil)
	_ = s.reduced.SolveVecTo(choice, false, mat.NewVecDense(s.size(), lacking)) // a bad answer fails to converge
	for scalar, by := range s.jacobian.byScalar {
		weight := choice.AtVec(s.jacobian.rank() + scalar)
		for i, added := range by.added {
			krylov.AddScaled(p.rest[i+1], weight, by.rest[i+1])
			krylov.AddScaled(p.added[i], weight, added)
		}
	}
	return s.changeOf(choice.RawVector().Data, p)
}

func (s *newtonSystem) nodeOf(c change, node int) []float64 {
	return s.jacobian.combined(slices.Clone(c.rest[node]), node, c.coefficients[node])
}

// gap returns by how much the start of a change exceeds its end.
func (s *newtonSystem) gap(c change) []float64 {
	return continuation.Moved(s.nodeOf(c, 0), -1, s.nodeOf(c, s.segments))
}

// solve returns the change of all unknowns that closes the period and meets the conditions.
func (s *newtonSystem) solve(forcing [][]float64, wanted []float64) ([]float64, error) {
	c, none := s.meeting(make([]float64, s.nodeSize()), forcing, wanted), make([]float64, s.size())
	end, lacking := s.nodeOf(c, s.segments), continuation.Moved(make([]float64, s.nodeSize()), -1, s.gap(c))
	if share := math.Sqrt(krylov.Dot(lacking, lacking) / krylov.Dot(end, end)); share > linearTolerance {
		gapFrom := func(start []float64) []float64 { return s.gap(s.meeting(start, nil, none)) }
		start, err := krylov.Solve(gapFrom, lacking, linearTolerance/share, mostLinearSteps)
		if err != nil {
			return nil, continuation.ErrDiverged
		}
		c = s.meeting(start, forcing, wanted)
	}
	whole := slices.Clone(c.scalars)
	for node := range s.segments {
		whole = append(whole, s.nodeOf(c, node)...)
	}
	return whole, nil
}

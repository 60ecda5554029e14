package shooting

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/krylov"
)

// Newton's equations are solved directly in the dominant basis, and iteratively
// outside it. Little survives a period there, so that takes few steps.
const mostLinearSteps = 40

// passage is a disturbance of every node and of the end, apart from a free choice in the dominant basis.
type passage struct {
	// rest is what lies outside that basis, and added what each segment adds inside it.
	rest, added [][]float64
}

func (m *march) nodeSize() int { return len(m.bases[0][0]) }

// carry returns the passage from a start, while each segment adds its forcing if there is any.
func (m *march) carry(start []float64, forcing [][]float64) passage {
	p := passage{rest: [][]float64{start}}
	for i, segment := range m.stretches {
		next := make([]float64, len(start))
		if slices.ContainsFunc(p.rest[i], func(value float64) bool { return value != 0 }) {
			next = segment.Advance(p.rest[i])
		}
		if forcing != nil {
			krylov.AddScaled(next, 1, forcing[i])
		}
		p.rest, p.added = append(p.rest, next), append(p.added, remove(next, m.bases[i+1]))
	}
	return p
}

// addScalar adds the next scalar unknown, given the derivative of the segments' ends by it.
func (m *march) addScalar(slopes [][]float64) {
	m.byScalar = append(m.byScalar, m.carry(make([]float64, m.nodeSize()), slopes))
}

// change is one of all unknowns, with the nodes split as in a [passage].
type change struct {
	scalars            []float64
	coefficients, rest [][]float64
}

// add adds a multiple of another change.
func (c change) add(factor float64, other change) {
	krylov.AddScaled(c.scalars, factor, other.scalars)
	for node := range c.rest {
		krylov.AddScaled(c.coefficients[node], factor, other.coefficients[node])
		krylov.AddScaled(c.rest[node], factor, other.rest[node])
	}
}

// newtonSystem is a march with side conditions, and with some unknowns held.
type newtonSystem struct {
	*march
	sides func(change) []float64
	held  []int
	// The period must close to this share of the whole change.
	tolerance float64
	// endInStart is the march's overlap.
	endInStart *mat.Dense
	// reduced gives the conditions in terms of the known coefficients and the scalars.
	reduced mat.LU
	// tangents holds one for each held unknown.
	tangents [][]float64
	// outside closes the period outside the basis. tried holds the change that each of its directions makes.
	outside krylov.Solver
	tried   []change
}

func newNewtonSystem(m *march, sides func(change) []float64, held []int, tolerance float64) (*newtonSystem, error) {
	s := &newtonSystem{march: m, sides: sides, held: slices.Clone(held), tolerance: tolerance, endInStart: m.overlap()}
	matrix := mat.NewDense(s.size(), s.size(), nil)
	for column := range s.size() {
		unit, p := continuation.Unit(column, s.size()), passage{}
		if column >= s.rank() {
			p = s.byScalar[column-s.rank()]
		}
		matrix.SetCol(column, s.conditions(s.changeOf(unit, p)))
	}
	s.reduced.Factorize(matrix)
	for i := range held {
		tangent, err := s.solve(nil, continuation.Unit(s.size()-len(held)+i, s.size()))
		if err != nil {
			return nil, err
		}
		s.tangents = append(s.tangents, tangent)
	}
	return s, nil
}

// sign is that of the whole system's determinant. A direction that dies out has the factor −1, wherever it is
// counted. The part outside the basis can be negative while the basis lags behind the motion.
func (s *newtonSystem) sign() float64 {
	_, sign := s.reduced.LogDet()
	return sign * math.Pow(-1, float64(s.rank())) * s.outside.Sign()
}

func (s *newtonSystem) size() int { return s.rank() + len(s.byScalar) }

// correction returns Newton's, given by how much each segment misses the next node, and what the side conditions lack.
func (s *newtonSystem) correction(misses [][]float64, lacking []float64) ([]float64, error) {
	wanted := make([]float64, s.size())
	copy(wanted[s.rank():], lacking)
	return s.solve(misses, wanted)
}

// changeOf completes a passage, given the known coefficients and then the scalars.
func (s *newtonSystem) changeOf(choice []float64, p passage) change {
	return change{choice[s.rank():], s.coefficients(choice[:s.rank()], p.added), p.rest}
}

// conditions returns how far a change is from closing the period within the basis. Then come the side conditions and the held unknowns.
func (s *newtonSystem) conditions(c change) []float64 {
	end := len(s.stretches)
	values := make([]float64, s.rank(), s.size())
	for i, direction := range s.bases[0] {
		values[i] = krylov.Dot(s.endInStart.RawRowView(i), c.coefficients[end]) - c.coefficients[0][i]
		if c.rest != nil {
			values[i] += krylov.Dot(direction, c.rest[end]) - krylov.Dot(direction, c.rest[0])
		}
	}
	values = append(values, s.sides(c)...)
	for _, unknown := range s.held {
		values = append(values, s.entry(c, unknown))
	}
	return values
}

func (m *march) entry(c change, unknown int) (value float64) {
	if unknown < len(c.scalars) {
		return c.scalars[unknown]
	}
	node, index := (unknown-len(c.scalars))/m.nodeSize(), (unknown-len(c.scalars))%m.nodeSize()
	if c.rest != nil {
		value = c.rest[node][index]
	}
	for i, direction := range m.bases[node] {
		value += c.coefficients[node][i] * direction[index]
	}
	return value
}

// meeting returns the change that has a start outside the basis, and meets the conditions.
func (s *newtonSystem) meeting(start []float64, forcing [][]float64, wanted []float64) change {
	p := s.carry(start, forcing)
	lacking := continuation.Moved(wanted, -1, s.conditions(s.changeOf(make([]float64, s.size()), p)))
	choice := mat.NewVecDense(s.size(), nil)
	_ = s.reduced.SolveVecTo(choice, false, mat.NewVecDense(s.size(), lacking)) // a bad answer fails to converge
	for scalar, by := range s.byScalar {
		weight := choice.AtVec(s.rank() + scalar)
		for i, added := range by.added {
			krylov.AddScaled(p.rest[i+1], weight, by.rest[i+1])
			krylov.AddScaled(p.added[i], weight, added)
		}
	}
	return s.changeOf(choice.RawVector().Data, p)
}

func (s *newtonSystem) nodeOf(c change, node int) []float64 {
	return s.combined(slices.Clone(c.rest[node]), node, c.coefficients[node])
}

// gap returns by how much the start of a change exceeds its end.
func (s *newtonSystem) gap(c change) []float64 {
	return continuation.Moved(s.nodeOf(c, 0), -1, s.nodeOf(c, len(s.stretches)))
}

// solve returns the change of all unknowns that closes the period and meets the conditions.
func (s *newtonSystem) solve(forcing [][]float64, wanted []float64) ([]float64, error) {
	if len(s.tried) > mostLinearSteps {
		s.outside, s.tried = krylov.Solver{}, nil
	}
	c := s.meeting(make([]float64, s.nodeSize()), forcing, wanted)
	end := s.nodeOf(c, len(s.stretches))
	weights, err := s.outside.Solve(s.try, s.gap(c), s.tolerance*math.Sqrt(krylov.Dot(end, end)), mostLinearSteps)
	if err != nil {
		return nil, continuation.ErrDiverged
	}
	for i, weight := range weights {
		c.add(-weight, s.tried[i])
	}
	whole := slices.Clone(c.scalars)
	for node := range s.stretches {
		whole = append(whole, s.nodeOf(c, node)...)
	}
	return whole, nil
}

// try records the change that a start makes while the conditions hold, and returns its gap.
func (s *newtonSystem) try(start []float64) []float64 {
	c := s.meeting(start, nil, make([]float64, s.size()))
	s.tried = append(s.tried, c)
	return s.gap(c)
}

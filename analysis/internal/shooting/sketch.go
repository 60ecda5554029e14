package shooting

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ringroad/analysis/internal/continuation"
)

// A sketch's unknowns are these, and then its nodes. The progress leads from 0, for calmed drivers
// on an open road, to 1, for the real drivers and road works.
const (
	sketchPeriod = iota
	sketchProgress
	sketchScalars
)

// sketch is the equations of a rotation under the [leapfrog], on one mesh. It is a [continuation.Factoring].
type sketch struct {
	*sketching
	// The period has so many steps. A node holds so many rows.
	segments, steps, rows int
}

func (s *sketch) nodeSize() int { return s.model.N * s.rows }

func (s *sketch) node(x []float64, i int) []float64 {
	return x[sketchScalars+i%s.segments*s.nodeSize():][:s.nodeSize()]
}

func (s *sketch) step(x []float64) float64 { return x[sketchPeriod] / float64(s.steps) }

// firstStep returns where a segment begins. Segments may differ by a step, so that their number does not change the motion.
func (s *sketch) firstStep(segment int) int { return segment * s.steps / s.segments }

func (s *sketch) stepsOf(segment int) int { return s.firstStep(segment+1) - s.firstStep(segment) }

// fits reports whether a node's rows reach back one delay.
func (s *sketch) fits(x []float64) bool { return s.model.Delay < float64(s.rows-1)*s.step(x) }

func (s *sketch) stepperAt(x []float64) *leapfrog {
	const toPace, toLeader = 1, 1.5 // the rates at the start, in top speeds
	m, left := s.model, 1-x[sketchProgress]
	m.Eps *= x[sketchProgress]
	calm := calming{pace: m.L / x[sketchPeriod], toPace: left * toPace * m.V0, toLeader: left * toLeader * m.V0, clamping: left}
	return newLeapfrog(m, s.dampings, calm, s.step(x))
}

// misses returns by how much each segment misses the next node. It also fills their recurrences, if it is given any.
func (s *sketch) misses(x []float64, recurrences []recurrence) ([][]float64, error) {
	if !s.fits(x) {
		return nil, continuation.ErrDiverged
	}
	f, misses := s.stepperAt(x), make([][]float64, s.segments)
	for i := range misses {
		if recurrences == nil {
			misses[i] = f.run(s.node(x, i), s.stepsOf(i), nil)
		} else {
			misses[i] = f.linearise(s.node(x, i), s.stepsOf(i), &recurrences[i])
		}
		floats.Sub(misses[i], s.node(x, i+1))
		if blownUp(misses[i]) {
			return nil, continuation.ErrDiverged
		}
	}
	floats.AddConst(-s.model.L, misses[s.segments-1])
	return misses, nil
}

// Scales implements [continuation.System]. A length in them does not depend on the number of nodes.
func (s *sketch) Scales(x []float64) []float64 {
	const ofProgress, ofLap, usualSegments = 0.1, 1.5, 10
	scales := slices.Repeat([]float64{math.Inf(1)}, len(x))
	scales[sketchPeriod], scales[sketchProgress] = ofLap*x[sketchPeriod]/s.model.L, ofProgress
	ofPositions := slices.Repeat([]float64{math.Sqrt(float64(s.segments) / usualSegments)}, s.model.N)
	for i := range s.segments {
		copy(s.node(scales, i), ofPositions)
	}
	return scales
}

// marchAlong linearises the segments, and also returns their misses.
func (s *sketch) marchAlong(x []float64) (*march, [][]float64, error) {
	s.recurrences = slices.Grow(s.recurrences[:0], s.segments)[:s.segments]
	misses, err := s.misses(x, s.recurrences)
	if err != nil {
		return nil, nil, err
	}
	m := &march{shifts: make([][][]float64, s.segments)} // such long steps leave no shift exact
	for i := range s.recurrences {
		m.stretches = append(m.stretches, &s.recurrences[i])
	}
	for i, direction := range s.dominant.directions {
		if len(direction) != s.nodeSize() {
			s.dominant.directions[i] = slices.Repeat(direction[:s.model.N], s.rows)
		}
	}
	m.settle(&s.dominant, s.model.N, s.nodeSize())
	for scalar := range sketchScalars {
		nudge := 1e-8 * max(x[scalar], 1)
		slopes, err := s.misses(continuation.Moved(x, nudge, continuation.Unit(scalar, len(x))), nil)
		if err != nil {
			return nil, nil, err
		}
		for i := range slopes {
			difference(slopes[i], misses[i], nudge)
		}
		m.addScalar(slopes)
	}
	// These say what the runs and the solutions cost in directions, and what orthogonalising an entry costs in car-steps.
	const inRuns, ofEntry = 25, 0.25
	s.growth = m.worstGrowth()
	s.work += float64(s.model.N*s.steps*(inRuns+m.rank())) + ofEntry*float64(m.rank()*m.rank()*s.nodeSize()*s.segments)
	return m, misses, nil
}

// Factor implements [continuation.Factoring]. The cars' mean position at the first node fixes the phase.
func (s *sketch) Factor(x []float64, held int) (continuation.Factored, error) {
	const tolerance = 3e-3 // a much looser one gets the determinant's sign wrong
	m, misses, err := s.marchAlong(x)
	if err != nil {
		return continuation.Factored{}, err
	}
	phase := func(c change) []float64 {
		sum := 0.0
		for car := range s.model.N {
			sum += m.entry(c, sketchScalars+car)
		}
		return []float64{sum}
	}
	system, err := newNewtonSystem(m, phase, []int{held}, tolerance)
	if err != nil {
		return continuation.Factored{}, err
	}
	again := func(x []float64) ([]float64, error) {
		misses, err := s.misses(x, nil)
		if err != nil {
			return nil, err
		}
		return system.correction(misses, nil)
	}
	correction, err := system.correction(misses, nil)
	return continuation.Factored{Correction: correction, Tangent: system.tangents[0], Sign: system.sign(), Again: again}, err
}

// Linearise implements [continuation.System].
func (s *sketch) Linearise(x []float64, held []int) (correction []float64, tangents [][]float64, err error) {
	f, err := s.Factor(x, held[0])
	return f.Correction, [][]float64{f.Tangent}, err
}

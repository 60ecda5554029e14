package continuation

import (
	"slices"
)

// Tolerance says how accurately a point is solved.
type Tolerance struct {
	// Newton's method stops after a correction of this size.
	Newton float64
	// Mesh bounds the error of a [Discretised] system.
	Mesh float64
	// trust, if it is not 0, bounds the first correction. A guess that needs more is refused before any work is spent on it.
	trust float64
}

// forStep tightens the tolerance for a short step. The curve bends sharply there, and errors must stay small against the bend.
func (t Tolerance) forStep(size float64) Tolerance {
	const short, tightest = 0.1, 0.02
	factor := min(max(size/short, tightest), 1)
	return Tolerance{Newton: factor * t.Newton, Mesh: factor * t.Mesh}
}

const (
	mostIterations = 10
	// A correction may exceed both of the two before by this factor before the iteration is given up, unless it is tiny.
	mostGrowth, harmless = 2, 0.01
	// In the later half, two iterations must shrink it by this factor.
	leastGain = 0.7
)

// Solution is a zero of a system, with as many tangents as it has unknowns to spare.
type Solution struct {
	System   System
	X        []float64
	Tangents [][]float64
	// Correction is the size of the first one, which tells how good the guess was.
	Correction float64

	// shift is what all corrections have added to the guess, on the guess's own mesh.
	shift []float64
}

// Correct solves from a guess. It holds the coordinates that the guess's tangents
// change most, and returns tangents that change those just as much.
func Correct(guess Solution, tolerance Tolerance) (Solution, error) {
	held := guess.bestCoordinates(nil)
	s, err := newton(guess, held, tolerance)
	if err != nil {
		return Solution{}, err
	}
	first, shift := s.Correction, Moved(s.X, -1, guess.X)
	for pass := 0; err == nil; pass++ {
		var adapted *Adapted
		if adapted, err = adapt(s.System, s.X, tolerance.Mesh, pass); err != nil {
			break
		}
		s.System, s.X = adapted.System, adapted.X
		for i, tangent := range s.Tangents {
			s.Tangents[i] = adapted.Carry(tangent)
		}
		if adapted.Solved {
			break
		}
		held = s.bestCoordinates(slices.DeleteFunc(held, func(coordinate int) bool { return coordinate >= adapted.Kept }))
		// So near a solution, one correction mostly does.
		s, err = newton(s, held, Tolerance{Newton: max(tolerance.Newton, 100*tolerance.Mesh)})
	}
	s.Correction, s.shift = first, shift
	return s, err
}

func newton(s Solution, held []int, tolerance Tolerance) (Solution, error) {
	limit, previous, beforePrevious := 1.0, 0.0, 0.0
	for iteration := range mostIterations {
		correction, basis, err := s.System.Linearise(s.X, held)
		if err != nil {
			return Solution{}, err
		}
		size := Size(correction, s.System.Scales(s.X))
		if !(size < limit) || iteration >= mostIterations/2 && size > leastGain*beforePrevious {
			break
		}
		if iteration == 0 {
			s.Correction = size
		}
		if tolerance.trust > 0 && s.Correction > tolerance.trust {
			return Solution{}, errTooSharp
		}
		s.X = Moved(s.X, 1, correction)
		if size < tolerance.Newton {
			s.Tangents = continued(s.Tangents, basis, held)
			return s, nil
		}
		limit, previous, beforePrevious = min(max(mostGrowth*max(size, previous), harmless), 1), size, previous
	}
	return Solution{}, ErrDiverged
}

// bestCoordinates adds to those that are held the ones that best tell nearby solutions apart, by elimination with pivoting.
func (s Solution) bestCoordinates(held []int) []int {
	scales := s.System.Scales(s.X)
	if len(held) == 0 {
		held = append(held, largest(s.Tangents[0], scales))
	}
	if len(held) < len(s.Tangents) {
		held = append(held, largest(stillIn(held[0], s.Tangents), scales))
	}
	return held
}

// continued returns the combinations of a basis that agree with earlier tangents in the held coordinates.
func continued(earlier, basis [][]float64, held []int) [][]float64 {
	tangents := make([][]float64, len(earlier))
	for i, old := range earlier {
		tangents[i] = scaled(old[held[0]], basis[0])
		for j := 1; j < len(held); j++ {
			tangents[i] = Moved(tangents[i], old[held[j]], basis[j])
		}
	}
	return tangents
}

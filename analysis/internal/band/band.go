// Package band solves linear systems whose rows each touch a short run of
// columns, plus a few dense ones. gonum has no pivoted band LU.
package band

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// ErrSingular means that no pivot was left.
var ErrSingular = errors.New("the matrix is singular")

// Entry is a coefficient in a band column. Entries of one row may repeat a column, and then add up.
type Entry struct {
	Column int
	Value  float64
}

// System is a square system under construction. Its memory is reused after Reset.
//
// Elimination is Gaussian with partial pivoting, on a moving front: only rows
// that reach the current column are held. The cost is the size times the square of the band's width.
type System struct {
	columns, dense, sides int
	rows                  []row
	entries               []Entry
	tails                 []float64 // dense coefficients, then right-hand sides, for each row
	upper                 []float64
	pivots                []pivot
	front, spare          [][]float64
}

type row struct{ first, last, entryFrom, entryTo, tailAt int }

// pivot locates a row of the triangular factor: its band part, then its tail.
type pivot struct{ at, width int }

// Reset empties the system. The unknowns are the band columns and then the dense ones.
func (s *System) Reset(columns, dense, sides int) {
	s.columns, s.dense, s.sides = columns, dense, sides
	s.rows, s.entries, s.tails = s.rows[:0], s.entries[:0], s.tails[:0]
}

// Add appends an equation. tail holds its dense coefficients and then its right-hand sides.
func (s *System) Add(entries []Entry, tail []float64) {
	r := row{first: s.columns, entryFrom: len(s.entries), entryTo: len(s.entries) + len(entries), tailAt: len(s.tails)}
	for _, e := range entries {
		r.first, r.last = min(r.first, e.Column), max(r.last, e.Column)
	}
	s.rows, s.entries, s.tails = append(s.rows, r), append(s.entries, entries...), append(s.tails, tail...)
}

// Solve returns one solution for each right-hand side.
func (s *System) Solve() ([][]float64, error) {
	if err := s.eliminate(); err != nil {
		return nil, err
	}
	solutions := make([][]float64, s.sides)
	for side := range solutions {
		x := make([]float64, s.columns+s.dense)
		for j, p := range slices.Backward(s.pivots) {
			line, tail := s.upper[p.at:][:p.width], s.upper[p.at+p.width:][:s.dense+s.sides]
			sum := tail[s.dense+side]
			for i, known := range x[s.columns:] {
				sum -= tail[i] * known
			}
			if j >= s.columns {
				x[j] = sum / tail[j-s.columns]
				continue
			}
			for i, known := range x[j:][:len(line)] {
				sum -= line[i] * known
			}
			x[j] = sum / line[0]
		}
		solutions[side] = x
	}
	return solutions, nil
}

// eliminate fills the triangular factor. A row of the front holds its tail, then
// its band part from the current column on.
func (s *System) eliminate() error {
	slices.SortFunc(s.rows, func(a, b row) int { return cmp.Compare(a.first, b.first) })
	tail, widest := s.dense+s.sides, 0
	for _, r := range s.rows {
		widest = max(widest, r.last-r.first+1)
	}
	s.upper, s.pivots = s.upper[:0], s.pivots[:0]
	s.front, s.spare = s.front[:0], append(s.spare, s.front...)
	waiting, reach := s.rows, 0
	for j := range s.columns + s.dense {
		for ; len(waiting) > 0 && waiting[0].first <= j; waiting = waiting[1:] {
			s.admit(waiting[0], tail+widest)
			reach = max(reach, waiting[0].last+1)
		}
		lead, width := tail, reach-j
		if j >= s.columns {
			lead, width = j-s.columns, 0
		}
		top := s.takePivot(lead)
		if top == nil {
			return ErrSingular
		}
		s.pivots = append(s.pivots, pivot{len(s.upper), width})
		s.upper = append(append(s.upper, top[tail:tail+width]...), top[:tail]...)
		for _, other := range s.front {
			reduce(other[:tail+width], top[:tail+width], tail, other[lead]/top[lead])
		}
	}
	return nil
}

// admit spreads a row out, scaled so that its largest coefficient is 1.
func (s *System) admit(r row, size int) {
	var line []float64
	if last := len(s.spare) - 1; last >= 0 {
		line, s.spare = s.spare[last], s.spare[:last]
	}
	line = slices.Grow(line[:0], size)[:size]
	clear(line)
	tail := copy(line, s.tails[r.tailAt:][:s.dense+s.sides])
	for _, e := range s.entries[r.entryFrom:r.entryTo] {
		line[tail+e.Column-r.first] += e.Value
	}
	largest := 0.0
	for i, value := range line {
		if size := math.Abs(value); size > largest && (i < s.dense || i >= tail) {
			largest = size
		}
	}
	scale := 1 / largest
	for i := range line {
		line[i] *= scale
	}
	s.front = append(s.front, line)
}

// takePivot removes from the front the row with the largest leading coefficient.
// Its memory is valid until the next admit.
func (s *System) takePivot(lead int) []float64 {
	best, largest := -1, 0.0
	for i, line := range s.front {
		if size := math.Abs(line[lead]); size > largest {
			best, largest = i, size
		}
	}
	if best < 0 {
		return nil
	}
	top, last := s.front[best], len(s.front)-1
	s.front[best] = s.front[last]
	s.front, s.spare = s.front[:last], append(s.spare, top)
	return top
}

// reduce subtracts a multiple of the pivot row, and shifts the band part one column on.
func reduce(line, top []float64, tail int, factor float64) {
	for i, value := range top[:tail] {
		line[i] -= factor * value
	}
	if len(line) == tail {
		return
	}
	from := line[tail+1:]
	to, by := line[tail:][:len(from)], top[tail+1:][:len(from)]
	for i, value := range from {
		to[i] = value - factor*by[i]
	}
	line[len(line)-1] = 0
}

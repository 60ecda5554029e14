// Package band solves linear systems whose rows each touch a short run of columns
// round a circle, plus a few dense ones. gonum has no pivoted band LU.
package band

import (
	"errors"
	"slices"
)

// ErrSingular means that no pivot was left.
var ErrSingular = errors.New("the matrix is singular")

// RunLength is how many neighbouring columns a [Run] spans.
const RunLength = 7

// Run holds the coefficients of neighbouring band columns. Columns count on round the circle, so those of one row lie
// close together even where some are negative or beyond the last. Coefficients that meet in a column add up.
type Run struct {
	First  int
	Values [RunLength]float64
}

// System is a square system under construction. Its memory is reused after Reset.
//
// The circle is cut where the band is narrowest, and the columns just before the cut are treated as dense.
// The cost is the size times the square of the band's width.
type System struct {
	columns, dense, sides int
	rows                  []row
	runs                  []Run
	tails                 []float64 // dense coefficients, then right-hand sides, for each row
	front                 front
	// startingAt lists the rows that begin in each column, as the first of a chain through their next.
	startingAt []int
}

type row struct{ first, last, runFrom, runTo, tailAt, next int }

const noRow = -1

// Reset empties the system. The unknowns are the band columns and then the dense ones.
func (s *System) Reset(columns, dense, sides int) {
	s.columns, s.dense, s.sides = columns, dense, sides
	s.rows, s.runs, s.tails = s.rows[:0], s.runs[:0], s.tails[:0]
}

// Add appends an equation. tail holds its dense coefficients and then its right-hand sides.
func (s *System) Add(runs []Run, tail []float64) {
	r := row{runFrom: len(s.runs), runTo: len(s.runs) + len(runs), tailAt: len(s.tails)}
	if len(runs) > 0 {
		r.first, r.last = runs[0].First, runs[0].First
	}
	for i := range runs {
		r.first, r.last = min(r.first, runs[i].First), max(r.last, runs[i].First+RunLength-1)
	}
	s.rows, s.runs, s.tails = append(s.rows, r), append(s.runs, runs...), append(s.tails, tail...)
}

// Solve returns one solution for each right-hand side.
func (s *System) Solve() ([][]float64, error) {
	cut, border := s.narrowest()
	banded := s.columns - border
	s.cutOpen(cut, banded)
	s.front.reset(banded, s.columns, border+s.dense, s.sides)
	for column := range s.columns + s.dense {
		for i := s.startingAt[column]; i != noRow; i = s.rows[i].next {
			r := &s.rows[i]
			s.front.admit(r, s.runs[r.runFrom:r.runTo], s.tails[r.tailAt:][:s.dense+s.sides])
		}
		if !s.front.eliminate(column) {
			return nil, ErrSingular
		}
	}
	solutions := make([][]float64, s.sides)
	for side := range solutions {
		x := s.front.substitute(side)
		solutions[side] = slices.Concat(x[s.columns-cut:s.columns], x[:s.columns-cut], x[s.columns:])
	}
	return solutions, nil
}

// cutOpen counts the columns from a cut, and finds where each row begins and ends among the first few, the banded ones.
func (s *System) cutOpen(cut, banded int) {
	s.startingAt = s.startingAt[:0]
	for range s.columns + s.dense + 1 {
		s.startingAt = append(s.startingAt, noRow)
	}
	for i := range s.rows {
		r := &s.rows[i]
		r.first, r.last = banded, -1
		for j := r.runFrom; j < r.runTo; j++ {
			first := s.onCircle(s.runs[j].First - cut)
			s.runs[j].First = first
			if first < banded {
				r.first, r.last = min(r.first, first), max(r.last, first+RunLength-1)
			}
			if beyond := first + RunLength - 1 - s.columns; beyond >= 0 {
				r.first, r.last = 0, max(r.last, beyond)
			}
		}
		r.last = min(r.last, banded-1)
		r.next, s.startingAt[r.first] = s.startingAt[r.first], i
	}
}

func (s *System) onCircle(column int) int {
	for column < 0 {
		column += s.columns
	}
	for column >= s.columns {
		column -= s.columns
	}
	return column
}

// narrowest returns the column before which the fewest rows pass, and how far back those rows reach.
func (s *System) narrowest() (cut, border int) {
	changes := make([]int, s.columns)
	for _, r := range s.rows {
		changes[s.onCircle(r.first+1)]++
		changes[s.onCircle(r.last+1)]--
	}
	passing, fewest := 0, len(s.rows)
	for column, change := range changes {
		passing += change
		if passing < fewest {
			cut, fewest = column, passing
		}
	}
	for _, r := range s.rows {
		if back := s.onCircle(cut - r.first); back <= r.last-r.first {
			border = max(border, back)
		}
	}
	return cut, border
}

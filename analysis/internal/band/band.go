// Package band solves linear systems whose rows each touch a short run of columns
// round a circle, plus a few dense ones. gonum has no pivoted band LU.
package band

import (
	"errors"
	"slices"
)

// ErrSingular means that no pivot was left.
var ErrSingular = errors.New("the matrix is singular")

// Entry is a coefficient in a band column. Columns count on round the circle, so those of one row lie close
// together even where some are negative or beyond the last. Entries that meet in a column add up.
type Entry struct {
	Column int
	Value  float64
}

// System is a square system under construction. Its memory is reused after Reset.
//
// The circle is cut where the band is narrowest, and the columns just before the cut are treated as dense.
// The cost is the size times the square of the band's width.
type System struct {
	columns, dense, sides int
	rows                  []row
	entries               []Entry
	tails                 []float64 // dense coefficients, then right-hand sides, for each row
	front                 front
}

type row struct{ first, last, entryFrom, entryTo, tailAt int }

// Reset empties the system. The unknowns are the band columns and then the dense ones.
func (s *System) Reset(columns, dense, sides int) {
	s.columns, s.dense, s.sides = columns, dense, sides
	s.rows, s.entries, s.tails = s.rows[:0], s.entries[:0], s.tails[:0]
}

// Add appends an equation. tail holds its dense coefficients and then its right-hand sides.
func (s *System) Add(entries []Entry, tail []float64) {
	r := row{entryFrom: len(s.entries), entryTo: len(s.entries) + len(entries), tailAt: len(s.tails)}
	if len(entries) > 0 {
		r.first, r.last = entries[0].Column, entries[0].Column
	}
	for _, e := range entries {
		r.first, r.last = min(r.first, e.Column), max(r.last, e.Column)
	}
	s.rows, s.entries, s.tails = append(s.rows, r), append(s.entries, entries...), append(s.tails, tail...)
}

// Solve returns one solution for each right-hand side.
func (s *System) Solve() ([][]float64, error) {
	cut, border := s.narrowest()
	banded := s.columns - border
	for i := range s.entries {
		s.entries[i].Column = s.onCircle(s.entries[i].Column - cut)
	}
	for i := range s.rows {
		r := &s.rows[i]
		r.first, r.last = banded, -1
		for _, e := range s.entries[r.entryFrom:r.entryTo] {
			if e.Column < banded {
				r.first, r.last = min(r.first, e.Column), max(r.last, e.Column)
			}
		}
	}
	slices.SortFunc(s.rows, func(a, b row) int { return a.first - b.first })
	s.front.reset(banded, border+s.dense, s.sides)
	waiting := s.rows
	for column := range s.columns + s.dense {
		for ; len(waiting) > 0 && waiting[0].first <= column; waiting = waiting[1:] {
			r := waiting[0]
			s.front.admit(r, s.entries[r.entryFrom:r.entryTo], s.tails[r.tailAt:][:s.dense+s.sides])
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

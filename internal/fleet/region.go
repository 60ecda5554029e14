package fleet

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"ringroad/analysis"
	"ringroad/sim"
)

const (
	// Rows is how many values of the parameter a region has.
	Rows = 48
	// mostColumns bounds how many numbers of cars it has.
	mostColumns = 25
	// Jams are simulated in every so many rows, and between those only where the outcomes differ.
	simulatedEvery = 8
)

// Region says how a ring fares against the number of automated cars and one parameter.
type Region struct {
	Along analysis.Range
	// Counts holds each column's number of automated cars, from none to all.
	Counts []int
	// Fates holds the columns of each row.
	Fates [Rows][]analysis.Fate
	// Clearing holds each row's first column that is stable and also clears a jam, or the number of columns.
	// It is −1 while that is not known.
	Clearing [Rows]int
}

// Value returns the parameter in the middle of a row.
func (r *Region) Value(row int) float64 { return r.Along.At((float64(row) + 0.5) / Rows) }

// Outlasting reports whether smooth traffic is stable in a cell, but a jam stays all the same.
func (r *Region) Outlasting(row, column int) bool {
	return r.Fates[row][column] == analysis.Fades && column < r.Clearing[row]
}

// Survey returns a region. It shows that to report once the fates are known, and again as the jams are simulated.
func Survey(ctx context.Context, m sim.Model, along analysis.Range, report func(*Region)) (*Region, error) {
	m.Auto = 1
	if err := along.Check(m); err != nil {
		return nil, err
	}
	s := &survey{Region: Region{Along: along, Counts: countsFor(m.N)}, ctx: ctx, model: m, report: report}
	for row := range Rows {
		s.Clearing[row] = -1
		at := along.Parameter.With(m, s.Value(row))
		for _, at.Auto = range s.Counts {
			fate, err := analysis.FateOf(at)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			s.Fates[row] = append(s.Fates[row], fate)
		}
	}
	report(&s.Region)
	s.simulate(0, 0)
	for from := 0; from < Rows-1; from += simulatedEvery {
		to := min(from+simulatedEvery, Rows-1)
		s.simulate(to, s.Clearing[from])
		s.fillBetween(from, to)
	}
	return &s.Region, s.err
}

// countsFor lists every number on a short ring. On a long one they lie ever further apart, as the first few matter most.
func countsFor(cars int) []int {
	counts := make([]int, min(cars+1, mostColumns))
	last := len(counts) - 1
	for i := range counts {
		counts[i] = i + (cars-last)*i*i*i/(last*last*last)
	}
	return counts
}

// survey finds where jams stay. It takes it that more cars clear a jam whenever fewer do.
type survey struct {
	Region
	ctx    context.Context
	model  sim.Model
	report func(*Region)
	err    error
	// jam is the drivers' own, which serves every row if the parameter is a controller's.
	jam sim.Start
}

func (s *survey) stableColumns(row int) (columns []int) {
	for column, fate := range s.Fates[row] {
		if fate == analysis.Fades {
			columns = append(columns, column)
		}
	}
	return columns
}

// simulate searches a row's stable columns, first around a guess.
func (s *survey) simulate(row, guess int) {
	stable := s.stableColumns(row)
	s.Clearing[row] = len(s.Counts)
	if len(stable) == 0 || s.err != nil {
		return
	}
	m := s.Along.Parameter.With(s.model, s.Value(row))
	if s.jam.X == nil || slices.Contains(analysis.Parameters(m.Manual()), s.Along.Parameter) {
		s.jam, s.err = driversJam(s.ctx, m)
	}
	clears := func(i int) bool {
		m.Auto = s.Counts[stable[i]]
		outcome, err := outcomeFrom(s.ctx, m, s.jam)
		s.err = cmp.Or(s.err, err)
		return !outcome.Stays
	}
	if first := firstTrue(len(stable), min(sort.SearchInts(stable, guess), len(stable)-1), clears); first < len(stable) {
		s.Clearing[row] = stable[first]
	}
	s.report(&s.Region)
}

// firstTrue is [sort.Search] that gallops out from a guess.
func firstTrue(n, guess int, holds func(int) bool) int {
	low, high := -1, n // it fails at low, and holds at high
	for i, stride := guess, 1; low < i && i < high; stride *= 2 {
		if holds(i) {
			high, i = i, max(i-stride, 0)
		} else {
			low, i = i, min(i+stride, n-1)
		}
	}
	return low + 1 + sort.Search(high-low-1, func(i int) bool { return holds(low + 1 + i) })
}

// fillBetween settles the rows between two simulated ones. It simulates another while some stable cell is in doubt.
func (s *survey) fillBetween(from, to int) {
	low, high := min(s.Clearing[from], s.Clearing[to]), max(s.Clearing[from], s.Clearing[to])
	inDoubt := slices.ContainsFunc(s.Fates[from+1:to], func(row []analysis.Fate) bool {
		return slices.Contains(row[low:high], analysis.Fades)
	})
	if inDoubt {
		middle := (from + to) / 2
		s.simulate(middle, (low+high)/2)
		s.fillBetween(from, middle)
		s.fillBetween(middle, to)
		return
	}
	for row := from + 1; row < to; row++ {
		s.Clearing[row] = low
	}
}

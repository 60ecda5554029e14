package band

import (
	"math"
	"slices"

	"ringroad/analysis/internal/krylov"
)

// front does Gaussian elimination with partial pivoting. It holds only the rows that reach the present column.
type front struct {
	banded, dense, sides int
	circle               int // the columns round it
	lines, spare         []line
	// upper holds the rows of the triangular factor: the band part of each from its pivot on, and then its tail.
	upper  []float64
	pivots []pivot
}

// line is a row of the front. Its values are those of every unknown, and
// then the right-hand sides. In the band, those beyond last are stale.
type line struct {
	values []float64
	last   int
	// weight would make its largest coefficient 1, so that rows compare fairly as pivots.
	weight float64
}

type pivot struct{ at, width int }

func (f *front) reset(banded, circle, dense, sides int) {
	f.banded, f.circle, f.dense, f.sides = banded, circle, dense, sides
	f.upper, f.pivots = f.upper[:0], f.pivots[:0]
	f.lines, f.spare = f.lines[:0], append(f.spare, f.lines...)
}

// admit spreads a row out.
func (f *front) admit(r *row, runs []Run, tail []float64) {
	var values []float64
	if last := len(f.spare) - 1; last >= 0 {
		values, f.spare = f.spare[last].values, f.spare[:last]
	}
	size := f.banded + f.dense + f.sides
	values = slices.Grow(values[:0], size)[:size]
	inBand, beyond := values[r.first:max(r.last+1, r.first)], values[f.banded:]
	clear(inBand)
	clear(beyond)
	copy(values[size-len(tail):], tail)
	for i := range runs {
		runs[i].addTo(values[:f.circle])
	}
	weight := 1 / largestOf(beyond[:f.dense], largestOf(inBand, 0))
	f.lines = append(f.lines, line{values, r.last, weight})
}

func (r *Run) addTo(circle []float64) {
	if r.First+RunLength > len(circle) {
		for i, value := range r.Values {
			circle[(r.First+i)%len(circle)] += value
		}
		return
	}
	sum, v := (*[RunLength]float64)(circle[r.First:]), &r.Values
	*sum = [RunLength]float64{sum[0] + v[0], sum[1] + v[1], sum[2] + v[2], sum[3] + v[3], sum[4] + v[4], sum[5] + v[5], sum[6] + v[6]}
}

// largestOf returns the largest size among some values and one that is known.
func largestOf(values []float64, largest float64) float64 {
	for _, value := range values {
		if size := math.Abs(value); size > largest {
			largest = size
		}
	}
	return largest
}

// eliminate clears a column in all rows but one, which goes to the factor. It reports false if there is no pivot.
func (f *front) eliminate(column int) bool {
	best, largest := -1, 0.0
	for i := range f.lines {
		l := &f.lines[i]
		if size := l.weight * math.Abs(l.values[column]); size > largest && (column <= l.last || column >= f.banded) {
			best, largest = i, size
		}
	}
	if best < 0 {
		return false
	}
	top, last := f.lines[best], len(f.lines)-1
	f.lines[best] = f.lines[last]
	f.lines, f.spare = f.lines[:last], append(f.spare, top)
	inBand, tailAt := top.values[column:max(top.last+1, column)], max(column, f.banded)
	tail := top.values[tailAt:]
	f.pivots = append(f.pivots, pivot{len(f.upper), len(inBand)})
	f.upper = append(append(f.upper, inBand...), tail...)
	for i := range f.lines {
		l := &f.lines[i]
		if column > l.last && column < f.banded || l.values[column] == 0 {
			continue
		}
		if l.last < top.last {
			clear(l.values[l.last+1 : top.last+1])
			l.last = top.last
		}
		factor := l.values[column] / top.values[column]
		krylov.AddScaled(l.values[column:][:len(inBand)], -factor, inBand)
		krylov.AddScaled(l.values[tailAt:][:len(tail)], -factor, tail)
	}
	return true
}

// substitute solves the triangular factor for one right-hand side.
func (f *front) substitute(side int) []float64 {
	x := make([]float64, f.banded+f.dense)
	for column, p := range slices.Backward(f.pivots) {
		inTail := x[max(column, f.banded):]
		row, tail := f.upper[p.at:], f.upper[p.at+p.width:]
		known := krylov.Dot(x[column:][:p.width], row) + krylov.Dot(inTail, tail)
		x[column] = (tail[len(inTail)+side] - known) / row[0]
	}
	return x
}

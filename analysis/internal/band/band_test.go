package band

import (
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"ringroad/internal/modeltest"
)

func TestSolveAgreesWithDenseLU(t *testing.T) {
	r := modeltest.Source(1)
	var s System
	for range 50 {
		columns, dense := 5+r.IntN(60), r.IntN(3)
		size := columns + dense
		a, b := mat.NewDense(size, size, nil), mat.NewVecDense(size, nil)
		s.Reset(columns, dense, 1)
		for _, i := range r.Perm(size) {
			runs := []Run{{First: i - 3 - r.IntN(4)}, {First: i - r.IntN(4)}}
			for k := range runs {
				for j := range RunLength {
					value, column := r.NormFloat64(), (runs[k].First+j+2*columns)%columns
					a.Set(i, column, a.At(i, column)+value)
					runs[k].Values[j] = value
				}
			}
			var tail []float64
			for j := columns; j < size; j++ {
				a.Set(i, j, r.NormFloat64())
				tail = append(tail, a.At(i, j))
			}
			b.SetVec(i, r.NormFloat64())
			s.Add(runs, append(tail, b.AtVec(i)))
		}
		var want mat.VecDense
		if err := want.SolveVec(a, b); err != nil {
			t.Fatal(err)
		}
		for i, got := range modeltest.Must(s.Solve())[0] {
			if math.Abs(got-want.AtVec(i)) > 1e-9*mat.Norm(&want, 2) {
				t.Fatalf("unknown %d is %v, want %v", i, got, want.AtVec(i))
			}
		}
	}
}

func TestASingularSystemIsRefused(t *testing.T) {
	var s System
	s.Reset(2, 0, 1)
	s.Add([]Run{{Values: [RunLength]float64{1, 2}}}, []float64{1})
	s.Add([]Run{{Values: [RunLength]float64{2, 4}}}, []float64{1})
	if _, err := s.Solve(); !errors.Is(err, ErrSingular) {
		t.Errorf("got %v", err)
	}
}

package krylov_test

import (
	"errors"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/krylov"
)

// diagonal is a map that remembers what it has been applied to.
type diagonal struct {
	entries    []float64
	directions [][]float64
}

func (d *diagonal) apply(x []float64) []float64 {
	d.directions = append(d.directions, x)
	return floats.MulTo(make([]float64, len(x)), d.entries, x)
}

// nearIdentity differs from the identity in its first entries.
func nearIdentity(first ...float64) *diagonal {
	return &diagonal{entries: slices.Concat(first, slices.Repeat([]float64{1}, 40))}
}

func TestASolverReusesItsDirections(t *testing.T) {
	var solver krylov.Solver
	d, steps := nearIdentity(3, -0.5, 0.2, 7, 0.01), 0
	for seed := range uint64(8) {
		b, before := floquet.Noise(len(d.entries), seed), len(d.directions)
		weights, err := solver.Solve(d.apply, b, 1e-9, 10)
		x := make([]float64, len(b))
		for i, weight := range weights {
			floats.AddScaled(x, weight, d.directions[i])
		}
		if off := floats.Distance(x, floats.DivTo(b, b, d.entries), 2); err != nil || off > 1e-6 {
			t.Fatalf("seed %d: off by %v, %v", seed, off, err)
		}
		steps = len(d.directions) - before
	}
	if steps > 2 {
		t.Errorf("the last solution took %d steps, and the first needs 6", steps)
	}
}

func TestASolverKnowsTheSignOfTheDeterminant(t *testing.T) {
	for want, d := range map[float64]*diagonal{-1: nearIdentity(3, -0.5, 0.2), 1: nearIdentity(-3, -0.5, 0.2)} {
		var solver krylov.Solver
		if _, err := solver.Solve(d.apply, floquet.Noise(len(d.entries), 1), 1e-9, 10); err != nil || solver.Sign() != want {
			t.Errorf("%v: sign %v, %v", d.entries[:3], solver.Sign(), err)
		}
	}
}

func TestASolverSaysWhenItsStepsDoNotSuffice(t *testing.T) {
	var solver krylov.Solver
	d := nearIdentity(2, 3, 4, 5, 6)
	if _, err := solver.Solve(d.apply, floquet.Noise(len(d.entries), 1), 1e-9, 3); !errors.Is(err, krylov.ErrStalled) {
		t.Errorf("got %v", err)
	}
}

package continuation

import (
	"errors"
	"math"
	"testing"
)

// Factor serves curves in a plane.
func (f implicit) Factor(x []float64, held int) (Factored, error) {
	correction, tangents, err := f.Linearise(x, []int{held})
	_, gradient := f(x)
	free := 1 - held
	again := func(x []float64) ([]float64, error) {
		value, _ := f(x)
		return scaled(-value/gradient[free], Unit(free, 2)), nil
	}
	return Factored{correction, tangents[0], math.Copysign(1, gradient[free]*float64(held-free)), again}, err
}

func follow(h *Homotopy) (steps int, err error) {
	for reached := false; err == nil && !reached && steps < 2000; steps++ {
		reached, err = h.Advance()
	}
	return steps, err
}

func endOf(f System, start []float64) (end []float64, steps int, err error) {
	h, err := NewHomotopy(f, start, 0)
	if err != nil {
		return nil, 0, err
	}
	steps, err = follow(h)
	return h.Head().X, steps, err
}

// The curve x = y/40 + sin(y)/4 folds ten times before it first has x = 1, which is at y = 32.2955.
func TestAHomotopyPassesFoldsToItsEnd(t *testing.T) {
	snake := implicit(func(x []float64) (float64, []float64) {
		return x[1]/40 + math.Sin(x[1])/4 - x[0], []float64{-1, 1./40 + math.Cos(x[1])/4}
	})
	end, steps, err := endOf(snake, []float64{0, 0})
	if err != nil {
		t.Fatal(err)
	}
	solved, _, err := Solve(Point{snake, end, Unit(0, 2)}, tight)
	if err != nil || math.Abs(solved.X[1]-32.2955) > 1e-4 || steps > 100 {
		t.Errorf("at %v after %d steps: %v", solved.X, steps, err)
	}
}

func TestAHomotopySaysWhereItsCurveEnds(t *testing.T) {
	root := implicit(func(x []float64) (float64, []float64) {
		return math.Sqrt(0.5-x[0]) + x[1], []float64{-0.5 / math.Sqrt(0.5-x[0]), 1}
	})
	if end, _, err := endOf(root, []float64{0, -math.Sqrt(0.5)}); !errors.Is(err, errLost) || math.Abs(end[0]-0.5) > 0.01 {
		t.Errorf("at %v: %v", end, err)
	}
}

// remeshed asks for another system in its place.
type remeshed struct {
	implicit
	next System
}

func (r remeshed) Adapt(x []float64, _ float64, _ int) (*Adapted, error) {
	adapted := Unchanged(r.next, x)
	adapted.Solved = false
	return adapted, nil
}

func TestANewMeshDoesNotCarryAHomotopyPastItsEnd(t *testing.T) {
	line := func(offset float64) implicit {
		return func(x []float64) (float64, []float64) { return x[1] - x[0] + offset, []float64{-1, 1} }
	}
	if end, steps, err := endOf(remeshed{line(0), line(3)}, []float64{0, 0}); err != nil || math.Abs(end[0]-1) > 1e-9 {
		t.Errorf("at %v after %d steps: %v", end, steps, err)
	}
}

// refinable is a coarse system that asks for a fine one once it is told to.
type refinable struct {
	implicit
	fine *implicit
}

func (r refinable) Adapt(x []float64, tolerance float64, pass int) (*Adapted, error) {
	if *r.fine == nil {
		return Unchanged(r, x), nil
	}
	return remeshed{next: *r.fine}.Adapt(x, tolerance, pass)
}

// The fine curve is y = x⁸, and also a circle round (0.9, 0) that the coarse one, y = 0, ends beside.
func TestAHomotopyLeavesAClosedLoopThatAFinerMeshHasPutItOn(t *testing.T) {
	fine := implicit(func(x []float64) (float64, []float64) {
		way, loop := x[1]-math.Pow(x[0], 8), math.Hypot(x[0]-0.9, x[1])
		return way * (loop - 0.08), []float64{
			-8*math.Pow(x[0], 7)*(loop-0.08) + way*(x[0]-0.9)/loop,
			loop - 0.08 + way*x[1]/loop,
		}
	})
	var wanted implicit
	flat := refinable{func(x []float64) (float64, []float64) { return x[1], []float64{0, 1} }, &wanted}
	h, err := NewHomotopy(flat, []float64{-20, 0}, 0)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := follow(h); err != nil {
		t.Fatal(err)
	}
	wanted = fine
	if err := h.Refine(); err != nil || h.Head().X[1] > 0.1 {
		t.Fatalf("not on the loop but at %v: %v", h.Head().X, err)
	}
	if _, err := follow(h); err != nil || math.Abs(h.Head().X[0]-1) > 1e-9 || math.Abs(h.Head().X[1]-1) > 0.1 {
		t.Errorf("at %v: %v", h.Head().X, err)
	}
}

package phase

import (
	"math"
	"slices"
	"testing"

	"ringroad/analysis"
	"ringroad/analysis/internal/family"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func must[T any](value T, err error) T { return modeltest.Must(value, err) }

func planeOf(x analysis.Parameter, left, right float64, y analysis.Parameter, bottom, top float64) analysis.Plane {
	return analysis.Plane{X: analysis.Range{Parameter: x, From: left, To: right}, Y: analysis.Range{Parameter: y, From: bottom, To: top}}
}

func branchesThrough(t *testing.T, m sim.Model) *family.Family {
	return must(family.Follow(t.Context(), m, 1, must(analysis.RingLength.Range(m))))
}

// Branches along L, a second method, must meet each curve of the plane where it says.
func TestCurvesAgreeWithBranches(t *testing.T) {
	m, plane := sim.Default(), planeOf(analysis.RingLength, 0.14, 28, analysis.Sensitivity, 0.3, 6)
	m.N = 7
	d := must(Survey(t.Context(), m, 1, plane, func(*Diagram) {}))
	kinds := map[Kind]int{}
	for _, curve := range d.Curves {
		kinds[curve.Kind]++
		m = plane.With(m, curve.Points[len(curve.Points)/2])
		f := branchesThrough(t, m)
		main, off := f.Main(), 0.0
		switch curve.Kind {
		case Fold:
			off = min(math.Abs(main[0].L/m.L-1), math.Abs(main[len(main)-1].L/m.L-1))
		case Collision:
			off = must(f.At(m.L))[0].Summary().MinHeadway
		case Stop:
			off = must(f.At(m.L))[0].Summary().MinSpeed - StoppingShare
		}
		if math.Abs(off) > 1e-4 {
			t.Errorf("%s at %+v is off by %v", curve.Kind, m, off)
		}
	}
	if kinds[Fold] != 2 || kinds[Collision] != 1 || kinds[Stop] != 1 || len(d.Degenerate) != 2 || d.Stopped != nil {
		t.Errorf("curves %v, degenerate %v, stopped %v", kinds, d.Degenerate, d.Stopped)
	}
}

// A simulated jam, a third method, lasts where the regions say that there is one.
func TestRegionsAgreeWithSimulation(t *testing.T) {
	for _, c := range []struct {
		model sim.Model
		plane analysis.Plane
	}{
		{modeltest.Orosz(7, 2), planeOf(analysis.RingLength, 0, 28, analysis.Delay, 0, 1.5)},
		{modeltest.Builtin("idm", 22, 230), planeOf(analysis.RingLength, 160, 900, analysis.OfLaw("a"), 0.2, 3)},
		{modeltest.Builtin("human", 12, 533.2), planeOf(analysis.OfLaw("b"), 0, 0.7, analysis.OfLaw("a"), 0.02, 0.8)},
	} {
		d := must(Survey(t.Context(), c.model, 1, c.plane, func(*Diagram) {}))
		if d.Stopped != nil {
			t.Errorf("%v: %v", c.plane, d.Stopped)
		}
		r, seen := modeltest.Source(1), map[bool]int{}
		for range 14 {
			x, y := 0.05+0.9*r.Float64(), 0.05+0.9*r.Float64()
			var around []bool
			for _, offset := range [][2]float64{{0, 0}, {-0.04, 0}, {0.04, 0}, {0, -0.04}, {0, 0.04}} {
				around = append(around, d.Jams.Holds(analysis.Point{X: c.plane.X.At(x + offset[0]), Y: c.plane.Y.At(y + offset[1])}))
			}
			if slices.Contains(around, !around[0]) {
				continue
			}
			m := c.plane.With(c.model, analysis.Point{X: c.plane.X.At(x), Y: c.plane.Y.At(y)})
			start := sim.JamStart(m)
			if waves := must(branchesThrough(t, m).At(m.L)); len(waves) > 0 { // a standing queue can be too weak a start
				start = waves[0].Motion().Start()
			}
			ring := must(sim.New(m, start))
			ring.Brake(0, 0.05*m.Scales().Speed)
			ring.AdvanceTo(3000)
			seen[around[0]]++
			if lasts := slices.Max(ring.Speeds())-slices.Min(ring.Speeds()) > 0.02*m.Scales().Speed; lasts != around[0] {
				t.Errorf("%v at (%.2f, %.2f): a jam lasts: %v", c.plane, x, y, lasts)
			}
		}
		if seen[true] < 2 || seen[false] < 2 {
			t.Errorf("%v: too few of one kind: %v", c.plane, seen)
		}
	}
}

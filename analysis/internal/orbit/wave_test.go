package orbit

import (
	"errors"
	"math"
	"strings"
	"testing"

	"ringroad/analysis"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func must[T any](value T, err error) T { return modeltest.Must(value, err) }

// drift is how far a simulation that starts on a wave is from it after a time.
func drift(m sim.Model, w *Wave, until float64) float64 {
	ring := must(sim.New(m, w.Start()))
	ring.AdvanceTo(until)
	x, v := make([]float64, m.N), make([]float64, m.N)
	w.State(until, x, v)
	largest := 0.0
	for j := range x {
		largest = max(largest, math.Abs(ring.Positions()[j]-x[j]), math.Abs(ring.Speeds()[j]-v[j]))
	}
	return largest
}

func TestASimulationStaysOnAStableWave(t *testing.T) {
	for _, m := range []sim.Model{sim.Default(), modeltest.Orosz(9, 2.9), modeltest.Seidel(10, 12)} {
		w := must(must(Trace(t.Context(), m, 1)).At(m.L))[0]
		if off := drift(m, w, 20*w.Period()); off > 1e-3 {
			t.Errorf("%+v: off by %v after 20 periods", m, off)
		}
	}
}

func TestWavesOfRandomModelsSolveTheModel(t *testing.T) {
	r := modeltest.Source(1)
	checked := 0
	for range 60 {
		m := modeltest.Mild(r)
		f := must(Trace(t.Context(), m, 1+r.IntN(min(m.N/2, 2))))
		if err := f.Stopped(); err != nil {
			t.Errorf("%+v: %v", m, err)
		}
		for _, w := range must(f.At(m.L)) {
			if checked++; drift(m, w, 3) > 1e-4 {
				t.Errorf("%+v: off by %v", m, drift(m, w, 3))
			}
		}
	}
	if checked < 15 {
		t.Errorf("only %d waves were checked", checked)
	}
}

// The error must be of fourth order. With any coefficient wrong, it would be of second.
func TestTheNormalFormPredictsSmallWaves(t *testing.T) {
	r := modeltest.Source(2)
	checked := 0
	for range 60 {
		m := modeltest.Mild(r)
		f := must(NewFamily(m, 1+r.IntN(m.N/2)))
		for _, o := range f.Onsets {
			errorAt := func(amplitude float64) float64 {
				at, _, err := f.solver.solve(f.solver.smallWave(o, amplitude), seedPins, fineTolerance)
				got := must(at, err).Summary()
				want := o.Predict(got.Amplitude)
				return math.Abs(got.L/want.L-1) + math.Abs(got.Period/want.Period-1) + math.Abs(got.WaveSpeed-want.WaveSpeed)
			}
			amplitude := f.solver.seedAmplitude(o)
			if large, small := errorAt(amplitude), errorAt(amplitude/2); small > large/12+1e-10 {
				t.Errorf("%+v: errors %v and %v", m, large, small)
			}
			checked++
		}
	}
	if checked < 20 {
		t.Errorf("only %d Hopf points were checked", checked)
	}
}

func TestAWaveRightBesideAHopfPointIsFound(t *testing.T) {
	f := must(Trace(t.Context(), modeltest.Orosz(9, 2), 1))
	waves := must(f.At(f.Onsets[1].L + 1e-4))
	if len(waves) != 2 || waves[1].Summary().Amplitude > 0.002 {
		t.Errorf("got %d waves", len(waves))
	}
}

func TestABranchEndsOnTheEdgeOfTheAllowedRange(t *testing.T) {
	m := modeltest.Orosz(9, 2)
	m.Alpha = 0.3
	f := must(Trace(t.Context(), m, 1))
	for _, b := range f.Branches {
		if end := b.Points[len(b.Points)-1]; b.Stopped != nil || b.To != nil || math.Abs(end.L-9*sim.MinHeadway) > 1e-12 {
			t.Errorf("ends at %+v, %v", end.Summary, b.Stopped)
		}
	}
	if len(f.Branches) != 2 {
		t.Errorf("%d branches", len(f.Branches))
	}
}

func TestAFailedBranchKeepsItsPointsAndSaysWhere(t *testing.T) {
	f := must(NewFamily(modeltest.Orosz(9, 2), 1))
	for range 10 {
		f.Extend()
	}
	f.solver.model.Delay = 3 // no wave nearby solves this model
	f.Extend()
	err := f.Stopped()
	if !errors.Is(err, analysis.ErrNoConvergence) || !strings.Contains(err.Error(), "stops at L = 24.") || len(f.Branches[0].Points) != 10 {
		t.Errorf("%d points, %v", len(f.Branches[0].Points), err)
	}
}

func TestTheLongestRing(t *testing.T) {
	f := must(Trace(t.Context(), modeltest.Orosz(MostCars, 2.1), 1))
	if len(f.Branches) != 1 || f.Branches[0].To == nil || math.Abs(must(f.At(1050))[0].Period()/(1161.492*5/3)-1) > 1e-6 {
		t.Errorf("%d branches, %v", len(f.Branches), f.Stopped())
	}
	if _, err := NewFamily(modeltest.Orosz(MostCars+1, 2.1), 1); err == nil || !strings.Contains(err.Error(), "too large") {
		t.Errorf("got %v", err)
	}
}

// Branches at one α, a second method, must meet each curve of the plane where it says.
func TestCurvesInThePlaneAgreeWithBranches(t *testing.T) {
	m := sim.Default()
	m.N = 7
	plane := must(Survey(t.Context(), m, 1, Window{Place{0.14, 0.3}, Place{28, 6}}, func(*Plane) {}))
	kinds := map[Kind]int{}
	for _, curve := range plane.Curves {
		kinds[curve.Kind]++
		p := curve.Places[len(curve.Places)/2]
		m.Alpha = p.Alpha
		f := must(Trace(t.Context(), m, 1))
		main, off := f.Main(), 0.0
		switch curve.Kind {
		case Fold:
			off = min(math.Abs(main[0].L/p.L-1), math.Abs(main[len(main)-1].L/p.L-1))
		case Collision:
			off = must(f.At(p.L))[0].Summary().MinHeadway
		case Stop:
			off = must(f.At(p.L))[0].Summary().MinSpeed - StoppingSpeed
		}
		if math.Abs(off) > 1e-4 {
			t.Errorf("%s at %+v is off by %v", curve.Kind, p, off)
		}
	}
	if kinds[Fold] != 2 || kinds[Collision] != 1 || kinds[Stop] != 1 || len(plane.Degenerate) != 2 || plane.Stopped != nil {
		t.Errorf("curves %v, degenerate %v, stopped %v", kinds, plane.Degenerate, plane.Stopped)
	}
}

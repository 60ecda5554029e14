package works

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"ringroad/analysis"
	"ringroad/analysis/internal/bifurcation"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func all(t *testing.T, m sim.Model) (found []Rotation) {
	if err := must(AlongWorks(t.Context(), m)).Each(t.Context(), m.Eps, func(r Rotation) bool {
		found = append(found, r)
		return true
	}); err != nil {
		t.Fatalf("%+v: %v", m, err)
	}
	return found
}

func TestCoexistingRotationsAreAllSolutions(t *testing.T) {
	m := withWorks(modeltest.Seidel(10, 18.5), 0.3)
	var unstable []int
	for _, r := range all(t, m) {
		if off := changeOverALap(must(sim.New(m, r.Start)), 0, r.Period); off > 1e-5 {
			t.Errorf("period %v: off by %v", r.Period, off)
		}
		unstable = append(unstable, r.Unstable())
	}
	if !slices.Equal(unstable, []int{0, 1, 0}) {
		t.Errorf("unstable multipliers: %v", unstable)
	}
}

func TestTheMultipliersArePowersOfTheReducedOnes(t *testing.T) {
	for _, m := range []sim.Model{withWorks(modeltest.Seidel(10, 10), 0.1), withWorks(modeltest.Orosz(30, 3), 0.1)} {
		r := must(Find(t.Context(), m))
		for _, want := range r.Values[:2] {
			if !slices.ContainsFunc(r.Reduced, func(z complex128) bool { return cmplx.Abs(cmplx.Pow(z, complex(float64(m.N), 0))/want-1) < 1e-3 }) {
				t.Errorf("n = %d: %v is no power of %v", m.N, want, r.Reduced)
			}
		}
	}
}

// The plane is traced by contours, and each place is then solved by a path along ε.
func TestThePlaneCountsTheStableRotations(t *testing.T) {
	everyTerm := modeltest.Orosz(4, 2)
	everyTerm.Delay, everyTerm.Aggression, everyTerm.TMin = 0.73, 0.3, 0.8
	source, seen := modeltest.Source(1), map[int]int{}
	for _, m := range []sim.Model{modeltest.Seidel(10, 10), everyTerm, withWorks(modeltest.Seidel(5, 5), 0, lorry)} {
		plane := must(Survey(t.Context(), m, func(*Plane) {}))
		if !plane.Bounded || len(plane.Stopped) > 0 {
			t.Fatalf("%+v: %v", m, plane.Stopped)
		}
		for range 25 {
			m.L = plane.Hopf[0] + 2*(plane.Hopf[1]-plane.Hopf[0])*source.Float64()
			for _, band := range plane.Column(m.L) {
				if m.Eps = (band.From + min(band.To, 0.4)) / 2; m.Eps-band.From < 0.02 {
					continue
				}
				stable := slices.DeleteFunc(all(t, m), func(r Rotation) bool { return r.Unstable() > 0 })
				if seen[band.Stable]++; len(stable) != band.Stable {
					t.Errorf("%+v: %d are stable, and the plane says %d", m, len(stable), band.Stable)
				}
			}
		}
	}
	if seen[0] < 10 || seen[1] < 10 || seen[2] < 3 {
		t.Errorf("too few of some kind: %v", seen)
	}
}

func TestOnTheCurveAPairLiesOnTheUnitCircle(t *testing.T) {
	for _, m := range []sim.Model{modeltest.Seidel(5, 5), withWorks(modeltest.Seidel(5, 5), 0, lorry)} {
		curves := slices.DeleteFunc(must(Survey(t.Context(), m, func(*Plane) {})).Curves, func(c Curve) bool { return c.Kind != bifurcation.Torus })
		places := slices.MaxFunc(curves, func(a, b Curve) int { return len(a.Places) - len(b.Places) }).Places
		if len(places) < 30 {
			t.Errorf("%+v: only %v", m, places)
		}
		for i := 3; i < len(places)-3; i += 4 {
			m.L, m.Eps = (places[i].L+places[i+1].L)/2, (places[i].Eps+places[i+1].Eps)/2
			onCircle := func(r Rotation) bool { return math.Abs(cmplx.Abs(r.Values[0])-1) < 3e-3 && imag(r.Values[0]) != 0 }
			if !slices.ContainsFunc(all(t, m), onCircle) {
				t.Errorf("%+v: no rotation here has such a pair", m)
			}
		}
	}
}

func TestTheBranchAlongLPassesBothFolds(t *testing.T) {
	m := withWorks(modeltest.Seidel(10, 10), 0.3)
	var kinds []bifurcation.Event
	var lengths []float64
	for _, p := range must(Branch(t.Context(), m, func(*bifurcation.Diagram) {})).Branches[0] {
		if p.Event != "" {
			kinds, lengths = append(kinds, p.Event), append(lengths, p.L)
		}
	}
	if !slices.Equal(kinds, []bifurcation.Event{bifurcation.Fold, bifurcation.Fold, bifurcation.Torus, bifurcation.Torus}) {
		t.Fatalf("got %v at %v", kinds, lengths)
	}
	for length, want := range map[float64]int{lengths[0] - 0.01: 1, lengths[0] + 0.01: 3, lengths[1] - 0.01: 3, lengths[1] + 0.01: 1} {
		if m.L = length; len(all(t, m)) != want {
			t.Errorf("L = %v: want %d rotations", length, want)
		}
	}
}

func TestTooLongARingIsRefusedAtOnce(t *testing.T) {
	m := modeltest.Seidel(MostCars+1, 200)
	_, errPlane := Survey(t.Context(), m, nil)
	_, errLorry := Find(t.Context(), withWorks(m, 0.1, lorry))
	if !errors.Is(errPlane, analysis.ErrNotApplicable) || !errors.Is(errLorry, analysis.ErrNotApplicable) {
		t.Errorf("got %v and %v", errPlane, errLorry)
	}
}

// On this short ring a queue that all but stands moves across the middle of the works.
func TestAStandingQueueMakesNoFalseFolds(t *testing.T) {
	m := withWorks(modeltest.Seidel(7, 2.9), 0.4)
	m.OV, m.V0, m.Alpha, m.Delay, m.TMin = sim.Rational, 2.46, 1.71, 0.106, 0.691
	var folds []float64
	for _, p := range must(Branch(t.Context(), m, func(*bifurcation.Diagram) {})).Branches[0] {
		if p.Event == bifurcation.Fold {
			folds = append(folds, p.L)
		}
	}
	if len(folds) != 2 || math.Abs(folds[0]-folds[1]) < 0.1 {
		t.Errorf("folds at %v", folds)
	}
	for _, r := range all(t, m) {
		at := r.Tracks[0].Position
		if last := len(at) - 1; !slices.IsSorted(at) || at[0] > 0 || at[1] < 0 || at[last-1] > m.L || at[last] < m.L {
			t.Errorf("the track is not one lap: %v", at)
		}
	}
}

func TestNoCurveStopsAtTheRoadsCornerOrOnAnUprightSurface(t *testing.T) {
	// The works reach right round the rings on which this model's folds lie.
	short := modeltest.Seidel(4, 4)
	short.V0, short.Alpha, short.TMin, short.TPower = 2.71, 1.273, 0.873, 4
	// Beside a standing wave, this one's rotations change much while L and ε hardly do.
	upright := modeltest.Seidel(11, 11)
	upright.V0, upright.Alpha, upright.Aggression, upright.TMin, upright.TPower = 0.9941, 0.7385, 0.1536, 0.6348, 2
	for _, m := range []sim.Model{short, upright} {
		plane := must(Survey(t.Context(), m, nil))
		if len(plane.Stopped) > 0 || !slices.ContainsFunc(plane.Curves, func(c Curve) bool { return c.Kind == bifurcation.Fold }) {
			t.Errorf("%+v: %d curves, %v", m, len(plane.Curves), plane.Stopped)
		}
	}
}

package family

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"ringroad/analysis"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func foldsOf(b *Branch) []Point {
	return slices.DeleteFunc(slices.Clone(b.Points), func(p Point) bool { return !p.Fold })
}

// Drivers who hardly differ must have the folds of equal ones, whose hairpin the other solver passes.
func TestABranchOfUnequalDriversPassesTheHairpinWhereCarsFirstStand(t *testing.T) {
	m := modeltest.Builtin("idm", 12, 132)
	m = analysis.Parameter("T").With(analysis.Parameter("a").With(m, 0.92), 1.14)
	want := alongLength(t, m, 1).Branches[0]
	m.Spread, m.Seed = 0.003, 17
	got := alongLength(t, m, 1).Branches[0]
	alike := func(a, b Point) bool { return math.Abs(a.L/b.L-1) < 0.01 }
	if got.Stopped != nil || len(foldsOf(want)) != 2 || !slices.EqualFunc(foldsOf(got), foldsOf(want), alike) {
		t.Errorf("%v: folds %+v, want %+v", got.Stopped, foldsOf(got), foldsOf(want))
	}
}

// The slowest driver is so near its top speed that even a small wave moves the Hopf point far.
func TestABranchStartsWhereOnlyATinyWaveIsLinear(t *testing.T) {
	m := analysis.Parameter("a").With(modeltest.Builtin("bando", 8, 22.8), 1)
	m.Delay, m.Spread, m.Seed = 1.49, 0.04, 1
	f := alongLength(t, m, 1)
	if b := f.Branches[0]; f.Stopped() != nil || len(foldsOf(b)) == 0 || math.Abs(b.Points[0].L/b.From.L-1) > 1e-3 {
		t.Errorf("%v: %+v", f.Stopped(), b.Points)
	}
}

func TestABranchThatTurnsBackOnItselfIsCutThereAndSaysSo(t *testing.T) {
	m := sim.Default()
	f := must(NewFamily(t.Context(), m, 1, lengths(m)))
	for range 12 {
		f.Extend(t.Context())
	}
	b, reached := f.current(), len(f.current().Points)
	f.path = b.pathFrom(f.path.Head.Reversed())
	for f.path != nil {
		f.Extend(t.Context())
	}
	if len(b.Points) != reached || b.Stopped == nil || !strings.Contains(b.Stopped.Error(), "turns back") {
		t.Errorf("%d of %d points are left: %v", len(b.Points), reached, b.Stopped)
	}
}

// Only short waves grow here, so one standing jam breaks up into many.
func TestAPatternOfManyJamsIsNotTakenForASingleOne(t *testing.T) {
	m := analysis.Parameter("lambda").With(modeltest.Builtin("fvd", 62, 1071), 0.877)
	m.Delay = 0.733
	if err := alongLength(t, m, 1).Stopped(); !errors.Is(err, errIrregular) {
		t.Errorf("got %v", err)
	}
}

func TestABranchEndsOnAWaveWithTwiceTheJams(t *testing.T) {
	m := modeltest.Builtin("fvd", 8, 170)
	m.Delay = 1.0804
	f := alongLength(t, m, 1)
	points := f.Branches[1].Points
	end := points[len(points)-1]
	if apart := floats.Norm(halvesApart(end), math.Inf(1)); f.Stopped() != nil || end.Fold || apart > 0.3*end.Amplitude {
		t.Errorf("%v: it ends at %+v, whose halves are %v apart", f.Stopped(), end.Summary, apart)
	}
}

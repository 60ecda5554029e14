package continuation

import (
	"errors"
	"math"
	"slices"
	"testing"

	"ringroad/internal/numeric/solve"
)

// implicit is one equation in two or three unknowns, with its gradient.
type implicit func(x []float64) (value float64, gradient []float64)

func (implicit) Scales(x []float64) []float64 { return slices.Repeat([]float64{0.3}, len(x)) }

func (f implicit) Linearise(x []float64, held []int) (correction []float64, tangents [][]float64, err error) {
	value, gradient := f(x)
	free := 0
	for slices.Contains(held, free) {
		free++
	}
	for _, coordinate := range held {
		tangents = append(tangents, Moved(Unit(coordinate, len(x)), -gradient[coordinate]/gradient[free], Unit(free, len(x))))
	}
	return scaled(-value/gradient[free], Unit(free, len(x))), tangents, nil
}

var tight = Tolerance{Newton: 1e-10}

// events follows a curve until a test function has changed sign so many times.
func events(t *testing.T, guess Point, tolerance Tolerance, test Test, count int) (found []Point) {
	t.Helper()
	start, _, err := Solve(guess, tolerance)
	if err != nil {
		t.Fatal(err)
	}
	path := NewPath(start, tolerance)
	for steps := 0; len(found) < count; steps++ {
		step, err := path.Advance(t.Context())
		if err != nil || steps > 500 {
			t.Fatalf("at %v after %d steps: %v", path.Head.X, steps, err)
		}
		from, to := step.Ends()
		event, err := step.Locate(test, from, to, 1e-10, tolerance)
		if err == nil {
			found = append(found, event.Point)
		} else if !errors.Is(err, solve.ErrNoRoot) {
			t.Fatal(err)
		}
	}
	return found
}

func TestTheFoldsOfACubic(t *testing.T) {
	cubic := implicit(func(x []float64) (float64, []float64) {
		return x[1]*x[1]*x[1] - x[1] - x[0], []float64{-1, 3*x[1]*x[1] - 1}
	})
	folds := events(t, Point{cubic, []float64{-6, -2}, []float64{1, 0}}, tight, Turning(0), 2)
	for i, sign := range []float64{1, -1} {
		if got := folds[i].X; math.Abs(got[0]-sign*2/math.Sqrt(27)) > 1e-12 || math.Abs(got[1]+sign/math.Sqrt(3)) > 1e-8 {
			t.Errorf("fold %d is at %v", i, got)
		}
	}
}

// The curve |x| + |y|/5 = 1 turns by up to 157° at its corners.
func TestTheCornersOfARhombus(t *testing.T) {
	rhombus := implicit(func(x []float64) (float64, []float64) {
		return math.Abs(x[0]) + math.Abs(x[1])/5 - 1, []float64{math.Copysign(1, x[0]), math.Copysign(0.2, x[1])}
	})
	passes := events(t, Point{rhombus, []float64{0.92, 0.4}, []float64{0, 1}}, tight, Passing(0, 0.5), 3)
	for i, want := range []float64{2.5, -2.5, 2.5} {
		if got := passes[i].X[1]; math.Abs(got-want) > 1e-9 {
			t.Errorf("pass %d is at y = %v, want %v", i, got, want)
		}
	}
}

type folding struct{}

func (folding) Reach() float64 { return 0.01 }

func (folding) Measure(s Solution) (float64, Nearby, error) {
	tilt := func(s Solution) (float64, error) {
		s, err := Refreshed(s)
		return Tilt(s, [2]int{0, 1}), err
	}
	value, err := tilt(s)
	return value, tilt, err
}

// The surface z³ − a·z − b = 0 folds over the cusp 4a³ = 27b².
func TestACurveOfFoldsPassesItsCusp(t *testing.T) {
	surface := implicit(func(x []float64) (float64, []float64) {
		a, b, z := x[0], x[1], x[2]
		return z*z*z - a*z - b, []float64{-z, -1, 3*z*z - a}
	})
	folds := &Level{Surface: surface, Gauge: folding{}, Frame: [][]float64{Unit(0, 3), Unit(2, 3)}}
	passes := events(t, Point{folds, []float64{3, -2, 1.02}, []float64{-1, 0, 0}}, Tolerance{Newton: 1e-8}, Passing(0, 0.75), 2)
	for i, want := range []float64{-0.25, 0.25} {
		if got := passes[i].X[1]; math.Abs(got-want) > 1e-8 {
			t.Errorf("pass %d is at b = %v, want %v", i, got, want)
		}
	}
}

func TestTheOutlineOfAnEllipsoidIsAnEllipse(t *testing.T) {
	ellipsoid := implicit(func(x []float64) (float64, []float64) {
		tilted := x[2] - x[0]/2
		return x[0]*x[0] + 4*x[1]*x[1] + tilted*tilted - 1, []float64{2*x[0] - tilted, 8 * x[1], 2 * tilted}
	})
	outline := NewOutline(Point{ellipsoid, []float64{0, 0.5, 0}, []float64{0, 0, 0.3}}, [2]int{0, 1}, 1, 1, tight)
	for turned := 0.0; turned > -2*math.Pi; {
		before := outline.Head.X
		if err := outline.Advance(t.Context()); err != nil {
			t.Fatalf("at %v: %v", before, err)
		}
		x := outline.Head.X
		if off := math.Hypot(x[0], 2*x[1]) - 1; math.Abs(off) > 2e-5 {
			t.Errorf("%v is off by %v", x, off)
		}
		turn := math.Remainder(math.Atan2(x[1], x[0])-math.Atan2(before[1], before[0]), 2*math.Pi)
		if turned += turn; turn >= 0 {
			t.Fatalf("it turns back at %v", x)
		}
	}
}

func TestACurveThatEndsSaysSo(t *testing.T) {
	ray := implicit(func(x []float64) (float64, []float64) { return x[1] + 0*math.Sqrt(1-x[0]), []float64{0, 1} })
	path := NewPath(Point{ray, []float64{0, 0}, []float64{0.3, 0}}, tight)
	var err error
	for steps := 0; err == nil && steps < 100; steps++ {
		_, err = path.Advance(t.Context())
	}
	if !errors.Is(err, ErrDiverged) || math.Abs(path.Head.X[0]-1) > 1e-4 {
		t.Errorf("it ends at %v with %v", path.Head.X, err)
	}
}

// wedge is positive outside the wedge |y| < −x/20, whose tip is sharper than any step can turn.
type wedge struct{}

func (wedge) Reach() float64 { return 1e-3 }

func (wedge) Measure(s Solution) (float64, Nearby, error) {
	side := math.Copysign(1, s.X[1])
	piece := func(s Solution) (float64, error) { return side*s.X[1] + s.X[0]/20, nil }
	value, err := piece(s)
	return value, piece, err
}

func TestALevelTurnsRoundASharpCorner(t *testing.T) {
	plane := implicit(func(x []float64) (float64, []float64) { return x[2] - x[0], []float64{-1, 0, 1} })
	level := &Level{Surface: plane, Gauge: wedge{}, Frame: [][]float64{{1, 0, 1}, {0, 1, 0}}}
	start, _, err := Solve(Point{level, []float64{-2, 0.1, -2}, []float64{1, 0, 1}}, tight)
	if err != nil {
		t.Fatal(err)
	}
	path := NewPath(start, tight)
	for steps := 0; path.Head.X[1] > -0.1; steps++ {
		if _, err := path.Advance(t.Context()); err != nil || steps == 100 {
			t.Fatalf("after %d steps, at %v: %v", steps, path.Head.X, err)
		}
		if x := path.Head.X; math.Abs(math.Abs(x[1])+x[0]/20) > 1e-8 {
			t.Fatalf("%v is off the wedge", x)
		}
	}
}

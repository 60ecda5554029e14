package solve

import (
	"errors"
	"math"
	"testing"
)

func TestRootConvergesQuickly(t *testing.T) {
	calls := 0
	got, err := Root(func(x float64) float64 { calls++; return math.Cos(x) - x }, 0, 1, 0)
	if err != nil || math.Abs(got-0.7390851332151607) > 1e-15 || calls > 12 {
		t.Errorf("got %v, %v in %d calls", got, err, calls)
	}
}

func TestRootRefusesWhatItCannotSolve(t *testing.T) {
	for name, f := range map[string]func(float64) float64{
		"no sign change": func(x float64) float64 { return 1 + x*x },
		"a hole":         func(x float64) float64 { return x * math.Sqrt(x*x-0.25) },
	} {
		if _, err := Root(f, -1, 1, 0); !errors.Is(err, ErrNoRoot) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestPeak(t *testing.T) {
	if got := Peak(math.Sin, 0, 3, 1e-7); math.Abs(got-math.Pi/2) > 1e-6 {
		t.Errorf("got %v", got)
	}
}

package quick

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestExpAgreesWithTheStandardLibrary(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 100000 {
		x := r.NormFloat64() * math.Pow(10, 4.5*r.Float64()-2)
		if got, want := Exp(x), math.Exp(x); got != want && math.Abs(got/want-1) > 7e-16 {
			t.Fatalf("Exp(%v) = %v, want %v", x, got, want)
		}
	}
	if Exp(0) != 1 || Exp(math.Inf(-1)) != 0 || !math.IsInf(Exp(710), 1) || !math.IsNaN(Exp(math.NaN())) {
		t.Error("a special value is wrong")
	}
}

func TestTanhAgreesWithTheStandardLibrary(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 100000 {
		x := r.NormFloat64() * math.Pow(10, 4.5*r.Float64()-2)
		if got, want := Tanh(x), math.Tanh(x); math.Abs(got/want-1) > 7e-16 {
			t.Fatalf("Tanh(%v) = %v, want %v", x, got, want)
		}
	}
	if Tanh(0) != 0 || Tanh(math.Inf(-1)) != -1 || !math.IsNaN(Tanh(math.NaN())) {
		t.Error("a special value is wrong")
	}
}

package krylov_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"ringroad/analysis/internal/krylov"
)

// spiral turns each pair of coordinates by an angle of its own, and shrinks it more than the pair before.
func spiral(x []float64) []float64 {
	image := make([]float64, len(x))
	for i := 0; i < len(x); i += 2 {
		z := complex(x[i], x[i+1]) * cmplx.Rect(1e3*math.Pow(0.9, float64(i)), float64(1+i))
		image[i], image[i+1] = real(z), imag(z)
	}
	return image
}

func TestEachRitzPairMissesItsEquationByItsResidual(t *testing.T) {
	source, start := rand.New(rand.NewPCG(1, 2)), make([]float64, 150)
	for i := range start {
		start[i] = source.NormFloat64()
	}
	space := krylov.NewArnoldi(spiral, nil, start)
	for size := 1; size <= 90 && space.Grow(); size++ {
		pairs, ok := space.Estimates()
		if !ok {
			t.Fatalf("no estimates from %d steps", size)
		}
		for _, pair := range pairs {
			re, im := space.Vector(pair)
			mappedRe, mappedIm, miss := spiral(re), spiral(im), 0.0
			for i := range re {
				miss = math.Hypot(miss, cmplx.Abs(complex(mappedRe[i], mappedIm[i])-pair.Value*complex(re[i], im[i])))
			}
			if !(math.Abs(miss-pair.Residual) < 1e-8) {
				t.Fatalf("%d steps: %v misses by %v, not %v", size, pair.Value, miss, pair.Residual)
			}
		}
	}
}

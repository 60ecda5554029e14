package analysis

import (
	"math"
	"math/cmplx"

	"ringroad/internal/numeric/solve"
)

// count returns how many roots lie right of the line Re λ = σ, and points of the
// line that are good guesses for the nearest of them.
//
// The roots solve G(λ) = 1 with G = λ(λ + p)·exp(λτ)/q. By the argument
// principle their number is that of G's zeros right of the line, plus the turns
// of arg G along those stretches of the line on which |G| < 1. The stretches end
// at the real roots of a quartic, and arg G is known in closed form, so the
// count needs no sampling.
func (e equation) count(sigma float64) (int, []complex128, error) {
	shifted := sigma + real(e.p)
	ends, err := stretches(sigma*sigma, shifted*shifted, imag(e.p), cmplx.Abs(e.q)*math.Exp(-sigma*e.delay))
	if err != nil {
		return 0, nil, err
	}
	count := 0
	angle := func(re, im float64) float64 {
		if re < 0 {
			return math.Pi + math.Atan(im/re)
		}
		return math.Atan2(im, re)
	}
	for _, re := range [...]float64{sigma, shifted} {
		if re < 0 {
			count++
		}
	}
	guesses := make([]complex128, len(ends))
	for i, omega := range ends {
		phase := angle(sigma, omega) + angle(shifted, omega+imag(e.p)) + omega*e.delay - cmplx.Phase(e.q)
		turns := int(math.Floor(phase / (2 * math.Pi)))
		if i%2 == 0 {
			turns = -turns
		}
		count += turns
		guesses[i] = complex(sigma, omega)
	}
	return count, guesses, nil
}

// stretches returns, in order, the ω at which (a + ω²)(b + (ω + c)²) crosses radius².
func stretches(a, b, c, radius float64) ([]float64, error) {
	if c == 0 {
		excess := radius*radius - a*b
		if excess <= 0 {
			return nil, nil
		}
		omega := math.Sqrt(2 * excess / (a + b + math.Sqrt((a+b)*(a+b)+4*excess)))
		return []float64{-omega, omega}, nil
	}
	// The quartic is monotone between its turning points, and its slope between
	// its inflections. All of them lie between 0 and −c.
	low, high := min(0, -c), max(0, -c)
	cuts := []float64{low, high}
	if spread := 3*c*c - 6*(a+b); spread > 0 {
		cuts = []float64{low, -c/2 - math.Sqrt(spread)/6, -c/2 + math.Sqrt(spread)/6, high}
	}
	turning, err := crossings(func(w float64) float64 { return w*(b+(w+c)*(w+c)) + (w+c)*(a+w*w) }, cuts)
	if err != nil {
		return nil, err
	}
	reach := 1.01*math.Sqrt(radius) + 1e-9*math.Abs(c)
	cuts = append(append([]float64{low - reach}, turning...), high+reach)
	return crossings(func(w float64) float64 { return math.Sqrt((a+w*w)*(b+(w+c)*(w+c))) - radius }, cuts)
}

// crossings returns the zeros of f, which may change sign at most once between neighbouring cuts.
func crossings(f func(float64) float64, cuts []float64) ([]float64, error) {
	var zeros []float64
	wasPositive := f(cuts[0]) > 0
	for i := 1; i < len(cuts); i++ {
		positive := f(cuts[i]) > 0
		if positive != wasPositive {
			zero, err := solve.Root(f, cuts[i-1], cuts[i], 1e-18)
			if err != nil {
				return nil, ErrNoConvergence
			}
			zeros = append(zeros, zero)
		}
		wasPositive = positive
	}
	return zeros, nil
}

package analysis

import (
	"math"
	"math/cmplx"

	"ringroad/internal/numeric/solve"
)

// count returns how many roots lie right of the line Re λ = σ, and points of the
// line that are good guesses for the nearest of them.
//
// With P and Q the equation's two polynomials, the roots solve G(λ) = 1 with
// G = P·exp(λτ)/Q. By the argument principle their number is that of P's zeros right
// of the line, plus the turns of arg G along those stretches of the line on which
// |G| < 1. The stretches end at the real roots of a quartic, and arg G is known in
// closed form, so the count needs no sampling.
func (e equation) count(sigma float64) (int, []complex128, error) {
	first, second := quadraticRoots(e.p1, e.p0)
	line := complex(sigma, 0)
	weight := complex(math.Exp(-sigma*e.delay), 0)
	ends, err := stretches(line-first, line-second, weight*e.q1, weight*(e.q1*line+e.q0))
	if err != nil {
		return 0, nil, err
	}
	count := 0
	for _, zero := range [...]complex128{first, second} {
		if real(zero) > sigma {
			count++
		}
	}
	guesses := make([]complex128, len(ends))
	for i, omega := range ends {
		at := complex(sigma, omega)
		phase := angle(at-first) + angle(at-second) + omega*e.delay - e.delayedPhase(at)
		turns := int(math.Floor(phase / (2 * math.Pi)))
		if i%2 == 0 {
			turns = -turns
		}
		count += turns
		guesses[i] = at
	}
	return count, guesses, nil
}

// angle is an argument that is continuous along a vertical line.
func angle(z complex128) float64 {
	if real(z) < 0 {
		return math.Pi + math.Atan(imag(z)/real(z))
	}
	return math.Atan2(imag(z), real(z))
}

// delayedPhase is such an argument of Q.
func (e equation) delayedPhase(at complex128) float64 {
	if e.q1 == 0 {
		return cmplx.Phase(e.q0)
	}
	return cmplx.Phase(e.q1) + angle(at+e.q0/e.q1)
}

// stretches returns, in order, the ω at which |(first + iω)(second + iω)| crosses |slope·iω + offset|.
func stretches(first, second, slope, offset complex128) ([]float64, error) {
	a, b := real(first)*real(first), real(second)*real(second)
	c, d := imag(first), imag(second)
	// The other side's square is q2·ω² + 2·q1·ω + q0.
	q2, q1, q0 := squared(slope), imag(offset*cmplx.Conj(slope)), squared(offset)
	excess := func(w float64) float64 {
		return math.Sqrt((a+(w+c)*(w+c))*(b+(w+d)*(w+d))) - math.Sqrt(math.Abs(q0+w*(2*q1+w*q2)))
	}
	halfSlope := func(w float64) float64 { return (w+c)*(b+(w+d)*(w+d)) + (w+d)*(a+(w+c)*(w+c)) - q1 - w*q2 }

	middle, apart := -(c+d)/2, math.Abs(c-d)/2
	beyond := math.Sqrt(q2) + math.Sqrt(math.Sqrt(q0)+math.Sqrt(q2)*(math.Abs(middle)+apart))
	reach := apart*(1+1e-9) + 1.01*beyond
	// The quartic is monotone between its turning points, and its slope between its inflections.
	cuts := make([]float64, 0, 5)
	cuts = append(cuts, middle-reach)
	if spread := (2*apart*apart + q2 - a - b) / 6; spread > 0 {
		cuts = append(cuts, middle-math.Sqrt(spread), middle+math.Sqrt(spread))
	}
	turning, err := crossings(halfSlope, append(cuts, middle+reach))
	if err != nil {
		return nil, err
	}
	return crossings(excess, append(append(cuts[:1], turning...), middle+reach))
}

func squared(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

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

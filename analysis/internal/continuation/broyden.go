package continuation

import "math"

// A [Homotopy] corrects at right angles to the tangent, and makes one Jacobian serve for a whole step.

// regain takes the head to the curve by damped Newton steps. As it holds no coordinate, a fold is no obstacle.
func (h *Homotopy) regain() error {
	const mostSteps, near, leastDamping = 30, 0.05, 1e-3
	for range mostSteps {
		f, err := h.factor(h.head.X)
		if err != nil {
			return err
		}
		size, damping := h.length(f.Correction), 1.0
		for ; size > near; damping /= 2 {
			if damping < leastDamping {
				return errLost
			}
			if rest, err := f.Again(Moved(h.head.X, damping, f.Correction)); err == nil && h.length(rest) < (1-damping/2)*size {
				break
			}
		}
		h.head.X, h.head.Tangent = Moved(h.head.X, damping, f.Correction), f.Tangent
		if size <= near {
			h.head.stray = size
			return nil
		}
	}
	return errLost
}

func (h *Homotopy) dot(a, b []float64) float64 { return dot(a, b, h.head.System.Scales(h.head.X)) }

func (h *Homotopy) length(change []float64) float64 { return math.Sqrt(h.dot(change, change)) }

// factor linearises near the head. Its tangent leads on and has length 1, and its corrections are at right angles to that.
func (h *Homotopy) factor(x []float64) (Factored, error) {
	f, err := h.head.System.(Factoring).Factor(x, largest(h.head.Tangent, h.head.System.Scales(x)))
	if err != nil {
		return f, err
	}
	tangent := scaled(h.sign*f.Sign/h.length(f.Tangent), f.Tangent)
	across := func(change []float64) []float64 { return Moved(change, -h.dot(change, tangent), tangent) }
	again := func(x []float64) ([]float64, error) {
		correction, err := f.Again(x)
		if err != nil {
			return nil, err
		}
		return across(correction), nil
	}
	return Factored{Correction: across(f.Correction), Tangent: tangent, Again: again}, nil
}

// try predicts along the tangent, and corrects by Broyden's method.
func (h *Homotopy) try() (foothold, error) {
	const (
		aimed, trusted        = 0.5, 1.5 // the first correction, as a share of the step
		aimedRatio, mostRatio = 0.4, 0.9 // of a correction to the last
		enough                = 0.1      // the last correction, as a share of the step
		mostCorrections       = 7
	)
	size := h.head.stepSize
	x := Moved(h.head.X, size, h.head.Tangent)
	f, err := h.factor(x)
	if err != nil {
		return foothold{}, err
	}
	first := h.length(f.Correction)
	if !(first < trusted*size+2*h.head.stray) || h.dot(f.Tangent, h.head.Tangent) < 0 {
		return foothold{}, errTooSharp
	}
	corrections, last, ratio := [][]float64{f.Correction}, first, 0.0
	for x = Moved(x, 1, f.Correction); last > enough*min(size, longestStep); {
		chord, err := f.Again(x)
		if err != nil {
			return foothold{}, err
		}
		correction := h.broyden(corrections, chord)
		if ratio = max(ratio, h.length(correction)/last); !(ratio < mostRatio) || len(corrections) == mostCorrections {
			return foothold{}, ErrDiverged
		}
		x, corrections, last = Moved(x, 1, correction), append(corrections, correction), h.length(correction)
	}
	change := min(aimed*size/first, math.Sqrt(aimedRatio/ratio))
	return foothold{Point{h.head.System, x, f.Tangent}, last * ratio, size * min(max(change, leastChange), mostChange)}, nil
}

// broyden improves a correction by the first Jacobian with what the earlier ones have shown (Kelley 1995).
func (h *Homotopy) broyden(earlier [][]float64, correction []float64) []float64 {
	const leastDivisor = 0.3
	share := func(of []float64) float64 { return h.dot(of, correction) / h.dot(of, of) }
	for i, next := range earlier[1:] {
		correction = Moved(correction, share(earlier[i]), next)
	}
	return scaled(1/max(1-share(earlier[len(earlier)-1]), leastDivisor), correction)
}

package sim

// Law names the shape of the optimal velocity V(h)/v0.
type Law string

// The optimal velocities.
const (
	Cubic    Law = "cubic"    // (h−1)³/(1+(h−1)³) above h = 1 (Orosz et al. 2005)
	Tanh     Law = "tanh"     // (tanh 2(h−1) + tanh 2)/(1 + tanh 2) (Seidel et al. 2007)
	Rational Law = "rational" // h²/(1+h²) (Gasser et al. 2007)
	Step     Law = "step"     // 1 above h = 1, else 0 (Helbing and Moussaid 2009)
)

// Smooth reports whether V has a derivative at every headway.
func (l Law) Smooth() bool { return l != Step }

// shape is V(h)/v0.
type shape interface {
	value(h float64) float64
	slope(h float64) float64
	// apply replaces each headway by its value. One call for all cars lets the
	// compiler inline value, and calls are dear in wasm.
	apply(h []float64)
}

func (l Law) shape() shape {
	switch l {
	case Cubic:
		return cubicLaw{}
	case Tanh:
		return tanhLaw{}
	case Rational:
		return rationalLaw{}
	case Step:
		return stepLaw{}
	}
	return nil
}

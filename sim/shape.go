package sim

import "ringroad/sim/law"

// Law names the shape of the optimal velocity V(h)/v0 in the papers' law. For any other law, see [Model.Law].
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

// shape is 0 for an unknown name.
func (l Law) shape() law.Shape {
	switch l {
	case Cubic:
		return law.Cubic
	case Tanh:
		return law.Tanh
	case Rational:
		return law.Rational
	case Step:
		return law.Step
	}
	return 0
}

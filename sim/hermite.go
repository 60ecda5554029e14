package sim

// hermite holds the weights of cubic Hermite interpolation at one point of an interval.
type hermite struct{ rise, slopeA, slopeB float64 }

// hermiteAt returns the weights at share s of an interval of the given width.
func hermiteAt(s, width float64) hermite {
	return hermite{s * s * (3 - 2*s), width * s * (1 - s) * (1 - s), width * s * s * (s - 1)}
}

// hermiteSlopeAt returns the weights for which value gives the slope plus a.
func hermiteSlopeAt(s, width float64) hermite {
	return hermite{6 * s * (1 - s) / width, (1 - s) * (1 - 3*s), s * (3*s - 2)}
}

// value interpolates between a and b, which have the given slopes.
func (w hermite) value(a, slopeA, b, slopeB float64) float64 {
	return a + w.rise*(b-a) + w.slopeA*slopeA + w.slopeB*slopeB
}

// Package hermite interpolates between two values with known slopes, by a cubic.
package hermite

// Weights belong to one point of an interval, and serve for any number of curves.
type Weights struct{ rise, slopeA, slopeB float64 }

// At returns the weights at share s of an interval of the given width.
func At(s, width float64) Weights {
	return Weights{s * s * (3 - 2*s), width * s * (1 - s) * (1 - s), width * s * s * (s - 1)}
}

// SlopeAt returns the weights for which Change gives the slope.
func SlopeAt(s, width float64) Weights {
	return Weights{6 * s * (1 - s) / width, (1 - s) * (1 - 3*s), s * (3*s - 2)}
}

// Value interpolates between a and b, which have the given slopes.
func (w Weights) Value(a, slopeA, b, slopeB float64) float64 {
	return a + w.Change(a, slopeA, b, slopeB)
}

// Change is Value less a.
func (w Weights) Change(a, slopeA, b, slopeB float64) float64 {
	return w.rise*(b-a) + w.slopeA*slopeA + w.slopeB*slopeB
}

package sim

type rationalLaw struct{}

func (rationalLaw) value(h float64) float64 { return h * h / (1 + h*h) }

func (rationalLaw) slope(h float64) float64 {
	below := 1 + h*h
	return 2 * h / (below * below)
}

func (l rationalLaw) apply(h []float64) {
	for j := range h {
		h[j] = l.value(h[j])
	}
}

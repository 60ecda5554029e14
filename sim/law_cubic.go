package sim

type cubicLaw struct{}

func (cubicLaw) value(h float64) float64 {
	if h <= 1 {
		return 0
	}
	cube := (h - 1) * (h - 1) * (h - 1)
	return cube / (1 + cube)
}

func (cubicLaw) slope(h float64) float64 {
	if h <= 1 {
		return 0
	}
	u := h - 1
	below := 1 + u*u*u
	return 3 * u * u / (below * below)
}

func (l cubicLaw) apply(h []float64) {
	for j := range h {
		h[j] = l.value(h[j])
	}
}

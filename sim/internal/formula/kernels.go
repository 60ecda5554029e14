package formula

// A turn of a loop costs more in wasm than the arithmetic in it, so the
// commonest operations take four cars a turn.
const lanes = 4

type group = [lanes]float64

// run writes a step's values, given the columns of its operands.
func (s *step) run(dst, x, y []float64) {
	x, y = x[:len(dst)], y[:len(dst)]
	whole := len(dst) - len(dst)%lanes
	switch square := s.right == constant(2); {
	case s.operation == add:
		sums(dst[:whole], x, y, s.left, s.right)
	case s.operation == multiply:
		products(dst[:whole], x, y, s.left, s.right)
	case s.operation == power && square:
		products(dst[:whole], x, x, s.left, s.left)
	case s.operation == power && s.right == constant(4):
		fourthPowers(dst[:whole], x, s.left)
	case s.operation == divide:
		quotients(dst[:whole], x, y, s.left, s.right)
	case s.operation == maximum && s.width == 0:
		maxima(dst[:whole], x, y, s.left, s.right)
	default:
		whole = 0
	}
	a, b, c, d := s.left.factor, s.left.offset, s.right.factor, s.right.offset
	for i := whole; i < len(dst); i++ {
		if s.operation == add { // grouped as in sums, so that equal cars stay equal to the last bit
			dst[i] = a*x[i] + c*y[i] + (b + d)
		} else {
			dst[i] = s.of(a*x[i]+b, c*y[i]+d, s.width)
		}
	}
}

func sums(dst, xs, ys []float64, left, right operand) {
	a, c, offset := left.factor, right.factor, left.offset+right.offset
	for i := 0; i < len(dst); i += lanes {
		z, x, y := (*group)(dst[i:]), (*group)(xs[i:]), (*group)(ys[i:])
		z[0] = a*x[0] + c*y[0] + offset
		z[1] = a*x[1] + c*y[1] + offset
		z[2] = a*x[2] + c*y[2] + offset
		z[3] = a*x[3] + c*y[3] + offset
	}
}

func products(dst, xs, ys []float64, left, right operand) {
	a, b, c, d := left.factor, left.offset, right.factor, right.offset
	for i := 0; i < len(dst); i += lanes {
		z, x, y := (*group)(dst[i:]), (*group)(xs[i:]), (*group)(ys[i:])
		z[0] = (a*x[0] + b) * (c*y[0] + d)
		z[1] = (a*x[1] + b) * (c*y[1] + d)
		z[2] = (a*x[2] + b) * (c*y[2] + d)
		z[3] = (a*x[3] + b) * (c*y[3] + d)
	}
}

func quotients(dst, xs, ys []float64, left, right operand) {
	a, b, c, d := left.factor, left.offset, right.factor, right.offset
	for i := 0; i < len(dst); i += lanes {
		z, x, y := (*group)(dst[i:]), (*group)(xs[i:]), (*group)(ys[i:])
		z[0] = (a*x[0] + b) / (c*y[0] + d)
		z[1] = (a*x[1] + b) / (c*y[1] + d)
		z[2] = (a*x[2] + b) / (c*y[2] + d)
		z[3] = (a*x[3] + b) / (c*y[3] + d)
	}
}

func maxima(dst, xs, ys []float64, left, right operand) {
	a, b, c, d := left.factor, left.offset, right.factor, right.offset
	for i := 0; i < len(dst); i += lanes {
		z, x, y := (*group)(dst[i:]), (*group)(xs[i:]), (*group)(ys[i:])
		z[0] = greater(a*x[0]+b, c*y[0]+d)
		z[1] = greater(a*x[1]+b, c*y[1]+d)
		z[2] = greater(a*x[2]+b, c*y[2]+d)
		z[3] = greater(a*x[3]+b, c*y[3]+d)
	}
}

func fourthPowers(dst, xs []float64, base operand) {
	a, b := base.factor, base.offset
	fourth := func(x float64) float64 { return x * x * (x * x) }
	for i := 0; i < len(dst); i += lanes {
		z, x := (*group)(dst[i:]), (*group)(xs[i:])
		z[0] = fourth(a*x[0] + b)
		z[1] = fourth(a*x[1] + b)
		z[2] = fourth(a*x[2] + b)
		z[3] = fourth(a*x[3] + b)
	}
}

func writeOut(dst, xs []float64, result operand) {
	if result.factor == 1 && result.offset == 0 {
		copy(dst, xs)
		return
	}
	for i, x := range xs[:len(dst)] {
		dst[i] = result.factor*x + result.offset
	}
}

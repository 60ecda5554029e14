package formula

import "math"

// In wasm a jump costs more than the arithmetic of a car. So the commonest
// operations take eight cars in each turn of a loop, and do not branch.
const lanes = 8

type group = [lanes]float64

// A kernel writes a step's values, given the columns of its operands. It needs at least one group
// of cars, and lets its last group overlap the one before.
type kernel func(dst, xs, ys []float64, s *step)

// quickestKernel returns the kernel for a step.
func (s *step) quickestKernel() kernel {
	switch {
	case s.operation == add:
		return sums
	case s.operation == multiply:
		return products
	case s.operation == divide:
		return quotients
	case s.operation == power && s.right == constant(2):
		return squares
	case s.operation == power && s.right == constant(4):
		return fourthPowers
	case s.operation == maximum && s.width == 0 && s.right == constant(0):
		return positiveParts
	case s.operation == maximum && s.width == 0:
		return maxima
	default:
		return carByCar
	}
}

// carByCar does any step, for any number of cars. It rounds as the kernels do, so that equal cars stay equal.
func carByCar(dst, xs, ys []float64, s *step) {
	a, b, c, d := s.left.factor, s.left.offset, s.right.factor, s.right.offset
	for i := range dst {
		if s.operation == add {
			dst[i] = a*xs[i] + c*ys[i] + (b + d)
		} else {
			dst[i] = s.of(a*xs[i]+b, c*ys[i]+d, s.width)
		}
	}
}

func sums(dst, xs, ys []float64, s *step) {
	a, c, offset := s.left.factor, s.right.factor, s.left.offset+s.right.offset
	for i := 0; i < len(dst); i += lanes {
		i = min(i, len(dst)-lanes)
		z, x, y := (*group)(dst[i:]), (*group)(xs[i:]), (*group)(ys[i:])
		z[0] = a*x[0] + c*y[0] + offset
		z[1] = a*x[1] + c*y[1] + offset
		z[2] = a*x[2] + c*y[2] + offset
		z[3] = a*x[3] + c*y[3] + offset
		z[4] = a*x[4] + c*y[4] + offset
		z[5] = a*x[5] + c*y[5] + offset
		z[6] = a*x[6] + c*y[6] + offset
		z[7] = a*x[7] + c*y[7] + offset
	}
}

func products(dst, xs, ys []float64, s *step) {
	a, b, c, d := s.left.factor, s.left.offset, s.right.factor, s.right.offset
	for i := 0; i < len(dst); i += lanes {
		i = min(i, len(dst)-lanes)
		z, x, y := (*group)(dst[i:]), (*group)(xs[i:]), (*group)(ys[i:])
		z[0] = (a*x[0] + b) * (c*y[0] + d)
		z[1] = (a*x[1] + b) * (c*y[1] + d)
		z[2] = (a*x[2] + b) * (c*y[2] + d)
		z[3] = (a*x[3] + b) * (c*y[3] + d)
		z[4] = (a*x[4] + b) * (c*y[4] + d)
		z[5] = (a*x[5] + b) * (c*y[5] + d)
		z[6] = (a*x[6] + b) * (c*y[6] + d)
		z[7] = (a*x[7] + b) * (c*y[7] + d)
	}
}

func quotients(dst, xs, ys []float64, s *step) {
	a, b, c, d := s.left.factor, s.left.offset, s.right.factor, s.right.offset
	for i := 0; i < len(dst); i += lanes {
		i = min(i, len(dst)-lanes)
		z, x, y := (*group)(dst[i:]), (*group)(xs[i:]), (*group)(ys[i:])
		z[0] = (a*x[0] + b) / (c*y[0] + d)
		z[1] = (a*x[1] + b) / (c*y[1] + d)
		z[2] = (a*x[2] + b) / (c*y[2] + d)
		z[3] = (a*x[3] + b) / (c*y[3] + d)
		z[4] = (a*x[4] + b) / (c*y[4] + d)
		z[5] = (a*x[5] + b) / (c*y[5] + d)
		z[6] = (a*x[6] + b) / (c*y[6] + d)
		z[7] = (a*x[7] + b) / (c*y[7] + d)
	}
}

func square(x float64) float64 { return x * x }

func squares(dst, xs, _ []float64, s *step) {
	a, b := s.left.factor, s.left.offset
	for i := 0; i < len(dst); i += lanes {
		i = min(i, len(dst)-lanes)
		z, x := (*group)(dst[i:]), (*group)(xs[i:])
		z[0] = square(a*x[0] + b)
		z[1] = square(a*x[1] + b)
		z[2] = square(a*x[2] + b)
		z[3] = square(a*x[3] + b)
		z[4] = square(a*x[4] + b)
		z[5] = square(a*x[5] + b)
		z[6] = square(a*x[6] + b)
		z[7] = square(a*x[7] + b)
	}
}

func fourthPowers(dst, xs, _ []float64, s *step) {
	a, b := s.left.factor, s.left.offset
	for i := 0; i < len(dst); i += lanes {
		i = min(i, len(dst)-lanes)
		z, x := (*group)(dst[i:]), (*group)(xs[i:])
		z[0] = square(square(a*x[0] + b))
		z[1] = square(square(a*x[1] + b))
		z[2] = square(square(a*x[2] + b))
		z[3] = square(square(a*x[3] + b))
		z[4] = square(square(a*x[4] + b))
		z[5] = square(square(a*x[5] + b))
		z[6] = square(square(a*x[6] + b))
		z[7] = square(square(a*x[7] + b))
	}
}

// positivePart is max(x, 0), exactly, unless x is huge or infinite.
func positivePart(x float64) float64 { return (x + math.Abs(x)) / 2 }

func positiveParts(dst, xs, ys []float64, s *step) {
	a, b := s.left.factor, s.left.offset
	total := 0.0
	for i := 0; i < len(dst); i += lanes {
		i = min(i, len(dst)-lanes)
		z, x := (*group)(dst[i:]), (*group)(xs[i:])
		z[0] = positivePart(a*x[0] + b)
		z[1] = positivePart(a*x[1] + b)
		z[2] = positivePart(a*x[2] + b)
		z[3] = positivePart(a*x[3] + b)
		z[4] = positivePart(a*x[4] + b)
		z[5] = positivePart(a*x[5] + b)
		z[6] = positivePart(a*x[6] + b)
		z[7] = positivePart(a*x[7] + b)
		total += sum(z)
	}
	redoIfInfinite(total, dst, xs, ys, s)
}

// larger is max(a, b), exactly, unless either is infinite.
func larger(a, b float64) float64 {
	half := math.Copysign(0.5, a-b)
	return (0.5+half)*a + (0.5-half)*b
}

func maxima(dst, xs, ys []float64, s *step) {
	a, b, c, d := s.left.factor, s.left.offset, s.right.factor, s.right.offset
	total := 0.0
	for i := 0; i < len(dst); i += lanes {
		i = min(i, len(dst)-lanes)
		z, x, y := (*group)(dst[i:]), (*group)(xs[i:]), (*group)(ys[i:])
		z[0] = larger(a*x[0]+b, c*y[0]+d)
		z[1] = larger(a*x[1]+b, c*y[1]+d)
		z[2] = larger(a*x[2]+b, c*y[2]+d)
		z[3] = larger(a*x[3]+b, c*y[3]+d)
		z[4] = larger(a*x[4]+b, c*y[4]+d)
		z[5] = larger(a*x[5]+b, c*y[5]+d)
		z[6] = larger(a*x[6]+b, c*y[6]+d)
		z[7] = larger(a*x[7]+b, c*y[7]+d)
		total += sum(z)
	}
	redoIfInfinite(total, dst, xs, ys, s)
}

func sum(z *group) float64 { return (z[0] + z[1]) + (z[2] + z[3]) + ((z[4] + z[5]) + (z[6] + z[7])) }

// redoIfInfinite mends a maximum that was taken by arithmetic, if the total of its values shows that this may have failed.
func redoIfInfinite(total float64, dst, xs, ys []float64, s *step) {
	if math.IsNaN(total) || math.IsInf(total, 0) {
		carByCar(dst, xs, ys, s)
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

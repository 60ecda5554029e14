package formula

import (
	"math"

	"ringroad/internal/numeric/quick"
)

type operation uint8

// The operations. Those from squareRoot on have one operand, which is both left and right.
const (
	leaf operation = iota // an input, a parameter or a literal
	add
	subtract
	multiply
	divide
	power
	minimum
	maximum
	squareRoot
	exponential
	logarithm
	hyperbolicTangent
	sine
	cosine
	arcTangent
)

// of returns the operation's value. A corner is rounded where the operands are closer than width.
func (o operation) of(a, b, width float64) float64 {
	switch o {
	case add:
		return a + b
	case subtract:
		return a - b
	case multiply:
		return a * b
	case divide:
		return a / b
	case power:
		return raise(a, b)
	case minimum:
		return -greater(-a, -b) - rounding(a-b, width)
	case maximum:
		return greater(a, b) + rounding(a-b, width)
	case squareRoot:
		return math.Sqrt(a)
	case exponential:
		return quick.Exp(a)
	case logarithm:
		return math.Log(a)
	case hyperbolicTangent:
		return quick.Tanh(a)
	case sine:
		return math.Sin(a)
	case cosine:
		return math.Cos(a)
	default:
		return math.Atan(a)
	}
}

// slopes returns the derivatives of the value by both operands. For a power it leaves out that by the exponent.
func (o operation) slopes(a, b, value, width float64) (byLeft, byRight float64) {
	switch o {
	case add:
		return 1, 1
	case subtract:
		return 1, -1
	case multiply:
		return b, a
	case divide:
		return 1 / b, -value / b
	case power:
		if b == 0 {
			return 0, 0
		}
		return b * raise(a, b-1), 0
	case minimum:
		share := shareOfGreater(b-a, width)
		return share, 1 - share
	case maximum:
		share := shareOfGreater(a-b, width)
		return share, 1 - share
	case squareRoot:
		return 0.5 / value, 0
	case exponential:
		return value, 0
	case logarithm:
		return 1 / a, 0
	case hyperbolicTangent: // 1 − tanh² would lose its digits far out
		decay := quick.Exp(-2 * math.Abs(a))
		return 4 * decay / ((1 + decay) * (1 + decay)), 0
	case sine:
		return math.Cos(a), 0
	case cosine:
		return -math.Sin(a), 0
	default:
		return 1 / (1 + a*a), 0
	}
}

// raise is [math.Pow], with the usual exponents multiplied out.
func raise(base, exponent float64) float64 {
	switch exponent {
	case 1:
		return base
	case 2:
		return base * base
	case 3:
		return base * base * base
	case 4:
		return base * base * (base * base)
	default:
		return math.Pow(base, exponent)
	}
}

// greater is max, in a form that is quick in wasm. A NaN stays one.
func greater(a, b float64) float64 {
	if a > b {
		return a
	}
	if a <= b {
		return b
	}
	return a + b
}

// rounding is what a rounded max exceeds the sharp one by. The quartic joins both
// sides with two continuous derivatives, and beyond the width nothing changes.
func rounding(difference, width float64) float64 {
	distance := math.Abs(difference)
	if !(distance < width) {
		return 0
	}
	u := distance / width
	return width * (1 - u) * (1 - u) * (1 - u) * (3 + u) / 16
}

// shareOfGreater is the derivative of a rounded max(a, b) by a, given a − b.
func shareOfGreater(difference, width float64) float64 {
	if difference >= width {
		return 1
	}
	if difference <= -width {
		return 0
	}
	u := difference / width
	return 0.5 + u*(3-u*u)/4
}

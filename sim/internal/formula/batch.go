package formula

import "math"

// Cars are taken this many at a time, which keeps all intermediate values in the cache.
const blockSize = 1024

// Batch evaluates a formula for many cars, one operation at a time for all of them,
// so that interpreting costs next to nothing. Constant factors and summands need no
// operation of their own, as every operand carries one of each.
// It is not safe for concurrent use.
type Batch struct {
	steps  []step
	result operand
	// columns holds each input's values in the present block, and then each step's.
	columns [][]float64
}

// operand is factor·column + offset.
type operand struct {
	column         int
	factor, offset float64
}

type step struct {
	operation
	left, right operand
	width       float64
	kernel      kernel
}

const ownInputs = CarLength // the inputs that differ from car to car

func constant(value float64) operand { return operand{column: -1, offset: value} }

func (o operand) isConstant() bool { return o.column < 0 }

func (o operand) times(factor float64) operand {
	return operand{o.column, o.factor * factor, o.offset * factor}
}

// Batch prepares for cars of one length.
func (b *Bound) Batch(carLength float64) *Batch {
	batch := &Batch{}
	operands := make([]operand, len(b.nodes))
	for i, value := range b.constants {
		operands[i] = constant(value)
	}
	for input := range ownInputs {
		operands[input] = operand{column: input, factor: 1}
	}
	operands[CarLength] = constant(carLength)
	for _, i := range b.varying {
		n := b.nodes[i]
		operands[i] = batch.plan(step{operation: n.operation, left: operands[n.left], right: operands[n.right], width: b.widths[i]})
	}
	batch.result = operands[b.result]
	batch.allocate()
	return batch
}

// plan returns a step's result, and adds the step unless an operand can carry it.
func (b *Batch) plan(s step) operand {
	if s.operation == subtract {
		s.operation, s.right = add, s.right.times(-1)
	}
	if s.left.isConstant() && s.commutes() {
		s.left, s.right = s.right, s.left
	}
	if carried, ok := s.carried(); ok {
		return carried
	}
	sign := 1.0
	if s.operation == minimum {
		s.operation, s.left, s.right, sign = maximum, s.left.times(-1), s.right.times(-1), -1
	}
	s.kernel = s.quickestKernel()
	b.steps = append(b.steps, s)
	return operand{column: ownInputs + len(b.steps) - 1, factor: sign}
}

// allocate gives each step a column. A step takes over the memory of one that is no longer read, which spares the cache.
func (b *Batch) allocate() {
	lastReader := map[int]int{}
	for i, s := range b.steps {
		lastReader[s.left.column], lastReader[s.right.column] = i, i
	}
	delete(lastReader, b.result.column)
	var free [][]float64
	b.columns = make([][]float64, ownInputs)
	for i, s := range b.steps {
		if len(free) == 0 {
			free = append(free, make([]float64, blockSize))
		}
		b.columns, free = append(b.columns, free[len(free)-1]), free[:len(free)-1]
		for _, column := range [...]int{s.left.column, s.right.column} {
			if last, read := lastReader[column]; read && last == i && column >= ownInputs {
				free = append(free, b.columns[column])
				delete(lastReader, column)
			}
		}
	}
}

func (o operation) commutes() bool { return o == add || o == multiply || o == minimum || o == maximum }

// carried returns the step as an operand, if it is only a change of factor and offset.
func (s step) carried() (operand, bool) {
	left, right := s.left, s.right
	result := left
	switch {
	case left.isConstant() && right.isConstant():
		return constant(s.of(left.offset, right.offset, s.width)), true
	case s.operation == add && (right.isConstant() || right.column == left.column):
		result.factor += right.factor
		result.offset += right.offset
	case s.operation == multiply && right.isConstant():
		result = left.times(right.offset)
	case s.operation == divide && right.isConstant():
		result = left.times(1 / right.offset)
	default:
		return result, false
	}
	sum := result.factor + result.offset
	return result, !math.IsNaN(sum) && !math.IsInf(sum, 0)
}

// Evaluate writes the result for each car. An input that the formula does not read may be nil.
func (b *Batch) Evaluate(dst []float64, inputs *[ownInputs][]float64) {
	for from := 0; from < len(dst); from += blockSize {
		to := min(from+blockSize, len(dst))
		for input, values := range inputs {
			if values != nil {
				b.columns[input] = values[from:to]
			}
		}
		for i := range b.steps {
			s := &b.steps[i]
			run := s.kernel
			if to-from < lanes {
				run = carByCar
			}
			run(b.columns[ownInputs+i][:to-from], b.column(s.left), b.column(s.right), s)
		}
		writeOut(dst[from:to], b.column(b.result), b.result)
	}
}

var zeros [blockSize]float64

func (b *Batch) column(o operand) []float64 {
	if o.isConstant() {
		return zeros[:]
	}
	return b.columns[o.column]
}

package formula

import (
	"math"
	"slices"
)

// Bound is a graph with values for its parameters. It never changes, so it is safe for concurrent use.
type Bound struct {
	*Graph
	// constants holds the value of every node that depends on no input.
	constants []float64
	// widths holds how far each corner is rounded.
	widths []float64
}

// A graph with up to this many nodes is evaluated on the stack.
const smallGraph = 72

// Bind gives the parameters the values that the text has.
func (g *Graph) Bind() *Bound {
	b := &Bound{Graph: g, constants: make([]float64, len(g.nodes)), widths: make([]float64, len(g.nodes))}
	for i, n := range g.nodes {
		b.constants[i] = n.number
	}
	for i, p := range g.Parameters {
		b.constants[Inputs+i] = p.Value
	}
	b.run(b.fixed, b.constants)
	return b
}

// Value returns a parameter's value.
func (b *Bound) Value(parameter int) float64 { return b.constants[Inputs+parameter] }

// With returns a copy with another value for a parameter.
func (b *Bound) With(parameter int, value float64) *Bound {
	changed := &Bound{Graph: b.Graph, constants: slices.Clone(b.constants), widths: b.widths}
	changed.constants[Inputs+parameter] = value
	changed.run(b.fixed, changed.constants)
	return changed
}

func (b *Bound) run(operations []int32, values []float64) {
	nodes := b.nodes
	for _, i := range operations {
		n := &nodes[i]
		left, right := values[n.left], values[n.right]
		switch n.operation { // calls are dear in wasm, so the commonest need none
		case add:
			values[i] = left + right
		case subtract:
			values[i] = left - right
		case multiply:
			values[i] = left * right
		case divide:
			values[i] = left / right
		default:
			values[i] = n.of(left, right, b.widths[i])
		}
	}
}

// values returns the value of every node, in room if that is large enough.
func (b *Bound) values(room []float64, in *[Inputs]float64) []float64 {
	room = append(room[:0], b.constants...)
	*(*[Inputs]float64)(room) = *in
	b.run(b.varying, room)
	return room
}

// Evaluate returns the result.
func (b *Bound) Evaluate(in *[Inputs]float64) float64 {
	var room [smallGraph]float64
	return b.values(room[:], in)[b.result]
}

// Gradient returns the result's derivative by each input.
func (b *Bound) Gradient(in *[Inputs]float64) [Inputs]float64 {
	var room, adjointRoom [smallGraph]float64
	adjoints := b.seeded(adjointRoom[:])
	b.sweepBack(b.varying, b.values(room[:], in), adjoints, false)
	return [Inputs]float64(adjoints)
}

// ByParameter returns the result's derivative by a parameter.
func (b *Bound) ByParameter(in *[Inputs]float64, parameter int) float64 {
	var room, adjointRoom [smallGraph]float64
	values, adjoints := b.values(room[:], in), b.seeded(adjointRoom[:])
	b.sweepBack(b.varying, values, adjoints, true)
	b.sweepBack(b.fixed, values, adjoints, true)
	return adjoints[Inputs+parameter]
}

// seeded returns the derivatives of the result by each node before any sweep, in room if that is large enough.
func (b *Bound) seeded(room []float64) []float64 {
	if len(room) < len(b.nodes) {
		room = make([]float64, len(b.nodes))
	}
	room[b.result] = 1
	return room
}

// sweepBack passes the derivative by each operation on to its operands. Zeros are
// skipped, so that an infinite slope in a branch that is not taken spoils nothing.
func (b *Bound) sweepBack(operations []int32, values, adjoints []float64, toParameters bool) {
	for k := len(operations) - 1; k >= 0; k-- {
		i := operations[k]
		n, adjoint := &b.nodes[i], adjoints[i]
		if adjoint == 0 {
			continue
		}
		byLeft, byRight := n.slopes(values[n.left], values[n.right], values[i], b.widths[i])
		if n.operation == power && values[i] != 0 && (toParameters || b.isVarying[n.right]) {
			byRight = values[i] * math.Log(math.Abs(values[n.left]))
		}
		if byLeft != 0 {
			adjoints[n.left] += adjoint * byLeft
		}
		if byRight != 0 {
			adjoints[n.right] += adjoint * byRight
		}
	}
}

// Margins returns the difference of the operands of each min and max that depends on an input, over its rounding.
func (b *Bound) Margins(in *[Inputs]float64) []float64 {
	var room [smallGraph]float64
	var margins []float64
	values := b.values(room[:], in)
	for _, i := range b.varying {
		if n := &b.nodes[i]; b.widths[i] > 0 {
			margins = append(margins, (values[n.left]-values[n.right])/b.widths[i])
		}
	}
	return margins
}

func (g *Graph) isCorner(i int32) bool {
	return g.nodes[i].operation == minimum || g.nodes[i].operation == maximum
}

// Rounded returns a copy whose corners are rounded. Each is rounded by a share of
// how much its operands vary in some typical situations, so that units do not matter.
func (b *Bound) Rounded(share float64, typical [][Inputs]float64) *Bound {
	samples := make([][]float64, len(typical))
	for i := range typical {
		samples[i] = b.values(nil, &typical[i])
	}
	rounded := &Bound{Graph: b.Graph, constants: b.constants, widths: make([]float64, len(b.nodes))}
	for _, i := range b.varying {
		if !b.isCorner(i) {
			continue
		}
		left, right := spread(samples, b.nodes[i].left), spread(samples, b.nodes[i].right)
		if left == 0 || right != 0 && right < left {
			left = right
		}
		rounded.widths[i] = share * left
	}
	return rounded
}

// spread returns the range of a node's finite values.
func spread(samples [][]float64, node int32) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, values := range samples {
		if value := values[node]; !math.IsNaN(value) && !math.IsInf(value, 0) {
			low, high = min(low, value), max(high, value)
		}
	}
	return max(high-low, 0)
}

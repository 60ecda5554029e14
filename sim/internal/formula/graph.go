package formula

import (
	"maps"
	"math"
	"slices"
)

// The inputs, which are the first nodes of every graph.
const (
	Headway = iota
	Speed
	LeaderSpeed
	PastHeadway
	PastSpeed
	PastLeaderSpeed
	CarLength
	Inputs
)

const resultName = "accel"

var (
	inputNames = map[string]int{"h": Headway, "s": Headway, "v": Speed, "vl": LeaderSpeed}
	functions  = map[string]operation{
		"sqrt": squareRoot, "exp": exponential, "log": logarithm,
		"tanh": hyperbolicTangent, "sin": sine, "cos": cosine, "atan": arcTangent,
		"min": minimum, "max": maximum,
	}
	// These are written in terms of others.
	derivedFunctions = []string{"abs", "clamp", "past"}
	operators        = map[string]operation{"+": add, "-": subtract, "*": multiply, "/": divide, "^": power}
)

// node is one operation on the values of earlier nodes.
type node struct {
	operation
	left, right int32
	number      float64 // of a literal
}

// Graph is a law as operations in the order of evaluation. The inputs come first, and then the parameters.
type Graph struct {
	Parameters []Parameter
	nodes      []node
	result     int32
	// varying lists the operations that depend on an input, and fixed those that do not.
	varying, fixed []int32
	isVarying      []bool
	reads          [Inputs]bool
}

// Compile reads a text. Any error is an [*Error].
func Compile(text string) (*Graph, error) {
	characters := []rune(text)
	if len(characters) > MostCharacters {
		excess := span{MostCharacters, len(characters)}
		return nil, excess.errorf("a formula has at most %d characters, and this has %d", MostCharacters, len(characters))
	}
	tokens, err := scan(characters)
	if err != nil {
		return nil, err
	}
	definitions, err := parse(tokens)
	if err != nil {
		return nil, err
	}
	return link(definitions)
}

// Reads reports whether the result depends on an input.
func (g *Graph) Reads(input int) bool { return g.reads[input] }

// use is a name, now or one delay ago.
type use struct {
	name string
	past bool
}

const underWay = -1

// linker turns definitions into nodes.
type linker struct {
	*Graph
	definitions map[string]*definition
	linked      map[use]int32
	known       map[node]int32
}

func link(definitions []*definition) (*Graph, error) {
	l := &linker{
		Graph:       &Graph{nodes: make([]node, Inputs)},
		definitions: map[string]*definition{},
		linked:      map[use]int32{},
		known:       map[node]int32{},
	}
	for _, d := range definitions {
		if err := l.declare(d); err != nil {
			return nil, err
		}
	}
	// Definitions that nothing uses are checked as well.
	for _, d := range definitions {
		if _, err := l.name(d.name, false); err != nil {
			return nil, err
		}
	}
	if l.definitions[resultName] == nil {
		return nil, span{}.errorf("one line must define accel, the acceleration, as in accel = a*(V - v)")
	}
	l.result = l.linked[use{name: resultName}]
	l.schedule()
	return l.Graph, nil
}

func isFunction(name string) bool {
	return functions[name] != leaf || slices.Contains(derivedFunctions, name)
}

func (l *linker) declare(d *definition) error {
	name := d.name.text
	_, isInput := inputNames[name]
	switch {
	case isInput:
		return d.name.errorf("%s is an input, which the ring supplies; choose another name", name)
	case isFunction(name) || name == "pi":
		return d.name.errorf("%s is built in; choose another name", name)
	case l.definitions[name] != nil:
		return d.name.errorf("%s is defined twice", name)
	}
	l.definitions[name] = d
	if d.parameter != nil {
		index := int32(len(l.nodes))
		l.linked[use{name, false}], l.linked[use{name, true}] = index, index
		l.nodes = append(l.nodes, node{})
		l.Parameters = append(l.Parameters, *d.parameter)
	}
	return nil
}

// intern returns the node's index, and adds the node if it is new.
func (l *linker) intern(n node) int32 {
	index, known := l.known[n]
	if !known {
		index = int32(len(l.nodes))
		l.known[n] = index
		l.nodes = append(l.nodes, n)
	}
	return index
}

func (l *linker) literal(number float64) int32 { return l.intern(node{number: number}) }

func (l *linker) apply(o operation, left, right int32) int32 {
	return l.intern(node{operation: o, left: left, right: right})
}

func (l *linker) expression(e *expression, past bool) (int32, error) {
	switch {
	case e.kind == numberToken:
		return l.literal(e.value), nil
	case e.kind == nameToken && !e.called:
		return l.name(e.token, past)
	case e.text == "past" && past:
		return 0, e.errorf("past is used within past, but there is only one delay")
	}
	operands := make([]int32, len(e.operands))
	for i, operand := range e.operands {
		var err error
		operands[i], err = l.expression(operand, past || e.text == "past")
		if err != nil {
			return 0, err
		}
	}
	if e.called {
		return l.call(e.token, operands)
	}
	if len(operands) == 1 {
		return l.apply(operators[e.text], l.literal(0), operands[0]), nil
	}
	return l.apply(operators[e.text], operands[0], operands[1]), nil
}

func (l *linker) name(name token, past bool) (int32, error) {
	if input, isInput := inputNames[name.text]; isInput {
		if past {
			input += PastHeadway
		}
		if name.text == "s" {
			return l.apply(subtract, int32(input), CarLength), nil
		}
		return int32(input), nil
	}
	if name.text == "pi" {
		return l.literal(math.Pi), nil
	}
	this := use{name.text, past}
	index, linked := l.linked[this]
	switch {
	case linked && index == underWay:
		return 0, name.errorf("%s is defined in terms of itself", name.text)
	case linked:
		return index, nil
	case l.definitions[name.text] == nil:
		return 0, undefinedName(name, slices.Sorted(maps.Keys(l.definitions)))
	}
	l.linked[this] = underWay
	index, err := l.expression(l.definitions[name.text].value, past)
	l.linked[this] = index
	return index, err
}

func (l *linker) call(name token, arguments []int32) (int32, error) {
	if !isFunction(name.text) {
		return 0, undefinedFunction(name, l.definitions[name.text] != nil)
	}
	first := arguments[0]
	switch o := functions[name.text]; {
	case o == minimum || o == maximum:
		if len(arguments) < 2 {
			return 0, name.errorf("%s takes two or more arguments", name.text)
		}
		for _, other := range arguments[1:] {
			first = l.apply(o, first, other)
		}
		return first, nil
	case name.text == "clamp":
		if len(arguments) != 3 {
			return 0, name.errorf("clamp takes three arguments: clamp(x, low, high)")
		}
		return l.apply(minimum, l.apply(maximum, first, arguments[1]), arguments[2]), nil
	case len(arguments) != 1:
		return 0, name.errorf("%s takes one argument; write decimals with a point", name.text)
	case name.text == "past":
		return first, nil
	case name.text == "abs":
		return l.apply(maximum, first, l.apply(subtract, l.literal(0), first)), nil
	default:
		return l.apply(o, first, first), nil
	}
}

// schedule sorts the operations that the result needs by whether they depend on an input.
func (g *Graph) schedule() {
	needed := make([]bool, len(g.nodes))
	needed[g.result] = true
	for i, n := range slices.Backward(g.nodes) {
		if needed[i] && n.operation != leaf {
			needed[n.left], needed[n.right] = true, true
		}
	}
	g.reads = [Inputs]bool(needed)
	g.isVarying = make([]bool, len(g.nodes))
	for i, n := range g.nodes {
		switch {
		case n.operation == leaf:
			g.isVarying[i] = i < Inputs
		case !needed[i]:
		case g.isVarying[n.left] || g.isVarying[n.right]:
			g.isVarying[i] = true
			g.varying = append(g.varying, int32(i))
		default:
			g.fixed = append(g.fixed, int32(i))
		}
	}
}

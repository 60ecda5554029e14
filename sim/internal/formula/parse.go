package formula

import "strings"

// expression is a number, a name, or an operator or function with its operands.
type expression struct {
	token
	called   bool
	operands []*expression
}

// definition is one line, name = expression.
type definition struct {
	name      token
	value     *expression
	parameter *Parameter // if the value is a plain number
}

// Parameter is a name that is set to a plain number.
type Parameter struct {
	Name  string
	Value float64
	// Min and Max are both 0 if the text gives no range.
	Min, Max    float64
	Unit, Label string
	// From and To are the characters of the number.
	From, To int
}

// parser is a recursive-descent parser of
//
//	line    = name "=" sum [range] [label]
//	sum     = product {("+" | "-") product}
//	product = signed {("*" | "/") signed}
//	signed  = ("+" | "-") signed | operand ["^" signed]
//	operand = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
type parser struct {
	tokens []token
	at     int
	depth  int
}

func parse(tokens []token) ([]*definition, error) {
	p := &parser{tokens: tokens}
	var definitions []*definition
	for p.peek().kind != endOfText {
		if p.peek().kind == endOfLine {
			p.at++
			continue
		}
		line, err := p.line()
		if err != nil {
			return nil, err
		}
		definitions = append(definitions, line)
	}
	return definitions, nil
}

func (p *parser) peek() token { return p.tokens[p.at] }

func (p *parser) previous() token { return p.tokens[p.at-1] }

// takes passes the next token if it is one of some symbols.
func (p *parser) takes(symbols string) bool {
	next := p.peek()
	if next.kind != symbolToken || !strings.Contains(symbols, next.text) {
		return false
	}
	p.at++
	return true
}

func (p *parser) atEndOfLine() bool { return p.peek().kind <= endOfText }

func (p *parser) line() (*definition, error) {
	name := p.peek()
	p.at++
	if name.kind != nameToken || !p.takes("=") {
		return nil, name.errorf("a line begins with a name and =, as in accel = a*(V - v)")
	}
	first := p.at
	value, err := p.sum()
	if err != nil {
		return nil, err
	}
	d := &definition{name: name, value: value}
	if name.text != resultName {
		d.parameter = plainNumber(name.text, p.tokens[first:p.at])
	}
	if err := p.annotations(d.parameter); err != nil {
		return nil, err
	}
	if !p.atEndOfLine() {
		return nil, p.unexpected()
	}
	return d, nil
}

// plainNumber returns the parameter that some tokens spell, or nil.
func plainNumber(name string, tokens []token) *Parameter {
	first, last := tokens[0], tokens[len(tokens)-1]
	if last.kind != numberToken || len(tokens) > 2 {
		return nil
	}
	parameter := &Parameter{Name: name, Value: last.value, From: first.from, To: last.to}
	if first.text == "-" {
		parameter.Value = 0 - last.value
	}
	return parameter
}

// annotations reads what may follow a parameter: [0.5 to 3 s] "Time gap".
func (p *parser) annotations(parameter *Parameter) error {
	for ; p.peek().kind == rangeToken || p.peek().kind == labelToken; p.at++ {
		next := p.peek()
		switch {
		case parameter == nil:
			return next.errorf("a range, unit or label can only follow a plain number; to group, use ( and )")
		case next.kind == labelToken:
			parameter.Label = next.text
		default:
			if err := readRange(parameter, next); err != nil {
				return err
			}
		}
	}
	return nil
}

func readRange(parameter *Parameter, brackets token) error {
	words := strings.Fields(brackets.text)
	if len(words) == 1 && !strings.ContainsAny(brackets.text, ",.:") {
		parameter.Unit = words[0]
		return nil
	}
	if len(words) < 3 || words[1] != "to" {
		return brackets.errorf("write a range as [0.5 to 3], with a unit as [0.5 to 3 s], or a unit alone as [s]")
	}
	low, lowOK := parseNumber(words[0])
	high, highOK := parseNumber(words[2])
	if !lowOK || !highOK || low >= high {
		return brackets.errorf("a range needs two numbers, the smaller first, as in [0.5 to 3]")
	}
	parameter.Min, parameter.Max = low, high
	parameter.Unit = strings.Join(words[3:], " ")
	return nil
}

// unexpected explains a token that follows a whole expression.
func (p *parser) unexpected() error {
	next := p.peek()
	switch {
	case next.text == ")":
		return next.errorf("this ) closes nothing")
	case next.text == "," && p.previous().kind == numberToken:
		return next.errorf("write decimals with a point, as in 1.5")
	case next.text == ",":
		return next.errorf("a comma belongs only between a function's arguments; end a line with ;")
	case next.text == "=":
		return next.errorf("a line has only one =; begin a new line, or end this one with ;")
	case next.kind == rangeToken || next.kind == labelToken:
		return next.errorf("a range, unit or label can only follow a plain number; to group, use ( and )")
	default:
		return next.errorf("an operator is missing before %s; write * to multiply", next.text)
	}
}

func (p *parser) sum() (*expression, error) { return p.chain("+-", p.product) }

func (p *parser) product() (*expression, error) { return p.chain("*/", p.signed) }

// chain reads operands that are joined by operators which group to the left.
func (p *parser) chain(operators string, operand func() (*expression, error)) (*expression, error) {
	left, err := operand()
	for err == nil && p.takes(operators) {
		operator := p.previous()
		var right *expression
		right, err = operand()
		left = &expression{token: operator, operands: []*expression{left, right}}
	}
	return left, err
}

func (p *parser) signed() (*expression, error) {
	if p.depth > MostNesting {
		return nil, p.peek().errorf("this is nested more than %d levels deep", MostNesting)
	}
	p.depth++
	defer func() { p.depth-- }()
	if p.takes("+-") {
		sign := p.previous()
		operand, err := p.signed()
		return &expression{token: sign, operands: []*expression{operand}}, err
	}
	base, err := p.operand()
	if err != nil || !p.takes("^") {
		return base, err
	}
	operator := p.previous()
	exponent, err := p.signed()
	return &expression{token: operator, operands: []*expression{base, exponent}}, err
}

func (p *parser) operand() (*expression, error) {
	next := p.peek()
	switch {
	case p.takes("("):
		inner, err := p.sum()
		if err != nil {
			return nil, err
		}
		return inner, p.closing(next)
	case next.kind == numberToken:
		p.at++
		return &expression{token: next}, nil
	case next.kind == nameToken:
		p.at++
		if p.takes("(") {
			return p.call(next)
		}
		return &expression{token: next}, nil
	case next.kind == rangeToken:
		return nil, next.errorf("to group, use ( and ); square brackets hold a number's range")
	default:
		return nil, p.previous().errorf("a number or a name is missing after %s", p.previous().text)
	}
}

func (p *parser) call(name token) (*expression, error) {
	opening, call := p.previous(), &expression{token: name, called: true}
	for more := true; more; more = p.takes(",") {
		argument, err := p.sum()
		if err != nil {
			return nil, err
		}
		call.operands = append(call.operands, argument)
	}
	return call, p.closing(opening)
}

func (p *parser) closing(opening token) error {
	switch {
	case p.takes(")"):
		return nil
	case p.atEndOfLine():
		return opening.errorf("this ( is never closed")
	default:
		return p.unexpected()
	}
}

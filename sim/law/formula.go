package law

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"ringroad/sim/internal/formula"
)

// Formula is a law that was read from text. Its derivatives are automatic.
type Formula struct {
	text  string
	bound *formula.Bound
	// derived keeps the scales for the car length that they were last asked for.
	derived atomic.Pointer[derivedScales]
}

// SyntaxError is a mistake in a formula's text.
type SyntaxError struct {
	// Line and Column count from 1. From and To are the range of characters concerned, and count from 0.
	Line, Column, From, To int
	Cause                  string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Cause)
}

// Parse reads a formula, such as
//
//	accel = a*(past(V) - v)
//	V = tanh(h - 2) + tanh(2)
//	a = 1 [0.2 to 3] "Sensitivity"
//
// The manual's page on laws describes the language. Any error is a [*SyntaxError].
func Parse(text string) (*Formula, error) {
	graph, err := formula.Compile(text)
	if mistake, ok := errors.AsType[*formula.Error](err); ok {
		return nil, locate(mistake, text)
	}
	return &Formula{text: text, bound: graph.Bind()}, nil
}

func locate(mistake *formula.Error, text string) *SyntaxError {
	before := strings.ReplaceAll(string([]rune(text)[:mistake.From]), "\r\n", "\n")
	lines := strings.Split(strings.ReplaceAll(before, "\r", "\n"), "\n")
	return &SyntaxError{
		Line: len(lines), Column: len([]rune(lines[len(lines)-1])) + 1,
		From: mistake.From, To: mistake.To, Cause: mistake.Cause,
	}
}

// Source returns the text as it was parsed, whatever values the parameters have been given since.
func (f *Formula) Source() string { return f.text }

// String returns the text, with the present value of each parameter written in.
func (f *Formula) String() string {
	text := []rune(f.text)
	for i, p := range slices.Backward(f.bound.Parameters) {
		if value := f.bound.Value(i); value != p.Value {
			text = slices.Replace(text, p.From, p.To, []rune(strconv.FormatFloat(value, 'g', -1, 64))...)
		}
	}
	return string(text)
}

func (in *Inputs) array() *[formula.Inputs]float64 {
	return &[...]float64{in.Headway, in.Speed, in.LeaderSpeed, in.PastHeadway, in.PastSpeed, in.PastLeaderSpeed, in.CarLength}
}

// Acceleration implements [Law].
func (f *Formula) Acceleration(in Inputs) float64 { return f.bound.Evaluate(in.array()) }

// Gradient implements [Law]. On a corner it is that of one side.
func (f *Formula) Gradient(in Inputs) Inputs {
	by := f.bound.Gradient(in.array())
	return Inputs{by[0], by[1], by[2], by[3], by[4], by[5], by[6]}
}

func (f *Formula) index(name string) int {
	for i := range f.bound.Parameters {
		if f.bound.Parameters[i].Name == name {
			return i
		}
	}
	return -1
}

// ByParameter implements [Law].
func (f *Formula) ByParameter(in Inputs, name string) float64 {
	i := f.index(name)
	if i < 0 {
		return 0
	}
	return f.bound.ByParameter(in.array(), i)
}

// Parameters implements [Law]. They are in the order of the text.
func (f *Formula) Parameters() []Parameter {
	all := make([]Parameter, len(f.bound.Parameters))
	for i, p := range f.bound.Parameters {
		all[i] = Parameter{Name: p.Name, Value: f.bound.Value(i), Min: p.Min, Max: p.Max, Unit: p.Unit, Label: p.Label}
	}
	return all
}

// With implements [Law], and returns a *Formula. It ignores a name that is no parameter.
func (f *Formula) With(name string, value float64) Law {
	i := f.index(name)
	if i < 0 || f.bound.Value(i) == value {
		return f
	}
	return &Formula{text: f.text, bound: f.bound.With(i, value)}
}

// Margins implements [Cornered].
func (f *Formula) Margins(in Inputs) []float64 { return f.bound.Margins(in.array()) }

// Rounded implements [Cornered].
func (f *Formula) Rounded(share float64, typical []Inputs) Cornered {
	arrays := make([][formula.Inputs]float64, len(typical))
	for i := range typical {
		arrays[i] = *typical[i].array()
	}
	return &Formula{text: f.text, bound: f.bound.Rounded(share, arrays)}
}

// Delayed reports whether the formula uses past. If not, the delay has no effect.
func (f *Formula) Delayed() bool {
	return slices.ContainsFunc([]int{formula.PastHeadway, formula.PastSpeed, formula.PastLeaderSpeed}, f.bound.Reads)
}

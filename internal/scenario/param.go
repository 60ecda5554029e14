package scenario

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"ringroad/internal/numeral"
	"ringroad/internal/units"
)

// Param is one row of the table of parameters.
type Param struct {
	Key     string // in links and in scripts
	Label   string
	Symbol  string
	Hint    string
	Group   string
	Unit    units.Quantity
	Choices []Choice            // if only some values are allowed
	Applies func(Scenario) bool // if its control is sometimes idle

	// Belongs is set if only some laws have the parameter. Others keep its value, and ignore it.
	Belongs func(Scenario) bool
	// OwnUnit is the unit as a formula spells it, if Unit has none such.
	OwnUnit string

	field  func(*Scenario) any // a pointer to the value, or a [number] or [compound]
	bounds func(Scenario) (low, high float64)
	rule   string // the allowed values in words, where the bounds alone do not tell them
	slider func(Scenario) Span
}

// number is a numeric value that is not simply a field.
type number interface {
	get() float64
	put(float64)
}

// compound is a value with its own spelling and its own checks.
type compound interface {
	value() any
	text() string
	// set stores a JSON value or [Typed] text. An error completes a sentence that begins with the value.
	set(value any) error
}

// Choice is an allowed value, as a link spells it, and its name on the page.
type Choice struct{ Value, Label string }

// Span is the range and the step of a slider.
type Span struct{ Min, Max, Step float64 }

// Lookup returns the row of the table with a key, or nil. For what depends on the law, see [Scenario.Param].
func Lookup(key string) *Param {
	for _, p := range Params {
		if p.Key == key {
			return p
		}
	}
	return nil
}

// Name is the label followed by the symbol.
func (p *Param) Name() string { return strings.TrimSpace(p.Label + " " + p.Symbol) }

// Offered reports whether the parameter has any effect in a scenario, and so shows its control.
func (p *Param) Offered(s Scenario) bool {
	return (p.Belongs == nil || p.Belongs(s)) && (p.Applies == nil || p.Applies(s))
}

// Numeric reports whether the value is a number.
func (p *Param) Numeric() bool {
	_, numeric := p.Value(Default()).(float64)
	return numeric
}

// Value returns the parameter as a plain JSON value.
func (p *Param) Value(s Scenario) any {
	switch field := p.field(&s).(type) {
	case *float64:
		return *field
	case *int:
		return float64(*field)
	case *int64:
		return float64(*field)
	case *string:
		return *field
	case number:
		return field.get()
	default:
		return field.(compound).value()
	}
}

// Number returns the value of a numeric parameter.
func (p *Param) Number(s Scenario) float64 {
	number, _ := p.Value(s).(float64)
	return number
}

// Text returns the parameter as a link spells it.
func (p *Param) Text(s Scenario) string {
	switch field := p.field(&s).(type) {
	case compound:
		return field.text()
	case *string:
		return *field
	default:
		return numeral.Exact(p.Number(s))
	}
}

// differs compares without spelling, because links also serve as keys many times in a frame.
func (p *Param) differs(a, b *Scenario) bool {
	switch field := p.field(a).(type) {
	case *float64:
		return differ(field, p.field(b))
	case *int:
		return differ(field, p.field(b))
	case *int64:
		return differ(field, p.field(b))
	case *string:
		return differ(field, p.field(b))
	case number:
		return field.get() != p.field(b).(number).get()
	default:
		return field.(compound).text() != p.field(b).(compound).text()
	}
}

func differ[T comparable](field *T, other any) bool { return *field != *other.(*T) }

// Slider returns the useful part of the range, widened to hold the value, if the parameter has a slider.
func (p *Param) Slider(s Scenario) (Span, bool) {
	if p.slider == nil {
		return Span{}, false
	}
	span, value := p.slider(s), p.Number(s)
	span.Min, span.Max = min(span.Min, value), max(span.Max, value)
	return span, true
}

// Clamp returns the allowed number that is nearest to value.
func (p *Param) Clamp(s Scenario, value float64) float64 {
	low, high := p.bounds(s)
	return min(max(value, low), high)
}

// Allowed describes the allowed values in any scenario.
func (p *Param) Allowed() string {
	switch {
	case p.rule != "":
		return p.rule
	case p.Choices != nil:
		values := make([]string, len(p.Choices))
		for i, choice := range p.Choices {
			values[i] = choice.Value
		}
		return strings.Join(values[:len(values)-1], ", ") + " or " + values[len(values)-1]
	case p.whole():
		return "a whole number from " + p.spellBounds(Default())
	default:
		return p.spellBounds(Default())
	}
}

// allowedIn adds the numbers that a rule comes to for the scenario's cars.
func (p *Param) allowedIn(s Scenario) string {
	if s.Law != nil && p.bounds != nil && p.spellBounds(s) != p.spellBounds(Default()) && !p.whole() {
		return p.spellBounds(s)
	}
	other := s
	other.N += 2
	if p.bounds == nil || p.spellBounds(s) == p.spellBounds(other) {
		return p.Allowed()
	}
	return p.Allowed() + ", which is " + p.spellBounds(s) + " with " + strconv.Itoa(s.N) + " cars"
}

func (p *Param) spellBounds(s Scenario) string {
	low, high := p.bounds(s)
	return numeral.Exact(low) + " to " + numeral.Exact(high)
}

func (p *Param) whole() bool {
	switch p.field(&Scenario{}).(type) {
	case *int, *int64:
		return true
	}
	return false
}

// set stores a JSON value or [Typed] text. An error completes a sentence that begins with the value.
func (p *Param) set(s *Scenario, value any) error {
	switch field := p.field(s).(type) {
	case *string:
		text, _ := value.(string)
		if number, ok := value.(float64); ok {
			text = numeral.Exact(number)
		} else if typed, ok := value.(Typed); ok {
			text = strings.ToLower(strings.TrimSpace(string(typed)))
		}
		if !p.offers(text) {
			return errNotAChoice
		}
		*field = text
		return nil
	case compound:
		return field.set(value)
	default:
		return p.setNumber(s, value)
	}
}

func (p *Param) setNumber(s *Scenario, value any) error {
	given, err := toNumber(value)
	switch {
	case err != nil:
		return err
	case p.Choices != nil && !p.offers(numeral.Exact(given)):
		return errNotAChoice
	case p.bounds != nil && p.Clamp(*s, given) != given:
		return errOutOfRange
	case p.whole() && given != math.Trunc(given):
		return errNotWhole
	}
	switch field := p.field(s).(type) {
	case *float64:
		*field = given
	case *int:
		*field = int(given)
	case *int64:
		*field = int64(given)
	case number:
		field.put(given)
	}
	return nil
}

func (p *Param) offers(value string) bool {
	return slices.ContainsFunc(p.Choices, func(c Choice) bool { return c.Value == value })
}

func toNumber(value any) (float64, error) {
	switch number := value.(type) {
	case Typed:
		return numeral.Parse(string(number))
	case string:
		if _, err := numeral.Parse(number); err == nil {
			return 0, errText
		}
	case int:
		return float64(number), nil
	case float64:
		if !math.IsNaN(number) {
			return number, nil
		}
	}
	return 0, numeral.ErrNotANumber
}

package lesson

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/live"
	"ringroad/ui/internal/session"
)

// Observer reads the facts of a session.
type Observer struct {
	*session.Session
	// The session's counts when the observer began.
	brakes, limits int
}

// Observe begins to count what the visitor does.
func Observe(s *session.Session) Observer { return Observer{s, s.Brakes, s.Limits} }

// facts are what a condition can name, besides the numeric keys of a link.
var facts = map[string]func(Observer) float64{
	"jams":      func(o Observer) float64 { return float64(o.Run.Traffic().Jams) },
	"jamSpeed":  func(o Observer) float64 { return o.Run.Traffic().JamSpeed },
	"slowest":   func(o Observer) float64 { return o.Run.Traffic().Slowest },
	"fastest":   func(o Observer) float64 { return o.Run.Traffic().Fastest },
	"variation": func(o Observer) float64 { return o.Run.Record.Averages(o.Run.Ring.Time() - 5).Variation },
	"flow":      func(o Observer) float64 { return o.Run.Record.Averages(o.Run.MeasuredFrom()).Flow },
	"standing":  func(o Observer) float64 { return oneIf(o.Run.Standing()) },
	"smooth":    func(o Observer) float64 { return oneIf(o.Run.Traffic().Pattern == live.Smooth) },
	"passages":  func(o Observer) float64 { return float64(len(o.Run.Passages)) },
	"brakes":    func(o Observer) float64 { return float64(o.Brakes - o.brakes) },
	"limits":    func(o Observer) float64 { return float64(o.Limits - o.limits) },
	"unstable":  unstable,
	"amplified": amplified,
	"limitLeft": func(o Observer) float64 { return o.Run.LimitLeft() },
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func unstable(o Observer) float64 {
	return oneIf(o.Verdict().Tone == session.Alarm)
}

// amplified counts the drivers behind the last braked car who, one after another, have lost more speed than the one ahead.
func amplified(o Observer) (drivers float64) {
	dips := o.Run.Chain()
	for i := 1; i < len(dips) && dips[i].Lost() > dips[i-1].Lost(); i++ {
		drivers++
	}
	return drivers
}

var comparisons = map[string]func(a, b float64) bool{
	"<": func(a, b float64) bool { return a < b }, "<=": func(a, b float64) bool { return a <= b },
	">": func(a, b float64) bool { return a > b }, ">=": func(a, b float64) bool { return a >= b },
	"==": func(a, b float64) bool { return a == b },
}

// Condition compares a fact or a setting with a number, as in "jams >= 1".
type Condition struct {
	// byVisitor is true if it waits for the visitor, and not for the traffic.
	byVisitor  bool
	setting    *scenario.Param // if it names one
	read       func(Observer) float64
	compare    func(a, b float64) bool
	value      float64
	name, text string
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (c *Condition) UnmarshalText(text []byte) (err error) {
	whole := string(text)
	first := strings.IndexAny(whole, "<>=")
	last := strings.LastIndexAny(whole, "<>=")
	if first < 0 || comparisons[whole[first:last+1]] == nil {
		return fmt.Errorf("the condition %q needs one of <, <=, ==, >= and >", whole)
	}
	name := strings.TrimSpace(whole[:first])
	*c = Condition{
		read:      facts[name],
		compare:   comparisons[whole[first:last+1]],
		name:      name,
		text:      whole,
		byVisitor: name == "brakes" || name == "limits",
	}
	if p := scenario.Lookup(name); p != nil && p.Numeric() {
		c.byVisitor, c.setting, c.read = true, p, func(o Observer) float64 { return p.Number(o.Scenario) }
	}
	if c.read == nil {
		return fmt.Errorf("the condition %q names no numeric setting, and none of %s", whole, strings.Join(slices.Sorted(maps.Keys(facts)), ", "))
	}
	if c.value, err = numeral.Parse(whole[last+1:]); err != nil {
		return fmt.Errorf("in the condition %q, the end %w", whole, err)
	}
	return nil
}

// Holds reports whether the condition holds now.
func (c Condition) Holds(o Observer) bool { return c.compare(c.read(o), c.value) }

func (c Condition) String() string { return c.text }

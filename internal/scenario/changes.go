package scenario

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Changes maps keys to new values: plain JSON values, ints or [Typed] text.
type Changes map[string]any

// Typed is a value as a person typed it, in a box or in a link.
type Typed string

var (
	errOutOfRange = errors.New("is out of range")
	errText       = errors.New("is text, not a number")
	errNotWhole   = errors.New("is not a whole number")
	errNotAChoice = errors.New("is not one of the choices")
)

// With returns the scenario after the changes. If any is bad, the error names
// its key and its allowed range, and the scenario comes back as it was.
func (s Scenario) With(changes Changes) (Scenario, error) {
	next, problems := s.fromPreset(changes).withGood(changes)
	if len(problems) == 0 {
		problems = next.conflicts()
	}
	if len(problems) > 0 {
		return s, errors.Join(problems...)
	}
	return next.withoutOutgrownPreset(), nil
}

// withGood applies each good change, and returns an error for each bad one.
func (s Scenario) withGood(changes Changes) (Scenario, []error) {
	var problems []error
	apply := func(p *Param) {
		if value, changed := changes[p.Key]; changed {
			if err := p.set(&s, value); err != nil {
				problems = append(problems, fmt.Errorf("%s (%s): %s %w. Allowed: %s", p.Label, p.Key, quote(value), err, p.allowedIn(s)))
			}
		}
	}
	cars := Lookup("n") // the bounds of others depend on it
	apply(cars)
	s.Mode, s.K, s.Watch = min(s.Mode, s.N/2), min(s.K, s.N/2), min(s.Watch, s.N-1)
	s.Gap, s.Pacer = Lookup("gap").Clamp(s, s.Gap), min(s.Pacer, s.N-1)
	for _, p := range Params {
		if p != cars {
			apply(p)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(changes)) {
		if Lookup(key) == nil {
			problems = append(problems, fmt.Errorf("%s is not a setting", quote(key)))
		}
	}
	return s, problems
}

// conflicts lists what a new n has put out of range.
func (s Scenario) conflicts() []error {
	var problems []error
	if length := Lookup("L"); length.Clamp(s, s.L) != s.L {
		problems = append(problems, fmt.Errorf("%s (n): %d do not suit a ring of length L = %s. Allowed for L: %s",
			Lookup("n").Label, s.N, length.Text(s), length.allowedIn(s)))
	}
	if car := lastNamedCar(s.Drivers); car >= s.N {
		problems = append(problems, fmt.Errorf("%s (n): %d would drop car %d, which has its own factors under %s (drivers). Allowed: %d or more",
			Lookup("n").Label, s.N, car, Lookup("drivers").Label, car+1))
	}
	return problems
}

// quote shows a value in a message, cut to a readable length.
func quote(value any) string {
	var text string
	switch value := value.(type) {
	case Typed:
		text = string(value)
	case string:
		text = value
	case float64:
		text = fmt.Sprint(value)
	default:
		encoded, _ := json.Marshal(value) // values come from JSON
		text = string(encoded)
	}
	if runes := []rune(strings.TrimSpace(text)); len(runes) > 40 {
		text = string(runes[:40]) + "…"
	}
	return "“" + text + "”"
}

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

// edit is a scenario to which changes are being applied.
type edit struct {
	Scenario
	changes  Changes
	done     map[string]bool
	problems []error
}

// withGood applies each good change, and returns an error for each bad one.
func (s Scenario) withGood(changes Changes) (Scenario, []error) {
	e := &edit{Scenario: s, changes: changes, done: map[string]bool{}}
	newLaw := e.applyLaw(Human, s.LawSettings)
	if newLaw {
		usual := e.usual()
		e.N, e.CarLength = usual.cars, usual.carLength
	}
	e.apply(Lookup("n")) // the bounds and defaults of others depend on these two
	e.apply(Lookup("length"))
	if newLaw {
		e.takeRing(e.usual())
		e.takeHandling(e.usual())
	}
	if newLaw && !e.Suits(e.Automation.LawName) {
		e.Automation.LawName = e.usualController()
	}
	e.applyLaw(Automated, s.Automation.LawSettings)
	e.Automation.Cars = min(e.Automation.Cars, e.N)
	if _, given := changes["auto"]; given { // unless they also say otherwise, whoever asks for cars wants them on
		e.Automation.On = 1
	}
	e.Mode, e.K, e.Watch = min(e.Mode, e.N/2), min(e.K, e.N/2), min(e.Watch, e.N-1)
	e.Gap, e.Pacer = Lookup("gap").Clamp(e.Scenario, e.Gap), min(e.Pacer, e.N-1)
	for _, p := range Params {
		e.apply(p)
	}
	e.automate()
	e.forgetUnknownAxes()
	for _, key := range slices.Sorted(maps.Keys(changes)) {
		if !e.done[key] {
			e.problems = append(e.problems, e.notASetting(key))
		}
	}
	return e.Scenario, e.problems
}

// apply makes the change to a parameter, if there is one that has not been made.
func (e *edit) apply(p *Param) {
	value, changed := e.changes[p.Key]
	if !changed || e.done[p.Key] {
		return
	}
	e.done[p.Key] = true
	if err := p.set(&e.Scenario, value); err != nil {
		const refusal = "%s (%s): %s %w. Allowed: %s"
		e.problems = append(e.problems, fmt.Errorf(refusal, p.Label, p.Key, quote(value), err, p.allowedIn(e.Scenario)))
	}
}

func (s Scenario) notASetting(key string) error {
	if role, _, ofLaw := cutLawValue(key); ofLaw {
		return fmt.Errorf("%s is not a setting: %s", quote(key), s.LawIn(role).listLawNames())
	}
	return fmt.Errorf("%s is not a setting", quote(key))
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
	case cutShort:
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

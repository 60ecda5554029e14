// Package reference holds results from an independent implementation, for tests
// to compare with both natively and in the browser.
package reference

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"ringroad/internal/ui/jobs"
)

//go:embed cases.json
var encoded []byte

// Case is a job and its expected result.
type Case struct {
	jobs.Request
	Name string `json:"name"`
	// Tolerance is absolute for simulations, and otherwise relative to values above 1.
	Tolerance float64 `json:"tol"`
	Expect    any     `json:"expect"`
}

// Cases returns every case.
func Cases() ([]Case, error) {
	var cases []Case
	err := json.Unmarshal(encoded, &cases)
	return cases, err
}

// Check compares a result in JSON with the expected one. Keys that the case does not name are ignored.
func (c Case) Check(result []byte) error {
	var got any
	if err := json.Unmarshal(result, &got); err != nil {
		return err
	}
	switch c.Job {
	case "waves":
		got = withModuli(got, c.Expect)
	case "branch":
		got = eventsByType(got)
	}
	return c.compare("result", got, c.Expect)
}

func list(value any) []any {
	items, _ := value.([]any)
	return items
}

func field(value any, key string) any {
	fields, _ := value.(map[string]any)
	return fields[key]
}

func number(value any) float64 {
	if x, ok := value.(float64); ok {
		return x
	}
	return math.NaN()
}

// withModuli gives each wave the moduli of as many multipliers as its reference has.
func withModuli(got, want any) any {
	for i, wave := range list(got) {
		fields, ok := wave.(map[string]any)
		if !ok || i >= len(list(want)) {
			break
		}
		moduli := []any{}
		for _, parts := range list(fields["multipliers"]) {
			if len(moduli) < len(list(field(list(want)[i], "moduli"))) {
				moduli = append(moduli, math.Hypot(number(list(parts)[0]), number(list(parts)[1])))
			}
		}
		fields["moduli"] = moduli
	}
	return got
}

// eventsByType lists the lengths of a branch's folds and period doublings, in order.
func eventsByType(got any) any {
	lengths := func(kind string) []any {
		found := []any{}
		for _, event := range list(field(got, "events")) {
			if field(event, "type") == kind {
				found = append(found, field(event, "L"))
			}
		}
		slices.SortFunc(found, func(a, b any) int { return cmp.Compare(number(a), number(b)) })
		return found
	}
	return map[string]any{"folds": lengths("fold"), "periodDoublings": lengths("period-doubling")}
}

func (c Case) compare(path string, got, want any) error {
	mismatch := func() error { return fmt.Errorf("%s is %v, want %v", path, got, want) }
	switch want := want.(type) {
	case map[string]any:
		for key, value := range want {
			if err := c.compare(path+"."+key, field(got, key), value); err != nil {
				return err
			}
		}
	case []any:
		items, ok := got.([]any)
		if !ok || len(items) != len(want) {
			return mismatch()
		}
		for i := range want {
			if err := c.compare(fmt.Sprintf("%s[%d]", path, i), items[i], want[i]); err != nil {
				return err
			}
		}
	case float64:
		allowed := c.Tolerance
		if c.Job != "simulate" {
			allowed *= max(1, math.Abs(want))
		}
		if !(math.Abs(number(got)-want) <= allowed) {
			return mismatch()
		}
	default:
		if got != want {
			return mismatch()
		}
	}
	return nil
}

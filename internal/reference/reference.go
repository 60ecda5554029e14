// Package reference holds results from an independent implementation, for tests
// to compare with both natively and in the browser.
package reference

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"math"

	"ringroad/internal/jobs"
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
	case "rotation":
		withModuli([]any{got}, []any{c.Expect})
	case "neimark-sacker":
		got = nearestCrossings(got, c.Expect)
	case "branch":
		got = eventsByType(got)
	}
	return c.compare("result", got, c.Expect)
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

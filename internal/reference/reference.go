// Package reference holds results from an independent implementation in Python with
// SciPy, for tests to compare with both natively and in the browser. On the papers' models
// that implementation agrees with DDE-BIFTOOL and AUTO-07p to six digits.
package reference

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"math"

	"ringroad/internal/jobs"
)

var (
	//go:embed cases.json
	ofThePapers []byte
	//go:embed laws.json
	ofOtherLaws []byte
)

// Case is a job and its expected result.
type Case struct {
	jobs.Request
	Name string `json:"name"`
	// Tolerance is absolute for simulations, and otherwise relative to values above 1.
	Tolerance float64 `json:"tol"`
	Expect    any     `json:"expect"`
	// View names the part of the result that is expected, if that is not the usual one for the job.
	View string `json:"view"`
}

// Cases returns every case.
func Cases() ([]Case, error) {
	var papers, others []Case
	err := errors.Join(json.Unmarshal(ofThePapers, &papers), json.Unmarshal(ofOtherLaws, &others))
	return append(papers, others...), err
}

// Check compares a result in JSON with the expected one. Keys that the case does not name are ignored.
func (c Case) Check(result []byte) error {
	var got any
	if err := json.Unmarshal(result, &got); err != nil {
		return err
	}
	switch cmp.Or(c.View, c.Job) {
	case "lasting":
		got = firstStable(got)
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

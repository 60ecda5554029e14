package jobs_test

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"ringroad/internal/reference"
	"ringroad/internal/ui/jobs"
)

func run(ctx context.Context, request jobs.Request) ([]byte, error) {
	result, err := jobs.Run(ctx, request, func(any) {})
	if err != nil {
		return nil, err
	}
	return json.Marshal(result)
}

func decode(t *testing.T, text string) (request jobs.Request) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &request); err != nil {
		t.Fatal(err)
	}
	return request
}

func TestReferences(t *testing.T) {
	cases, err := reference.Cases()
	if err != nil || len(cases) == 0 {
		t.Fatal("no cases", err)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			result, err := run(t.Context(), c.Request)
			if err == nil {
				err = c.Check(result)
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	for request, want := range map[string]string{
		`{"job": "fly"}`: `no job "fly"`,
		`{"job": "hopf", "scenario": {"ov": "step"}}`:                                        "step law",
		`{"job": "hopf", "scenario": {"alpha": 99}}`:                                         "(alpha)",
		`{"job": "hopf", "options": {"every": true}}`:                                        `"every"`,
		`{"job": "stability", "scenario": {"eps": 0.1}}`:                                     "road works",
		`{"job": "simulate", "options": {}}`:                                                 "until",
		`{"job": "simulate", "options": {"until": 1, "x": [0], "v": [0]}}`:                   "22 cars",
		`{"job": "simulate", "scenario": {"n": 2}, "options": {"until": 1, "x": [0, null]}}`: "x[1]",
	} {
		if _, err := run(t.Context(), decode(t, request)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", request, err, want)
		}
	}
}

func TestAnEndlessJobCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := run(ctx, decode(t, `{"job": "simulate", "options": {"until": 1e12}}`)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// With delay, the second root of mode 4 also crosses the axis on Orosz's ring of nine.
func TestAllHopfPointsIncludeFurtherRoots(t *testing.T) {
	result, err := run(t.Context(), decode(t, `{"job": "hopf", "scenario": {"n": 9, "alpha": 1, "delay": 1}, "options": {"all": true}}`))
	if got := strings.Count(string(result), `"k":4`); err != nil || got != 4 {
		t.Errorf("got %s, %v", result, err)
	}
}

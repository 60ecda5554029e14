package jobs_test

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"ringroad/internal/jobs"
	"ringroad/internal/reference"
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
		`{"job": "hopf", "scenario": {"ov": "step"}}`:                                                                         "step law",
		`{"job": "hopf", "scenario": {"alpha": 99}}`:                                                                          "(alpha)",
		`{"job": "hopf", "options": {"every": true}}`:                                                                         `"every"`,
		`{"job": "stability", "scenario": {"eps": 0.1}}`:                                                                      "road works",
		`{"job": "hopf", "options": {"along": "params.a"}}`:                                                                   "it can vary L, alpha",
		`{"job": "branch", "options": {"from": 50, "to": 40}}`:                                                                "must rise",
		`{"job": "simulate", "scenario": {"law": "formula", "formula": "accel = sqrt(1 - v) + 1"}, "options": {"until": 50}}`: "no longer a number",
		`{"job": "simulate", "options": {}}`:                                                                                  "until",
		`{"job": "simulate", "options": {"until": 1, "x": [0], "v": [0]}}`:                                                    "22 cars",
		`{"job": "simulate", "scenario": {"n": 2}, "options": {"until": 1, "x": [0, null]}}`:                                  "x[1]",
	} {
		if _, err := run(t.Context(), decode(t, request)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", request, err, want)
		}
	}
}

// patient is cancelled once it has been asked so many times.
type patient struct {
	context.Context
	left int
}

func (p *patient) Err() error {
	if p.left--; p.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestAJobThatIsCancelledMidwaySaysSo(t *testing.T) {
	const lorry = `"n": 6, "L": 12, "drivers": [{"car": 0, "v0": 0.8}]`
	const works = `"n": 5, "L": 7, "ov": "tanh", "alpha": 1, "delay": 0, "eps": 0.1`
	for _, text := range []string{
		`{"job": "simulate", "options": {"until": 1000}}`,
		`{"job": "hopf"}`,
		`{"job": "branch", "scenario": {"n": 3, "L": 6}}`,
		`{"job": "threshold", "scenario": {"n": 6, "L": 12}}`,
		`{"job": "jam"}`,
		`{"job": "sweep", "options": {"lengths": [44]}}`,
		`{"job": "rotation", "scenario": {` + works + `}}`,
		`{"job": "boundary", "scenario": {` + works + `}}`,
		`{"job": "stability", "scenario": {` + lorry + `}}`,
		`{"job": "` + jobs.SteadyCurveJob + `", "scenario": {` + lorry + `}}`,
		`{"job": "` + jobs.ChosenJob + `", "scenario": {"n": 4, "L": 8}}`,
		`{"job": "` + jobs.RotationsJob + `", "scenario": {` + works + `}}`,
	} {
		const plenty = 1 << 30
		request, whole := decode(t, text), &patient{t.Context(), plenty}
		for range 2 { // the second run finds what the first has kept, as those below do
			whole.left = plenty
			if _, err := run(whole, request); err != nil {
				t.Fatalf("%s: %v", text, err)
			}
		}
		asked := plenty - whole.left
		for _, after := range []int{asked / 2, asked - 2} {
			if _, err := run(&patient{t.Context(), after}, request); !errors.Is(err, context.Canceled) {
				t.Errorf("%s, cancelled after %d of %d turns: got %v", text, after, asked, err)
			}
		}
	}
}

func TestAPanicDoesNotHangLaterWavePanes(t *testing.T) {
	request := decode(t, `{"job": "`+jobs.DiagramJob+`", "scenario": {"n": 3, "L": 6, "alpha": 1.1},
		"options": {"Parameter": "L", "From": 1, "To": 20}}`)
	func() {
		defer func() {
			if recover() == nil {
				t.Error("the job did not report")
			}
		}()
		_, _ = jobs.Run(t.Context(), request, func(any) { panic("in a report") })
	}()
	if _, err := run(t.Context(), request); err != nil {
		t.Error(err)
	}
}

// On an all but empty road nothing brings the cars back to even spacing.
func TestANeutralRotationIsNotCalledStable(t *testing.T) {
	result, err := run(t.Context(), decode(t, `{"job": "rotation", "scenario": {"n": 4, "L": 40, "ov": "tanh", "eps": 0.1}}`))
	if text := string(result); err != nil || !strings.Contains(text, `"stable":false,"unstable":0,"neutral":true`) {
		t.Errorf("got %s, %v", result, err)
	}
}

// With delay, the second root of mode 4 also crosses the axis on Orosz's ring of nine.
func TestAllHopfPointsIncludeFurtherRoots(t *testing.T) {
	result, err := run(t.Context(), decode(t, `{"job": "hopf", "scenario": {"n": 9, "alpha": 1, "delay": 1}, "options": {"all": true}}`))
	if got := strings.Count(string(result), `"k":4`); err != nil || got != 4 {
		t.Errorf("got %s, %v", result, err)
	}
}

//go:build !js

package browsertest

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"ringroad/internal/reference"
)

func TestComputeMatchesTheReferences(t *testing.T) {
	t.Parallel()
	cases, err := reference.Cases()
	if err != nil {
		t.Fatal(err)
	}
	p := open(t, "")
	p.run("ringroad.pause()")
	before := evaluate[string](p, "JSON.stringify([ringroad.get(), ringroad.state()])")
	const mostOfAJob = 3 // package jobs tries them all, and natively that is quicker
	tried := map[string]int{}
	for _, c := range cases {
		tried[c.Job]++
		if tried[c.Job] > mostOfAJob {
			continue
		}
		request, _ := json.Marshal(c.Request)
		result := evaluate[string](p, fmt.Sprintf("(c => ringroad.compute(c.job, c.scenario, c.options).then(JSON.stringify))(%s)", request))
		if err := c.Check([]byte(result)); err != nil {
			t.Errorf("%s: %v", c.Name, err)
		}
	}
	p.expect(fmt.Sprintf("JSON.stringify([ringroad.get(), ringroad.state()]) === %q", before))
}

func TestScriptsAreToldWhatIsWrong(t *testing.T) {
	t.Parallel()
	p := open(t, "")
	for call, want := range map[string]string{
		"ringroad.set({L: 50, alpha: NaN})":           "(alpha): “NaN”",
		"ringroad.set({L: 50, delay: undefined})":     "(delay)",
		"ringroad.set({L: 50, lenght: 3})":            "lenght",
		"ringroad.set(7)":                             "must be an object",
		"await ringroad.compute('hopf', {ov:'step'})": "step law",
	} {
		got := evaluate[string](p, "(async () => { try { "+call+"; return '' } catch (error) { return error.message } })()")
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", call, got, want)
		}
	}
	p.expect("ringroad.get().L === 44")
}

func TestALongJobHoldsUpNothing(t *testing.T) {
	t.Parallel()
	p := open(t, "")
	p.run("void ringroad.compute('simulate', {}, {until: 1e12})")
	p.expect("(await ringroad.compute('stability', {L: 80})).stable")
	p.until("ringroad.state().t > 3")
}

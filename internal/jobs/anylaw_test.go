package jobs_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"testing"

	"ringroad/internal/jobs"
	"ringroad/internal/modeltest"
	"ringroad/internal/scenario"
	"ringroad/sim"
)

const lengths, times = 2300.0, 90.0

// factors says by how much each field of a result grows in the other units. Any other field stays as it is.
var factors = map[string]float64{
	"L": lengths, "value": lengths, "x": lengths, "minHeadway": lengths, "headways": lengths, "jamHeadway": lengths, "freeHeadway": lengths,
	"t": times, "period": times, "departureTime": times,
	"re": 1 / times, "im": 1 / times, "omega": 1 / times, "flow": 1 / times, "outflow": 1 / times, "capacity": 1 / times, "capacityDrop": 1 / times,
	"v": lengths / times, "speed": lengths / times, "meanSpeed": lengths / times, "minSpeed": lengths / times, "waveSpeed": lengths / times,
	"amplitude": lengths / times, "jamSpeed": lengths / times, "freeSpeed": lengths / times, "frontSpeed": lengths / times,
	"amplitudeSquaredPerL": lengths / times / times, "amplitudeSquaredPerValue": lengths / times / times, "lyapunov": 1 / lengths / lengths,
}

// These mix units, or are samples whose places and number depend on rounding.
var uncompared = map[string]bool{"norm": true, "multiplierError": true, "points": true, "detector": true, "car": true, "reducedMultipliers": true}

func sameRescaled(path string, factor float64, got, want any) error {
	switch want := want.(type) {
	case map[string]any:
		fields, _ := got.(map[string]any)
		for key, value := range want {
			own, scaled := factors[key]
			if _, isThreshold := want["gap"]; isThreshold {
				own, scaled = map[string]float64{"gap": lengths, "amplitude": 1 / lengths}[key], key == "gap" || key == "amplitude"
			}
			if !scaled {
				own = 1
			}
			if err := sameRescaled(path+"."+key, own, fields[key], value); err != nil && !uncompared[key] {
				return err
			}
		}
	case []any:
		items, _ := got.([]any)
		if len(items) != len(want) {
			return fmt.Errorf("%s has %d items, want %d", path, len(items), len(want))
		}
		for i := range want {
			if err := sameRescaled(fmt.Sprint(path, "[", i, "]"), factor, items[i], want[i]); err != nil {
				return err
			}
		}
	case float64:
		if number, _ := got.(float64); !(math.Abs(number/factor-want) <= 1e-4*max(1, math.Abs(want))) {
			return fmt.Errorf("%s is %v, want %v", path, number/factor, want)
		}
	default:
		if got != want {
			return fmt.Errorf("%s is %v, want %v", path, got, want)
		}
	}
	return nil
}

func resultOf(t *testing.T, job string, changes scenario.Changes, options string) (result any) {
	encoded, err := run(t.Context(), jobs.Request{Job: job, Scenario: changes, Options: json.RawMessage(options)})
	if err == nil {
		err = json.Unmarshal(encoded, &result)
	}
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestThePapersLawInOtherUnitsGivesTheSameFromEveryJob(t *testing.T) {
	m := sim.Default()
	m.N, m.L, m.Aggression, m.TMin = 6, 12, 0.3, 0.9
	_, text := modeltest.InOtherUnits(m, lengths, times)
	papers := scenario.Changes{"n": m.N, "L": m.L, "aggression": m.Aggression, "tmin": m.TMin}
	typed := scenario.Changes{
		"n": m.N, "L": m.L * lengths, "law": "formula", "formula": text, "delay": m.Delay * times, "length": 0, "width": lengths,
	}
	lorry := scenario.Typed("0:0.9:0.7")
	for _, c := range []struct {
		job                   string
		headway               float64
		more                  scenario.Changes
		options, typedOptions string
	}{
		{"simulate", 2, scenario.Changes{"start": "jam", "eps": 0.2, "drivers": lorry}, `{"until": 20}`, `{"until": 1800}`},
		{"sweep", 2, nil, `{"lengths": [12]}`, `{"lengths": [27600]}`},
		{job: "stability", headway: 2},
		{job: "stability", headway: 2, more: scenario.Changes{"drivers": lorry}},
		{job: "hopf", headway: 2},
		{job: "waves", headway: 2},
		{job: "branch", headway: 2},
		{job: "boundary", headway: 2},
		{job: "boundary", headway: 2, more: scenario.Changes{"eps": 0.1}},
		{job: "rotation", headway: 2.6, more: scenario.Changes{"eps": 0.1}},
		{job: "rotations", headway: 3.2, more: scenario.Changes{"eps": 0.1}},
		{job: "rotation", headway: 3, more: scenario.Changes{"eps": 0.1, "drivers": lorry}},
		{job: "neimark-sacker", headway: 2},
		{job: "threshold", headway: 2.25},
		{job: "jam", headway: 2},
	} {
		t.Run(c.job, func(t *testing.T) {
			plain, other := maps.Clone(papers), maps.Clone(typed)
			maps.Copy(plain, c.more)
			maps.Copy(other, c.more)
			plain["L"], other["L"] = c.headway*float64(m.N), c.headway*float64(m.N)*lengths
			got, want := resultOf(t, c.job, other, c.typedOptions), resultOf(t, c.job, plain, c.options)
			if err := sameRescaled("result", 1, got, want); err != nil || want == nil {
				t.Error(err, want == nil)
			}
		})
	}
}

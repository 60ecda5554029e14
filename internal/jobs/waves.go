package jobs

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"ringroad/analysis/waves"
	"ringroad/internal/scenario"
	"ringroad/sim"
)

type waveOptions struct {
	K *int `json:"k"` // the scenario's own if left out
}

func (o waveOptions) jams(s scenario.Scenario) int { return *cmp.Or(o.K, &s.K) }

// Stability is what the multipliers say about a wave.
type Stability struct {
	Unstable    int          `json:"unstable"`
	Neutral     bool         `json:"neutral"`
	Error       float64      `json:"multiplierError"`
	Multipliers [][2]float64 `json:"multipliers"`
}

func stabilityOf(ctx context.Context, m sim.Model, w waves.Wave) (*Stability, error) {
	multipliers, err := w.Multipliers(ctx, m)
	if err != nil {
		return nil, err
	}
	return describe(multipliers), nil
}

func describe(m waves.Multipliers) *Stability {
	return &Stability{Unstable: m.Unstable(), Neutral: m.Neutral(), Error: m.Error, Multipliers: partsOf(m.Values)}
}

func partsOf(values []complex128) (parts [][2]float64) {
	for _, value := range values {
		parts = append(parts, [2]float64{real(value), imag(value)})
	}
	return parts
}

type waveResult struct {
	waves.Summary
	*Stability
	Unphysical bool `json:"unphysical"`
}

func wavesJob(ctx context.Context, s scenario.Scenario, o waveOptions, _ Report) ([]waveResult, error) {
	found, err := waves.Find(ctx, s.Model, o.jams(s))
	if err != nil {
		return nil, err
	}
	results := make([]waveResult, len(found))
	for i, w := range found {
		summary := w.Summary()
		results[i] = waveResult{Summary: summary, Unphysical: summary.Unphysical()}
		if results[i].Stability, err = stabilityOf(ctx, s.Model, w); err != nil {
			return nil, err
		}
	}
	return results, nil
}

type branchPoint struct {
	waves.Point
	Branch     int  `json:"branch"`
	Unphysical bool `json:"unphysical"`
}

type branchEvent struct {
	Type  waves.Event `json:"type"`
	L     float64     `json:"L"`
	Value float64     `json:"value"`
}

type branchResult struct {
	Points []branchPoint `json:"points"`
	Events []branchEvent `json:"events"`
}

type branchOptions struct {
	waveOptions
	alongOptions
}

// branch follows every branch afresh. A script gets all of them, or the reason why not.
func branch(ctx context.Context, s scenario.Scenario, o branchOptions, _ Report) (branchResult, error) {
	along, err := o.rangeIn(s.Model)
	if err != nil {
		return branchResult{}, err
	}
	f, err := waves.Follow(ctx, s.Model, o.jams(s), along)
	if err == nil {
		err = f.Stopped()
	}
	if err != nil {
		return branchResult{}, err
	}
	diagram, err := f.Diagram(ctx, nil)
	if err != nil {
		return branchResult{}, err
	}
	if len(diagram.Stopped) > 0 {
		return branchResult{}, errors.New(strings.Join(diagram.Stopped, "\n"))
	}
	result := branchResult{[]branchPoint{}, []branchEvent{}}
	for i, points := range diagram.Branches {
		for _, p := range points {
			result.Points = append(result.Points, branchPoint{p, i, p.Unphysical()})
			if p.Event != "" {
				result.Events = append(result.Events, branchEvent{p.Event, p.L, p.Value})
			}
		}
	}
	return result, nil
}

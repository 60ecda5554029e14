package jobs

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/scenario"
	"ringroad/sim"
)

type waveOptions struct {
	K *int `json:"k"` // the scenario's own if left out
	// Doubled adds the waves that branch off at period doublings.
	Doubled bool `json:"doubled"`
}

func (o waveOptions) jams(s scenario.Scenario) int { return *cmp.Or(o.K, &s.K) }

// follow returns the family along a range, and if they are wanted its doubled ones. A script gets all branches, or the reason why not.
func (o waveOptions) follow(ctx context.Context, s scenario.Scenario, along analysis.Range) (all []*waves.Family, err error) {
	f, err := waves.NewFamily(ctx, s.Model, o.jams(s), along)
	for ; f != nil && err == nil; f, err = f.Doubled(ctx) {
		if err := cmp.Or(f.Complete(ctx), f.Stopped()); err != nil {
			return nil, err
		}
		all = append(all, f)
		if !o.Doubled {
			break
		}
	}
	return all, err
}

// wavesAt returns those of some families at a value, the largest first.
func wavesAt(value float64, families ...*waves.Family) (all []waves.Wave, err error) {
	for _, f := range families {
		found, err := f.At(value)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	slices.SortStableFunc(all, func(a, b waves.Wave) int { return cmp.Compare(b.Summary().Amplitude, a.Summary().Amplitude) })
	return all, nil
}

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
	lengths, err := analysis.RingLength.Range(s.Model)
	if err != nil {
		return nil, err
	}
	families, err := o.follow(ctx, s, lengths)
	if err != nil {
		return nil, err
	}
	found, err := wavesAt(s.L, families...)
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

func branch(ctx context.Context, s scenario.Scenario, o branchOptions, _ Report) (branchResult, error) {
	along, err := o.rangeIn(s.Model)
	if err != nil {
		return branchResult{}, err
	}
	families, err := o.follow(ctx, s, along)
	if err != nil {
		return branchResult{}, err
	}
	var branches [][]waves.Point
	for _, f := range families {
		diagram, err := f.Diagram(ctx, nil)
		if err != nil {
			return branchResult{}, err
		}
		if len(diagram.Stopped) > 0 {
			return branchResult{}, errors.New(strings.Join(diagram.Stopped, "\n"))
		}
		branches = append(branches, diagram.Branches...)
	}
	result := branchResult{[]branchPoint{}, []branchEvent{}}
	for i, points := range branches {
		for _, p := range points {
			result.Points = append(result.Points, branchPoint{p, i, p.Unphysical()})
			if p.Event != "" {
				result.Events = append(result.Events, branchEvent{p.Event, p.L, p.Value})
			}
		}
	}
	return result, nil
}

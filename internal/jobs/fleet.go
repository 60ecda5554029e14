package jobs

import (
	"context"

	"ringroad/analysis"
	"ringroad/internal/fleet"
	"ringroad/internal/scenario"
)

// The jobs of the panes on automated cars.
const (
	FleetRegionJob = "pane:fleet-region" // a [fleet.Region], with an [analysis.Range] as options
	FewestJob      = "pane:fewest"       // a [Fewest]
	ProspectJob    = "pane:prospect"     // a [Prospect]
)

type peak struct {
	Gain     float64 `json:"gain"`
	Omega    float64 `json:"omega"`
	Restless bool    `json:"restless,omitempty"`
}

type stringResult struct {
	Human *peak `json:"human"`
	Auto  *peak `json:"auto"`
}

func peakOf(r *analysis.Response) *peak {
	if r == nil {
		return nil
	}
	return &peak{r.Gain, r.Omega, r.Restless}
}

func stringStability(_ context.Context, s scenario.Scenario, _ struct{}, _ Report) (stringResult, error) {
	human, automated, err := analysis.StringStability(s.Model)
	return stringResult{peakOf(human), peakOf(automated)}, err
}

// Fewest is the least number of automated cars with which the steady flow is stable, or nil.
type Fewest struct {
	Auto *int `json:"auto"`
	// Undecided lists the smaller numbers with which the flow has no linearisation.
	Undecided []int `json:"undecided,omitempty"`
}

func fewest(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (result Fewest, err error) {
	cars, undecided, err := analysis.FewestAutomated(ctx, s.Fleet())
	result.Undecided = undecided
	if cars >= 0 {
		result.Auto = &cars
	}
	return result, err
}

func fleetRegion(ctx context.Context, s scenario.Scenario, along analysis.Range, report Report) (*fleet.Region, error) {
	return fleet.Survey(ctx, s.Fleet(), along, func(so *fleet.Region) { report(so) })
}

// Prospect is what a mixed ring's verdict needs beyond its stability.
type Prospect struct {
	// Unless the flow is unstable, this says what becomes of a jam.
	fleet.Outcome
	// If it is, these are the growth rates with the automated cars and without.
	Growth, GrowthWithout float64
}

func prospect(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (p Prospect, err error) {
	fate, err := analysis.FateOf(s.Model)
	if err != nil {
		return p, err
	}
	if fate != analysis.Growing {
		p.Outcome, err = fleet.SwitchOn(ctx, s.Model)
		return p, err
	}
	with, err := analysis.UnequalStability(ctx, s.Model)
	if err != nil {
		return p, err
	}
	without, err := analysis.UnequalStability(ctx, s.Manual())
	return Prospect{Growth: real(with.Rightmost), GrowthWithout: real(without.Rightmost)}, err
}

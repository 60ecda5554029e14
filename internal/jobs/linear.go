package jobs

import (
	"context"
	"math"

	"ringroad/analysis"
	"ringroad/internal/scenario"
)

// Root is a root of mode K.
type Root struct {
	K  int     `json:"k,omitempty"`
	Re float64 `json:"re"`
	Im float64 `json:"im"`
}

// rootOf drops the sign of the frequency, which the conjugate mode reverses, and that of −0.
func rootOf(k int, root complex128) Root { return Root{k, real(root) + 0, math.Abs(imag(root))} }

type stabilityResult struct {
	Stable    bool    `json:"stable"`
	Neutral   bool    `json:"neutral"`
	Speed     float64 `json:"speed"`
	Rightmost Root    `json:"rightmost"`
	Modes     []Root  `json:"modes,omitempty"`
	// Unequal drivers have these instead of modes.
	Headways []float64 `json:"headways,omitempty"`
	Roots    []Root    `json:"roots,omitempty"`
}

func stability(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (stabilityResult, error) {
	var found analysis.Stability
	var err error
	if s.EqualDrivers() {
		found, err = analysis.LinearStability(s.Model)
	} else {
		found, err = analysis.UnequalStability(ctx, s.Model)
	}
	if err != nil {
		return stabilityResult{}, err
	}
	result := stabilityResult{Stable: found.Stable(), Neutral: found.Neutral(), Speed: found.Speed, Rightmost: rootOf(0, found.Rightmost)}
	if !s.EqualDrivers() {
		flow, err := steady(ctx, s, struct{}{}, nil)
		result.Headways, result.Roots = flow.Headways, flow.Roots
		return result, err
	}
	for i, root := range found.Modes {
		result.Modes = append(result.Modes, rootOf(i+1, root))
	}
	return result, nil
}

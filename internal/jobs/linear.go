package jobs

import (
	"cmp"
	"context"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/internal/scenario"
	"ringroad/sim"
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

type hopfOptions struct {
	All bool `json:"all"` // also the crossings of roots other than each mode's rightmost
}

type hopfPoint struct {
	K     int     `json:"k"`
	L     float64 `json:"L"`
	Omega float64 `json:"omega"`
	*onset
}

type onset struct {
	Subcritical bool    `json:"subcritical"`
	Lyapunov    float64 `json:"lyapunov"`
	WaveSpeed   float64 `json:"waveSpeed"`
	// The amplitude near onset is the square root of this times the change of L.
	AmplitudeSlope float64 `json:"amplitudeSquaredPerL"`
}

func hopf(ctx context.Context, s scenario.Scenario, o hopfOptions, _ Report) ([]hopfPoint, error) {
	result := []hopfPoint{}
	for k := 1; k <= s.N/2; k++ {
		points, err := hopfPointsOf(s.Model, k, o.All)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		result = append(result, points...)
	}
	return result, nil
}

func hopfPointsOf(m sim.Model, k int, all bool) ([]hopfPoint, error) {
	points, err := analysis.HopfPoints(m, k)
	if err != nil {
		return nil, err
	}
	var result []hopfPoint
	for _, p := range points {
		o, err := analysis.OnsetAt(m, p)
		if err != nil {
			return nil, err
		}
		slope := -4 * p.Omega * p.Omega * real(o.RootSlope) / real(o.Cubic)
		result = append(result, hopfPoint{k, p.L, p.Omega, &onset{o.Subcritical(), real(o.Cubic) / p.Omega, o.Predict(0).WaveSpeed, slope}})
	}
	if all {
		points, err = analysis.FurtherHopfPoints(m, k)
		for _, p := range points {
			result = append(result, hopfPoint{K: k, L: p.L, Omega: p.Omega})
		}
		slices.SortFunc(result, func(a, b hopfPoint) int { return cmp.Compare(a.L, b.L) })
	}
	return result, err
}

package jobs

import (
	"cmp"
	"context"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/internal/ui/scenario"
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
	Modes     []Root  `json:"modes"`
}

func stability(_ context.Context, s scenario.Scenario, _ struct{}, _ Report) (stabilityResult, error) {
	found, err := analysis.LinearStability(s.Model)
	if err != nil {
		return stabilityResult{}, err
	}
	result := stabilityResult{Stable: found.Stable(), Neutral: found.Neutral(), Speed: found.Speed, Rightmost: rootOf(0, found.Rightmost)}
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
}

func hopf(ctx context.Context, s scenario.Scenario, o hopfOptions, _ Report) ([]hopfPoint, error) {
	result := []hopfPoint{}
	for k := 1; k <= s.N/2; k++ {
		points, err := analysis.HopfPoints(s.Model, k)
		if err == nil && o.All {
			var further []analysis.HopfPoint
			further, err = analysis.FurtherHopfPoints(s.Model, k)
			points = append(points, further...)
			slices.SortFunc(points, func(a, b analysis.HopfPoint) int { return cmp.Compare(a.L, b.L) })
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		for _, p := range points {
			result = append(result, hopfPoint{p.K, p.L, p.Omega})
		}
	}
	return result, nil
}

package jobs

import (
	"cmp"
	"context"

	"ringroad/analysis"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/sim"
)

// SpectrumJob gives a [Spectrum].
const SpectrumJob = "pane:spectrum"

const (
	// Beyond this many modes a selection is drawn, as the dots would only overlap.
	mostModesShown = 120
	// MostRootsPerMode bounds the work where a long delay crowds roots near the axis.
	MostRootsPerMode = 4
	// LeastDepth is the decay rate that a plot of roots reaches in any case, in the law's time scale.
	LeastDepth = 0.05
	// It reaches this factor beyond the leftmost leading root.
	depthMargin = 1.15
)

// Spectrum holds the roots near the imaginary axis.
type Spectrum struct {
	Leading []Root  // the rightmost root of each mode shown
	Further []Root  // those modes' other roots right of Floor, and that of mode 0 if it grows fastest
	Floor   float64 // a round growth rate left of every leading root
	Fastest Root    // the rightmost of all modes
	Capped  bool    // some mode has more than MostRootsPerMode roots right of Floor
}

func spectrum(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (Spectrum, error) {
	return SpectrumOf(ctx, s.Model)
}

// SpectrumOf is the job itself, for rings small enough to do on the main thread.
func SpectrumOf(ctx context.Context, m sim.Model) (Spectrum, error) {
	found, err := analysis.LinearStability(m)
	if err != nil {
		return Spectrum{}, err
	}
	result := Spectrum{Fastest: rootOf(1, found.Modes[0])}
	depth := LeastDepth / m.Scales().Time
	for i, root := range found.Modes {
		depth = max(depth, -depthMargin*real(root), real(root))
		if real(root) > result.Fastest.Re {
			result.Fastest = rootOf(i+1, root)
		}
	}
	if real(found.Rightmost) > max(result.Fastest.Re, 0) { // all cars swing in unison
		result.Fastest = rootOf(0, found.Rightmost)
		result.Further = append(result.Further, result.Fastest)
	}
	result.Floor = -numeral.FineCeil(depth)

	var modes []int
	stride := (len(found.Modes) + mostModesShown - 1) / mostModesShown
	for k := 1; k <= len(found.Modes); k += stride {
		modes = append(modes, k)
	}
	all, err := analysis.RootsOfModes(m, modes, result.Floor, MostRootsPerMode)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return Spectrum{}, err
	}
	for i, roots := range all {
		result.Capped = result.Capped || len(roots) == MostRootsPerMode
		result.Leading = append(result.Leading, rootOf(modes[i], roots[0]))
		for _, root := range roots[1:] {
			result.Further = append(result.Further, rootOf(modes[i], root))
		}
	}
	return result, nil
}

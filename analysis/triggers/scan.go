package triggers

import (
	"cmp"
	"context"
	"slices"

	"ringroad/sim"
)

// MostScannedCars is the longest ring whose thresholds are scanned.
const MostScannedCars = 200

// Sample is the threshold at one density, which is nil where there is none.
type Sample struct {
	Density   float64
	Threshold *Threshold
}

// Regime says what disturbances do at a density.
type Regime int

// The regimes.
const (
	Stable     Regime = iota // every one that was tried fades
	Metastable               // only a large one leaves a jam
	Unstable                 // the least one does
)

// Regime classifies the sample.
func (s Sample) Regime() Regime {
	switch {
	case s.Threshold == nil:
		return Stable
	case s.Threshold.Amplitude > 0:
		return Metastable
	default:
		return Unstable
	}
}

// A scan begins with this many intervals, and ends with so many samples.
const firstIntervals, mostSamples = 8, 24

// Scan measures thresholds to 1.2 % between two densities, and reports after each, in
// order of density. It starts coarsely, and then halves the intervals in which most changes.
// The model's own L is ignored, and report may be nil.
func Scan(
	ctx context.Context, m sim.Model, from, to float64, report func(samples []Sample, progress float64),
) ([]Sample, error) {
	var samples []Sample
	coarse := [firstIntervals + 1]float64{4, 2, 6, 3, 1, 5, 7, 0, 8}
	for i := range mostSamples {
		var density float64
		if i < len(coarse) {
			density = from + (to-from)*coarse[i]/firstIntervals
		} else {
			density = mostTelling(samples)
		}
		m.L = float64(m.N) / density
		threshold, err := findThreshold(ctx, m, roughEffort(m))
		if err != nil {
			return nil, err
		}
		samples = append(samples, Sample{density, threshold})
		slices.SortFunc(samples, func(a, b Sample) int { return cmp.Compare(a.Density, b.Density) })
		if report != nil {
			report(samples, float64(i+1)/mostSamples)
		}
	}
	return samples, nil
}

// mostTelling returns the middle of the interval that is widest,
// with a bonus for being metastable or on the edge of a regime.
func mostTelling(samples []Sample) (density float64) {
	most := 0.0
	for i, b := range samples[1:] {
		a := samples[i]
		worth := b.Density - a.Density
		switch {
		case a.Regime() != b.Regime() && a.Regime() != Metastable && b.Regime() != Metastable:
			worth *= 30 // a metastable range may hide here
		case a.Regime() != b.Regime() && (a.Regime() == Stable || b.Regime() == Stable):
			worth *= 10
		case a.Regime() == Metastable || b.Regime() == Metastable:
			worth *= 4
		}
		if worth > most {
			most, density = worth, (a.Density+b.Density)/2
		}
	}
	return density
}

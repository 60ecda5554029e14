package triggers

import (
	"cmp"
	"slices"

	"ringroad/analysis"
	"ringroad/sim"
)

// Band is a stretch of densities in one regime.
type Band struct {
	From, To float64
	Regime   Regime
}

// Bands returns the regimes along the density, in order. They part halfway between samples. For equal
// drivers whose [analysis.Boundary] encloses one unstable stretch, that is exact, and needs no samples.
func Bands(m sim.Model, boundary []analysis.HopfPoint, samples []Sample) []Band {
	bands := measuredBands(samples)
	exact, known := unstableBand(m, boundary)
	if !known {
		return bands
	}
	var sparser, denser []Band
	for _, b := range bands {
		regime := min(b.Regime, Metastable) // outside the exact band a threshold may be tiny, but is not 0
		sparser = extend(sparser, Band{b.From, min(b.To, exact.From), regime})
		denser = extend(denser, Band{max(b.From, exact.To), b.To, regime})
	}
	return slices.Concat(sparser, []Band{exact}, denser)
}

func measuredBands(samples []Sample) (bands []Band) {
	samples = slices.SortedFunc(slices.Values(samples), func(a, b Sample) int { return cmp.Compare(a.Density, b.Density) })
	for i, sample := range samples {
		before, after := samples[max(i-1, 0)], samples[min(i+1, len(samples)-1)]
		from, to := (before.Density+sample.Density)/2, (sample.Density+after.Density)/2
		bands = extend(bands, Band{from, to, sample.Regime()})
	}
	return bands
}

// extend adds a band that is not empty, as part of the last one if their regime is the same.
func extend(bands []Band, next Band) []Band {
	switch {
	case next.From >= next.To:
	case len(bands) > 0 && bands[len(bands)-1].Regime == next.Regime:
		bands[len(bands)-1].To = next.To
	default:
		bands = append(bands, next)
	}
	return bands
}

func unstableBand(m sim.Model, boundary []analysis.HopfPoint) (exact Band, known bool) {
	// The step law is unstable only at a density of 1. That is given a width, within the precision of a scan.
	const halfWidth = 0.005
	switch cars := float64(m.N); {
	case !m.EqualDrivers():
		return Band{}, false
	case !m.Smooth():
		return Band{1 - halfWidth, 1 + halfWidth, Unstable}, true
	case len(boundary) == 2 && boundary[0].Destabilising:
		return Band{cars / boundary[1].L, cars / boundary[0].L, Unstable}, true
	default:
		return Band{}, false
	}
}

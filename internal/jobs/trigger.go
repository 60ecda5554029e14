package jobs

import (
	"context"
	"errors"
	"math"
	"time"

	"ringroad/analysis/triggers"
	"ringroad/analysis/waves"
	"ringroad/internal/scenario"
)

// The jobs of the Triggers view.
const (
	ScanJob      = "pane:scan"       // a [Scan], for any L, with a [ScanWindow] as options
	TwinsJob     = "pane:twins"      // [Twins]
	JamLineJob   = "pane:jam-line"   // a [JamLine], for any L
	SingleJamJob = "pane:single-jam" // [SingleJams]
)

type thresholdResult struct {
	*triggers.Threshold
	Formula *float64 `json:"formulaAmplitude,omitempty"`
}

func threshold(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (*thresholdResult, error) {
	found, err := triggers.FindThreshold(ctx, s.Model)
	if found == nil {
		return nil, err
	}
	result := &thresholdResult{Threshold: found}
	if formulas, apply := triggers.FormulasFor(s.Model); apply {
		if amplitude := formulas.Amplitude(1 / s.Headway()); !math.IsNaN(amplitude) {
			result.Formula = &amplitude
		}
	}
	return result, nil
}

type jamResult struct {
	triggers.Jam
	Formula *jamFormulas `json:"formula,omitempty"`
}

type jamFormulas struct {
	triggers.Jam
	CriticalDensities [4]*float64 `json:"criticalDensities"`
}

func jam(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (result jamResult, err error) {
	result.Jam, err = triggers.MeasureJam(ctx, s.Model)
	if formulas, apply := triggers.FormulasFor(s.Model); apply {
		result.Formula = &jamFormulas{Jam: formulas.Jam()}
		for i, density := range formulas.CriticalDensities() {
			if !math.IsInf(density, 0) {
				result.Formula.CriticalDensities[i] = &density
			}
		}
	}
	return result, err
}

// JamLine holds the constants of a typical jam of the drivers, or nil if no single jam lasts.
type JamLine struct{ Jam *triggers.Jam }

// A drag replaces its request within this time, so the line comes when the drag rests, and does not flicker through it.
const jamLinePause = 100 * time.Millisecond

func jamLine(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (JamLine, error) {
	select {
	case <-ctx.Done():
		return JamLine{}, ctx.Err()
	case <-time.After(jamLinePause):
	}
	found, err := triggers.TypicalJam(ctx, s.Model)
	if errors.Is(err, triggers.ErrNoJam) {
		return JamLine{}, nil
	}
	return JamLine{&found}, err
}

// ScanWindow is a range of densities.
type ScanWindow struct{ From, To float64 }

// Scan holds the thresholds that have been measured so far.
type Scan struct {
	Samples  []triggers.Sample
	Progress float64
}

func scan(ctx context.Context, s scenario.Scenario, window ScanWindow, report Report) (Scan, error) {
	samples, err := triggers.Scan(ctx, s.Model, window.From, window.To, func(samples []triggers.Sample, progress float64) {
		report(Scan{samples, progress})
	})
	return Scan{samples, 1}, err
}

// Twins are this ring's threshold, and the runs on both sides of it if it is metastable.
type Twins struct {
	triggers.Sample
	Runs *triggers.Twins
}

func twins(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (result Twins, err error) {
	result.Density = 1 / s.Headway()
	result.Threshold, err = triggers.FindThreshold(ctx, s.Model)
	if err != nil || result.Regime() != triggers.Metastable {
		return result, err
	}
	runs, err := triggers.TwinsOf(ctx, s.Model, *result.Threshold)
	result.Runs = &runs
	return result, err
}

// SingleJams are the travelling waves with one jam at this L, the largest first.
type SingleJams struct {
	Waves []waves.Wave
	// Divides is true if the last is unstable and not the only one, so that it parts fading from a jam.
	Divides bool
}

func singleJams(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (result SingleJams, err error) {
	f, err := sharedFamily(ctx, s.Model, 1, lengthsOf(s.Model), nil)
	if err != nil {
		return result, err
	}
	if result.Waves, err = f.At(s.L); err != nil || len(result.Waves) < 2 {
		return result, err
	}
	smallest, err := stabilityOf(ctx, s.Model, result.Waves[len(result.Waves)-1])
	result.Divides = err == nil && smallest.Unstable > 0
	return result, err
}

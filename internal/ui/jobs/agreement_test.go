package jobs_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"ringroad/analysis"
	"ringroad/internal/bifurcation"
	"ringroad/internal/modeltest"
	"ringroad/internal/rotation"
	"ringroad/internal/trigger"
	"ringroad/internal/wave"
	"ringroad/sim"
)

var (
	models = flag.Int("models", 4, "how many seeded models each analysis is tried on")
	only   = flag.String("analysis", "", "try only the analyses whose name contains this")
)

// errDisagrees is the one outcome that is not allowed: an analysis may fail, but must then say so.
var errDisagrees = errors.New("the simulation disagrees")

// follows checks that a ring started on a solution stays on it for a short time, which it does even if that is unstable.
func follows(m sim.Model, start sim.Start, duration float64, later func(x, v []float64)) error {
	ring, x, v := modeltest.Must(sim.New(m, start)), make([]float64, m.N), make([]float64, m.N)
	ring.AdvanceTo(duration)
	later(x, v)
	for car, speed := range ring.Speeds() {
		if math.Abs(speed-v[car]) > 2e-3*m.V0 {
			return fmt.Errorf("%w: car %d has speed %v, not %v", errDisagrees, car, speed, v[car])
		}
	}
	return nil
}

func steadyAgrees(ctx context.Context, m sim.Model) error {
	found, err := analysis.UnequalStability(ctx, m)
	if rate := real(found.Rightmost); err != nil || math.Abs(rate) < 5e-3 {
		return err
	}
	start := sim.UniformStart(m)
	for car, headway := range modeltest.Must(analysis.Steady(m)).Headways[:m.N-1] {
		start.X[car+1] = start.X[car] + headway
	}
	start.V = slices.Repeat([]float64{found.Speed}, m.N)
	start.V[0] += 1e-9
	ring := modeltest.Must(sim.New(m, start))
	ring.AdvanceTo(10 / math.Abs(real(found.Rightmost)))
	if spread := slices.Max(ring.Speeds()) - slices.Min(ring.Speeds()); (spread < 1e-9) != found.Stable() {
		return fmt.Errorf("%w: root %v, but speeds %v apart", errDisagrees, found.Rightmost, spread)
	}
	return nil
}

func wavesAgree(ctx context.Context, m sim.Model) error {
	family, err := wave.Trace(ctx, m, 1)
	if err != nil {
		return err
	}
	diagram, err := bifurcation.Classify(ctx, family, func(*bifurcation.Diagram) {})
	if err == nil && len(diagram.Stopped) > 0 {
		err = errors.New(diagram.Stopped[0])
	}
	waves, errAt := family.At(m.L)
	for _, w := range waves {
		duration := min(w.Period()/4, 5)
		err = errors.Join(err, follows(m, w.Start(), duration, func(x, v []float64) { w.State(duration, x, v) }))
	}
	return errors.Join(err, errAt)
}

func rotationAgrees(ctx context.Context, m sim.Model) error {
	found, err := rotation.Find(ctx, m)
	if err != nil || math.Hypot(real(found.Values[0]), imag(found.Values[0])) > 30 { // a lap would magnify the stepper's error too much
		return err
	}
	return follows(m, found.Start, found.Period, func(_, v []float64) { copy(v, found.Start.V) })
}

func planeAgrees(ctx context.Context, m sim.Model) error {
	plane, err := rotation.Survey(ctx, m, func(*rotation.Plane) {})
	if err == nil && len(plane.Stopped) > 0 {
		err = errors.New(plane.Stopped[0])
	}
	return err
}

func thresholdAgrees(ctx context.Context, m sim.Model) error {
	found, err := trigger.Find(ctx, m, trigger.Rough)
	if err != nil || found == nil {
		return err
	}
	ring := modeltest.Must(sim.New(m, sim.GapStart(m, found.Above*m.Headway())))
	if ring.AdvanceTo(trigger.Horizon); slices.Max(ring.Speeds())-slices.Min(ring.Speeds()) < 0.99*trigger.JamSpread*m.V0 {
		return fmt.Errorf("%w: %+v leaves no jam", errDisagrees, found)
	}
	return nil
}

func jamAgrees(ctx context.Context, m sim.Model) error {
	found, err := trigger.Measure(ctx, m)
	if err != nil {
		return err
	}
	family, err := wave.Trace(ctx, m, 1)
	if err != nil {
		return err
	}
	waves, _ := family.At(m.L)
	if len(waves) > 0 && !slices.ContainsFunc(waves, func(w *wave.Wave) bool { return math.Abs(w.Summary().WaveSpeed-found.FrontSpeed) < 5e-3*m.V0 }) {
		return fmt.Errorf("%w: no wave moves at %v", errDisagrees, found.FrontSpeed)
	}
	return nil
}

// go test ./internal/ui/jobs -v -run Agrees -models 300 gives the shares in docs/methods.md.
func TestEachAnalysisAgreesWithSimulationOrSaysThatItFailed(t *testing.T) {
	type variant struct {
		agrees        func(context.Context, sim.Model) error
		works, spread float64 // at most
	}
	analyses := map[string]variant{
		"stability": {steadyAgrees, 0, 0.3}, "waves": {wavesAgree, 0, 0}, "threshold": {thresholdAgrees, 0, 0}, "jam": {jamAgrees, 0, 0},
		"rotation, equal": {rotationAgrees, 0.6, 0}, "rotation, unequal": {rotationAgrees, 0.6, 0.3}, "neimark-sacker": {planeAgrees, 0, 0},
	}
	for _, name := range slices.Sorted(maps.Keys(analyses)) {
		source, a, failed := modeltest.Source(2026), analyses[name], 0
		for i := 0; i < *models && strings.Contains(name, *only); i++ {
			m := modeltest.Mild(source)
			m.Eps, m.Spread = a.works*source.Float64(), a.spread*source.Float64()
			switch err := a.agrees(t.Context(), m); {
			case errors.Is(err, errDisagrees):
				t.Errorf("%s, %+v: %v", name, m, err)
			case err != nil && !errors.Is(err, analysis.ErrNotApplicable):
				failed++
				t.Logf("%s, model %d, %.3v: %v", name, i, m, err)
			}
		}
		t.Logf("%s: %d of %d failed, and said so", name, failed, *models)
	}
}

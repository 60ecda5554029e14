package jobs_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"ringroad/analysis"
	"ringroad/analysis/triggers"
	"ringroad/analysis/waves"
	"ringroad/analysis/works"
	"ringroad/internal/modeltest"
	"ringroad/internal/scenario"
	"ringroad/sim"
)

var (
	models   = flag.Int("models", 5, "how many seeded models each analysis is tried on")
	cars     = flag.Int("cars", 8, "the most cars in them")
	seed     = flag.Uint64("seed", 2026, "their seed")
	patience = flag.Duration("patience", time.Hour, "after which an analysis counts as failed")
	only     = flag.String("analysis", "", "try only the analyses whose name contains this")
)

// An analysis may fail on this share of the models, if it says so.
const mostFailures = 0.04

// errWithinTheEdge means that the edge of stability is whole, but not every other fold. Far
// out on the sliders those are a thicket, so there it is counted apart and may be commoner.
var errWithinTheEdge = errors.New("only within the edge")

const mostWithinTheEdge = 0.25

// errDisagrees is never allowed.
var errDisagrees = errors.New("the simulation disagrees")

// fromSliders draws a model under each built-in law in turn. Every slider is either left alone, or put anywhere.
func fromSliders(source *rand.Rand, turn int) sim.Model {
	laws := [...]string{"ov", "idm", "fvd", "bando", "human"}
	s := modeltest.Must(scenario.Default().With(scenario.Changes{"law": laws[turn%len(laws)]}))
	n := math.Round(3 * math.Pow(float64(*cars)/3, source.Float64()))
	changes := scenario.Changes{"n": n, "L": n * s.Headway(), "ov": [...]string{"cubic", "tanh", "rational"}[source.IntN(3)]}
	s = modeltest.Must(s.With(changes))
	for _, p := range append(s.LawParams(), s.Param("v0"), s.Param("alpha"), s.Param("aggression"), s.Param("tmin"), s.Param("delay"), s.Param("L")) {
		if span, has := p.Slider(s); has && p.Offered(s) && source.IntN(2) == 0 {
			s = modeltest.Must(s.With(scenario.Changes{p.Key: p.Clamp(s, span.Min+(span.Max-span.Min)*source.Float64())}))
		}
	}
	return s.Model
}

// follows checks that a ring started on a solution stays on it for a short time, which it does even if that is unstable.
func follows(m sim.Model, start sim.Start, duration float64, later func(x, v []float64)) error {
	ring, x, v := modeltest.Must(sim.New(m, start)), make([]float64, m.N), make([]float64, m.N)
	ring.AdvanceTo(duration)
	copy(v, ring.Speeds()) // later need not tell of every car
	later(x, v)
	for car, speed := range ring.Speeds() {
		if math.Abs(speed-v[car]) > 2e-3*m.Scales().Speed {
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
	family, err := waves.Follow(ctx, m, 1, modeltest.Must(analysis.RingLength.Range(m)))
	if err != nil {
		return err
	}
	if err := family.Stopped(); err != nil {
		return err
	}
	diagram, err := family.Diagram(ctx, nil)
	if err == nil && len(diagram.Stopped) > 0 {
		err = errors.New(diagram.Stopped[0])
	}
	found, errAt := family.At(m.L)
	for _, w := range found {
		multipliers, failed := w.Multipliers(ctx, m)
		if failed != nil {
			return errors.Join(err, failed)
		}
		const mostGrowth = 6 // beyond which the stepper's own error would show
		duration := min(w.Period()/4, 5, mostGrowth*w.Period()/max(math.Log(cmplx.Abs(multipliers.Values[0])), 1))
		err = errors.Join(err, follows(m, w.Start(), duration, func(x, v []float64) {
			if v[0] = w.Speed(duration / w.Period()); m.EqualDrivers() {
				w.Start().Past(duration, x, v)
			}
		}))
	}
	return errors.Join(err, errAt)
}

func rotationAgrees(ctx context.Context, m sim.Model) error {
	found, err := works.Find(ctx, m)
	if err != nil || math.Hypot(real(found.Values[0]), imag(found.Values[0])) > 30 { // a lap would magnify the stepper's error too much
		return err
	}
	return follows(m, found.Start, found.Period, func(_, v []float64) { copy(v, found.Start.V) })
}

// fades reports whether a nudge to a rotation has shrunk after some laps.
func fades(m sim.Model, r works.Rotation, laps float64) bool {
	const nudge = 1e-4
	nudged := r.Start
	nudged.V = slices.Clone(nudged.V)
	nudged.V[0] += nudge
	a, b := modeltest.Must(sim.New(m, r.Start)), modeltest.Must(sim.New(m, nudged))
	a.AdvanceTo(laps * r.Period)
	b.AdvanceTo(laps * r.Period)
	// What is left of a fading nudge is a shift in time, so a lap later each ring repeats itself.
	before := slices.Clone(b.Speeds())
	b.AdvanceTo((laps + 1) * r.Period)
	return floats.Distance(b.Speeds(), before, math.Inf(1)) < 2e-3*m.Scales().Speed && math.Abs(b.Speeds()[0]-a.Speeds()[0]) < 2e-2*m.Scales().Speed
}

// planeAgrees holds the plane's shading at the model's L and ε against a simulation. A stop of an inner fold curve leaves that shading whole.
func planeAgrees(ctx context.Context, m sim.Model) error {
	plane, err := works.Survey(ctx, m, func(*works.Plane) {})
	if err != nil {
		return err
	}
	if !plane.Bounded {
		return fmt.Errorf("the edge has a gap: %s", plane.Stopped[0])
	}
	if r, err := works.Find(ctx, m); err == nil && plane.Span.From <= m.L && m.L <= plane.Span.To {
		bands, growth := plane.Column(m.L), math.Log(cmplx.Abs(r.Values[0]))
		stable := bands[slices.IndexFunc(bands, func(b works.Band) bool { return m.Eps <= b.To })].Stable
		if math.Abs(growth) > 0.05 && (stable < 0 || stable == 0 && growth < 0 || fades(m, r, math.Ceil(14/math.Abs(growth))) != (growth < 0)) {
			return fmt.Errorf("%w: %d stable rotations, and the first has the multiplier %v", errDisagrees, stable, r.Values[0])
		}
	}
	if len(plane.Stopped) > 0 {
		return fmt.Errorf("%w: %s", errWithinTheEdge, plane.Stopped[0])
	}
	return nil
}

func thresholdAgrees(ctx context.Context, m sim.Model) error {
	found, err := triggers.FindThreshold(ctx, m)
	if err != nil || found == nil || found.RunsThrough {
		return err
	}
	ring := modeltest.Must(sim.New(m, sim.GapStart(m, found.Above*m.Headway())))
	if ring.AdvanceTo(triggers.Horizon * m.Scales().Time); slices.Max(ring.Speeds())-slices.Min(ring.Speeds()) < 0.99*triggers.JamSpread*m.Scales().Speed {
		return fmt.Errorf("%w: %+v leaves no jam", errDisagrees, found)
	}
	return nil
}

func jamAgrees(ctx context.Context, m sim.Model) error {
	jam, err := triggers.MeasureJam(ctx, m)
	pulsating := errors.Is(err, triggers.ErrPulsating)
	if err != nil && !pulsating {
		return err
	}
	family, err := waves.Follow(ctx, m, 1, modeltest.Must(analysis.RingLength.Range(m)))
	if err != nil {
		return err
	}
	found, err := family.At(m.L)
	if err != nil {
		return err
	}
	if pulsating {
		if slices.ContainsFunc(found, func(w waves.Wave) bool { return modeltest.Must(w.Multipliers(ctx, m)).Unstable() == 0 }) {
			return fmt.Errorf("%w: it pulsates beside a stable wave", errDisagrees)
		}
		return nil
	}
	if len(found) > 0 && !slices.ContainsFunc(found, func(w waves.Wave) bool { return math.Abs(w.Summary().WaveSpeed-jam.FrontSpeed) < 5e-3*m.Scales().Speed }) {
		return fmt.Errorf("%w: no wave moves at %v", errDisagrees, jam.FrontSpeed)
	}
	return nil
}

// With more models, this gives the shares in docs/methods.md.
func TestEachAnalysisAgreesWithSimulationOrSaysThatItFailed(t *testing.T) {
	const mild = "neimark-sacker, mild models"
	type variant struct {
		agrees        func(context.Context, sim.Model) error
		works, spread float64 // at most
	}
	analyses := map[string]variant{
		"stability": {steadyAgrees, 0, 0.3}, "waves, equal": {wavesAgree, 0, 0}, "waves, unequal": {wavesAgree, 0, 0.3},
		"threshold": {thresholdAgrees, 0, 0}, "jam": {jamAgrees, 0, 0},
		"rotation, equal": {rotationAgrees, 0.6, 0}, "rotation, unequal": {rotationAgrees, 0.6, 0.3}, "neimark-sacker": {planeAgrees, 0.6, 0},
		mild: {planeAgrees, 0.6, 0},
	}
	for _, name := range slices.Sorted(maps.Keys(analyses)) {
		if !strings.Contains(name, *only) {
			continue
		}
		source, a, failed, partly := modeltest.Source(*seed), analyses[name], 0, 0
		for i := range *models {
			var m sim.Model
			if name == mild {
				m = modeltest.Mild(source)
			} else {
				m = fromSliders(source, i)
			}
			m.Eps, m.Spread = a.works*source.Float64(), a.spread*source.Float64()
			ctx, cancel := context.WithTimeout(t.Context(), *patience)
			err := a.agrees(ctx, m)
			cancel()
			switch {
			case errors.Is(err, errDisagrees):
				t.Errorf("%s, %s: %v", name, scenario.Fingerprint(m), err)
			case errors.Is(err, errWithinTheEdge) && name != mild:
				partly++
			case err != nil && !errors.Is(err, analysis.ErrNotApplicable):
				failed++
				t.Logf("%s, %s: %v", name, scenario.Fingerprint(m), err)
			}
		}
		t.Logf("%s: %d of %d failed, and %d more in part, and said so", name, failed, *models, partly)
		if float64(failed) > mostFailures*float64(*models) || float64(partly) > mostWithinTheEdge*float64(*models) {
			t.Errorf("%s fails too often", name)
		}
	}
}

package jobs_test

import (
	"math"
	"testing"

	"ringroad/analysis"
	"ringroad/analysis/measured"
	"ringroad/analysis/waves"
	"ringroad/internal/modeltest"
	"ringroad/sim"
	"ringroad/sim/law"
)

// newell relaxes to the speed of Newell 1961, in feet and seconds. Nothing else in the project knows it.
type newell struct{ rate float64 }

const topSpeed, standing, reach = 54.0, 20.0, 68.0

// wanted is smoothed at a standstill, as by a softplus.
func wanted(headway float64) (speed, slope float64) {
	const softness = 4
	decay := math.Exp(-(headway - standing) / reach)
	raw := topSpeed * (1 - decay)
	return softness * math.Log1p(math.Exp(raw/softness)), topSpeed * decay / reach / (1 + math.Exp(-raw/softness))
}

func (n newell) Acceleration(in law.Inputs) float64 {
	speed, _ := wanted(in.PastHeadway)
	return n.rate * (speed - in.Speed)
}

func (n newell) Gradient(in law.Inputs) law.Inputs {
	_, slope := wanted(in.PastHeadway)
	return law.Inputs{PastHeadway: n.rate * slope, Speed: -n.rate}
}

func (newell) ByParameter(in law.Inputs, _ string) float64 { return newell{1}.Acceleration(in) }

func (n newell) Parameters() []law.Parameter {
	return []law.Parameter{{Name: "rate", Value: n.rate, Min: 0.5, Max: 3}}
}

func (newell) With(_ string, value float64) law.Law { return newell{value} }

func TestALawThatOnlyATestKnowsPassesEveryAnalysis(t *testing.T) {
	ctx := t.Context()
	m := sim.Model{N: 8, L: 8 * 36, Law: newell{1}, Delay: 0.2, CarLength: 5, WorksWidth: 30, Seed: 1}
	withWorks, unequal := m, m
	withWorks.Eps, withWorks.L = 0.2, 8*70
	unequal.Spread = 0.1
	both := withWorks
	both.Spread = 0.1
	for name, err := range map[string]error{
		"stability": steadyAgrees(ctx, m), "unequal stability": steadyAgrees(ctx, unequal),
		"waves": wavesAgree(ctx, m), "jam": jamAgrees(ctx, m), "threshold": thresholdAgrees(ctx, m),
		"rotation": rotationAgrees(ctx, withWorks), "unequal rotation": rotationAgrees(ctx, both), "plane": planeAgrees(ctx, withWorks),
	} {
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}

	wave := modeltest.Must(waves.Find(ctx, m, 1))[0].Summary()
	swept := modeltest.Must(measured.Sweep(ctx, m, []float64{m.L}, measured.Probes{}, func([]measured.Ring) {}))[0]
	if want := wave.MeanSpeed / m.Headway(); math.Abs(swept.Flow/want-1) > 2e-3 {
		t.Errorf("the sweep measures the flow %v, and the wave has %v", swept.Flow, want)
	}
	plane := analysis.Plane{X: analysis.Range{Parameter: analysis.RingLength, From: 100, To: 800}, Y: modeltest.Must(analysis.OfLaw("rate").Range(m))}
	chart, diagram := modeltest.Must(analysis.HopfChart(ctx, m, plane, nil)), modeltest.Must(waves.Survey(ctx, m, 1, plane, nil))
	here, calm := analysis.Point{X: m.L, Y: 1}, analysis.Point{X: 700, Y: 2.5}
	if !chart.Unstable.Holds(here) || !diagram.Jams.Holds(here) || chart.Unstable.Holds(calm) || diagram.Jams.Holds(calm) {
		t.Errorf("the charts are wrong; stopped: %v", diagram.Stopped)
	}
}

package papers

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func must[T any](value T, err error) T { return modeltest.Must(value, err) }

func largestWave(t *testing.T, m sim.Model, k int) waves.Wave {
	return must(waves.Find(t.Context(), m, k))[0]
}

// Orosz et al. 2005, figs. 6 and 7. The paper's mesh gives about five digits, and its n = 3 is misprinted.
func TestOroszPeriods(t *testing.T) {
	for _, c := range []struct {
		n, k    int
		printed float64
	}{{5, 1, 19.3540}, {9, 1, 34.8447}, {17, 1, 65.8171}, {17, 2, 32.908}, {17, 3, 21.9379}, {17, 4, 16.4403}} {
		got := largestWave(t, modeltest.Orosz(c.n, 2.1), c.k).Period()
		if t.Logf("n = %d, k = %d: period %.5f, printed %v", c.n, c.k, got, c.printed); math.Abs(got/c.printed-1) > 5e-5 {
			t.Fail()
		}
	}
}

// Orosz et al. 2005, table 1: max |μ| − 1 = R·exp(−q·n/k), fitted without the least n/k.
func TestOroszTable1(t *testing.T) {
	for _, c := range []struct {
		rings            [][2]int
		q, qOff, ln, off float64
	}{
		{[][2]int{{7, 2}, {9, 2}, {11, 2}, {13, 2}, {15, 2}, {17, 2}}, 1.5816, 0.0053, 2.3522, 0.0308},
		{[][2]int{{17, 2}, {17, 3}, {17, 4}, {17, 5}, {17, 6}}, 1.5901, 0.0121, 2.3616, 0.0601},
	} {
		var ratios, logs []float64
		for _, ring := range c.rings {
			m := modeltest.Orosz(ring[0], 2.1)
			spectrum := must(largestWave(t, m, ring[1]).Multipliers(t.Context(), m))
			ratios, logs = append(ratios, float64(ring[0])/float64(ring[1])), append(logs, math.Log(cmplx.Abs(spectrum.Values[0])-1))
		}
		lnR, slope := stat.LinearRegression(ratios, logs, nil, false)
		t.Logf("%v: q = %.4f, ln R = %.4f; printed %v ± %v, %v ± %v", c.rings, -slope, lnR, c.q, c.qOff, c.ln, c.off)
		if math.Abs(-slope-c.q) > c.qOff || math.Abs(lnR-c.ln) > c.off {
			t.Fail()
		}
	}
}

// fate runs two jams until one of them is clearly going, and returns the highest
// dip and the lowest peak in any car's speed so far.
func fate(ring *sim.Ring) (dip, peak float64) {
	dip, peak = 0, 1
	before, last := slices.Clone(ring.Speeds()), slices.Clone(ring.Speeds())
	for ring.Time() < 20000 && dip < 0.3 && peak > 0.7 {
		ring.Step()
		for j, now := range ring.Speeds() {
			if settled := ring.Time() > 50; settled && last[j] < before[j] && last[j] < now {
				dip = max(dip, last[j])
			} else if settled && last[j] > before[j] && last[j] > now {
				peak = min(peak, last[j])
			}
			before[j], last[j] = last[j], now
		}
	}
	return dip, peak
}

// Orosz et al. 2005, figs. 9, 11 and 12. When jams merge, the fast stretch
// between them shrinks; when one disperses, its dip fills up.
func TestOroszMergingAndDispersing(t *testing.T) {
	m := modeltest.Orosz(9, 2.1)
	w := largestWave(t, m, 2)
	spectrum := must(w.Multipliers(t.Context(), m))
	for i, printed := range []float64{-1.00844, -1.00753} {
		for _, way := range []float64{1, -1} {
			ring := must(sim.New(m, must(w.Direction(t.Context(), m, i)).Push(w.Start(), 0.04*way)))
			dip, peak := fate(ring)
			t.Logf("μ = %.6f, printed %v; pushed by %v: dip %.2f, peak %.2f at t = %.0f", real(spectrum.Values[i]), printed, way, dip, peak, ring.Time())
			if merged, dispersed := peak < 0.7, dip > 0.3; merged != (i == 0) || dispersed != (i == 1) || math.Abs(real(spectrum.Values[i])-printed) > 2e-5 {
				t.Fail()
			}
		}
	}
}

// Orosz et al. 2005, fig. 3: the collision curve levels off as n grows, and the stop curve closes in on the right fold.
func TestOroszFigure3(t *testing.T) {
	for n, want := range map[int]struct{ collision, gap float64 }{3: {0.611, 0.66}, 5: {0.787, 0.32}, 9: {0.794, 0.125}} {
		cars := float64(n)
		window := analysis.Plane{
			X: analysis.Range{Parameter: analysis.RingLength, From: 0.02 * cars, To: 5 * cars},
			Y: analysis.Range{Parameter: analysis.Sensitivity, From: 0.1, To: 3},
		}
		plane := must(waves.Survey(t.Context(), modeltest.Orosz(n, 2), 1, window, nil))
		top, rightmost := analysis.Point{}, map[waves.Kind]float64{}
		for _, curve := range plane.Curves {
			for i, p := range curve.Points[1:] {
				if curve.Kind == waves.CollisionCurve && p.Y > top.Y {
					top = p
				}
				if q := curve.Points[i]; (p.Y-1)*(q.Y-1) < 0 {
					rightmost[curve.Kind] = max(rightmost[curve.Kind], (p.X+(q.X-p.X)*(1-p.Y)/(q.Y-p.Y))/cars)
				}
			}
		}
		gap := rightmost[waves.FoldCurve] - rightmost[waves.StopCurve]
		t.Logf("n = %d: collisions up to α = %.3f; at α = 1, L/n goes %.2f from the stop curve to the fold", n, top.Y, gap)
		if len(plane.Stopped) > 0 || math.Abs(top.Y-want.collision) > 5e-4 || math.Abs(gap-want.gap) > 5e-3 {
			t.Errorf("n = %d: want %+v; stopped: %v", n, want, plane.Stopped)
		}
		if below, above := leastHeadway(n, top.X, top.Y-1e-3), leastHeadway(n, top.X, top.Y+1e-3); below > 0 || above < 0 {
			t.Errorf("n = %d: simulated beside %+v, the least headways are %v and %v", n, top, below, above)
		}
	}
}

// leastHeadway is that in a simulated jam of Orosz's drivers.
func leastHeadway(n int, length, alpha float64) float64 {
	m := modeltest.Orosz(n, length/float64(n))
	m.Alpha = alpha
	ring, least := must(sim.New(m, sim.JamStart(m))), math.Inf(1)
	ring.AdvanceTo(1500)
	for ring.Time() < 2000 {
		ring.Step()
		least = min(least, ring.Headway(0))
	}
	return least
}

// Gasser et al. 2007, figs. 11, 13 and 14: aggressiveness shrinks the branch, and raises the least headway.
func TestGasserAggressiveness(t *testing.T) {
	width, amplitude, headway := math.Inf(1), math.Inf(1), 0.0
	for _, g := range []float64{0, 1, 5} {
		m := modeltest.Gasser(10, 10)
		m.TMin, m.TPower, m.Aggression = 0.1, 6, g
		from, to, largest, least := math.Inf(1), 0.0, 0.0, math.Inf(1)
		for _, p := range must(waves.Follow(t.Context(), m, 1, must(analysis.RingLength.Range(m)))).Sketch().Branches[0] {
			from, to, largest, least = min(from, p.L), max(to, p.L), max(largest, p.Amplitude), min(least, p.MinHeadway)
		}
		t.Logf("g = %v: L from %.3f to %.3f, amplitude up to %.3f, least headway %.3f", g, from, to, largest, least)
		if to-from >= width || largest >= amplitude || least <= headway {
			t.Fail()
		}
		width, amplitude, headway = to-from, largest, least
	}
}

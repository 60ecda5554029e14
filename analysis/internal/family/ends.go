package family

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
)

func (f *Family) onEdge(value float64) bool {
	const ofScale = 1e-3
	return min(value-f.along.From, f.along.To-value) < ofScale*f.Scale(value)
}

// reachesUniformFlow reports whether the waves have shrunk into a Hopf point, or into a corner of the law.
func (f *Family) reachesUniformFlow(b *Branch, step continuation.Step) bool {
	const cornerSwing = 0.01
	swing := periodic.Swing(step.To)
	if swing >= periodic.Swing(step.From) {
		return false
	}
	nearest := math.Inf(1)
	for i := range f.Onsets {
		o := &f.Onsets[i]
		if o == b.From {
			continue
		}
		distance := f.distanceTo(o, step.To)
		if distance < nearest && swing < 1.5*f.solver.SeedAmplitude(*o) {
			b.To = o
		}
		nearest = min(nearest, distance)
	}
	f.waiting = slices.DeleteFunc(f.waiting, func(o *analysis.Onset) bool { return o == b.To })
	return b.To != nil || f.model.Law != nil && math.IsInf(nearest, 1) && swing < cornerSwing*f.scales.Speed
}

// distanceTo returns that from a wave to a Hopf point along the parameter. It is infinite unless they are near in that and in period.
func (f *Family) distanceTo(o *analysis.Onset, wave continuation.Point) float64 {
	const nearValue, nearPeriod = 0.1, 0.02
	value, period := wave.X[periodic.FirstFree], wave.X[periodic.Period]
	distance := math.Abs(value-o.Value) / f.Scale(value)
	if distance > nearValue || math.Abs(period*o.Omega/(2*math.Pi)-1) > nearPeriod {
		return math.Inf(1)
	}
	return distance
}

// retraces reports whether the branch has come back onto one of its first steps from a Hopf point. It has then crossed
// from one leg of a hairpin to the other, and returned the way it went.
func (b *Branch) retraces() bool {
	const firstSteps = 3
	if b.From == nil || len(b.Points) <= 2*firstSteps {
		return false
	}
	last := b.Points[len(b.Points)-1]
	for i := range firstSteps {
		from, to := b.Points[i], b.Points[i+1]
		if isBetween(last.Value, from.Value, to.Value) && isBetween(last.Amplitude, from.Amplitude, to.Amplitude) && isBetween(last.Period, from.Period, to.Period) {
			return true
		}
	}
	return false
}

func isBetween(value, a, b float64) bool { return (a-value)*(b-value) <= 0 }

// giveUpAtTurn ends a branch that retraces halfway along.
func (f *Family) giveUpAtTurn(b *Branch) {
	covered := make([]float64, len(b.Points))
	for i, p := range b.Points[1:] {
		before := b.Points[i]
		covered[i+1] = covered[i] + math.Abs(p.Value-before.Value)/f.Scale(p.Value) + math.Abs(p.Amplitude-before.Amplitude)/f.scales.Speed
	}
	turn := floats.NearestIdx(covered, covered[len(covered)-1]/2)
	b.cutAfter(turn)
	f.giveUp(b.Points[turn].Value, b.Points[turn].Amplitude, errors.New("it turns back on itself"))
}

// endsOnTwiceTheJams reports whether the halves of the wave have changed places at a fold just passed, and cuts the branch there.
// The wave between has twice the jams, and beyond it the branch would only repeat itself, half a period later.
func (b *Branch) endsOnTwiceTheJams() bool {
	const around = 2      // points, as such a fold is too flat to be located well
	const mostApart = 0.5 // amplitudes; at an ordinary fold the halves differ by 1 or 2
	fold := len(b.Points) - 1 - around
	if fold < around || !b.Points[fold].Fold {
		return false
	}
	alike := floats.Norm(halvesApart(b.Points[fold]), math.Inf(1)) < mostApart*b.Points[fold].Amplitude
	if !alike || floats.Dot(halvesApart(b.Points[fold-around]), halvesApart(b.Points[fold+around])) > 0 {
		return false
	}
	b.Points[fold].Fold = false
	b.cutAfter(fold)
	return true
}

// halvesApart returns by how much a wave's speed in the second half of its period exceeds that in the first.
func halvesApart(p Point) []float64 {
	const samples = 200
	motion, apart := p.Orbit().Motion(), make([]float64, samples)
	for i := range apart {
		phase := 0.5 * float64(i) / samples
		apart[i] = motion.Speed(phase+0.5) - motion.Speed(phase)
	}
	return apart
}

var errCircles = errors.New("it runs in a circle")

// circles reports whether the branch has come to its last fold for the third time. The turns of a narrow zigzag can look alike, but hardly three of them.
func (b *Branch) circles() bool {
	const alike, alikeInNorm = 5e-6, 1e-4
	last, visits := b.Points[max(len(b.Points)-2, 0)], 0
	if !last.Fold {
		return false
	}
	for _, earlier := range b.Points {
		same := math.Abs(earlier.Value/last.Value-1) < alike && math.Abs(earlier.Period/last.Period-1) < alike
		// While a queue grows before road works, neither of those changes.
		if earlier.Fold && same && math.Abs(earlier.Norm-last.Norm) <= alikeInNorm*last.Norm {
			visits++
		}
	}
	return visits > 2
}

package family

import (
	"errors"
	"math"
	"slices"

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

// retraces reports whether a step brings the branch back to its own Hopf point. It has then crossed
// from one leg of a hairpin to the other, and come back the way it went.
func (f *Family) retraces(b *Branch, step continuation.Step) bool {
	const ofFirstSwing = 3
	swing := periodic.Swing(step.To)
	small := swing < min(periodic.Swing(step.From), ofFirstSwing*periodic.Swing(b.Points[0].Solved))
	if b.From == nil || !small || math.IsInf(f.distanceTo(b.From, step.To), 1) {
		return false
	}
	return !slices.ContainsFunc(f.waiting, func(o *analysis.Onset) bool { return !math.IsInf(f.distanceTo(o, step.To), 1) })
}

// giveUpAtTurn ends a branch that retraces at its largest wave.
func (f *Family) giveUpAtTurn(b *Branch) {
	turn := 0
	for i, p := range b.Points {
		if p.Amplitude > b.Points[turn].Amplitude {
			turn = i
		}
	}
	b.cutAfter(turn)
	f.giveUp(b.Points[turn].Value, b.Points[turn].Amplitude, errors.New("it turns back on itself"))
}

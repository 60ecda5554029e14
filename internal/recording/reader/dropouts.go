package reader

import (
	"math"
	"slices"

	"ringroad/internal/numeral"
	"ringroad/internal/recording"
)

// dropOutliers marks as missing what a sensor writes when it has no value, such as 0, 255 or −999.
// That is a run of one whole number, which the series jumps to and then back from.
func dropOutliers(cars []*trace) {
	for _, car := range cars {
		for _, values := range car.values[place:ringLength] {
			if values != nil {
				dropRuns(values, leastJump(values))
			}
		}
	}
}

// leastJump is a change from one sample to the next that is far beyond the usual ones.
func leastJump(values recording.Series) float64 {
	const enough, timesUsual, shareOfRange = 2000, 10, 0.2
	var steps, levels []float64
	for i := 1; i < len(values); i += 1 + len(values)/enough {
		if step := math.Abs(values[i] - values[i-1]); isKnown(step) {
			steps, levels = append(steps, step), append(levels, values[i])
		}
	}
	if steps == nil {
		return math.Inf(1)
	}
	slices.Sort(steps)
	slices.Sort(levels)
	low, high := len(steps)/10, len(steps)*9/10
	return max(timesUsual*steps[high], shareOfRange*(levels[high]-levels[low]))
}

func dropRuns(values recording.Series, jump float64) {
	for i := 1; i+1 < len(values); i++ {
		mark, into := values[i], values[i]-values[i-1]
		if !(math.Abs(into) > jump) || mark != math.Round(mark) {
			continue
		}
		end := i
		for end < len(values) && values[end] == mark {
			end++
		}
		if end == len(values) || !(math.Abs(values[end]-mark) > jump) || (values[end]-mark)*into > 0 {
			continue
		}
		for ; i < end; i++ {
			values[i] = math.NaN()
		}
	}
}

// withoutJumps returns gaps with their jumps taken out, and warns of those. No speed explains them.
func (r *reading) withoutJumps(gaps recording.Series, step float64) recording.Series {
	const leastJump, fastestClosing, deviations = 3, 15, 10 // m, m/s, and of the noise
	limit := max(leastJump, fastestClosing*step, deviations*noiseIn(gaps))
	even, jumps, first := slices.Clone(gaps), 0, 0.0
	for i := 1; i < len(gaps); i++ {
		change := gaps[i] - gaps[i-1]
		if math.Abs(change) > limit {
			if jumps == 0 {
				first = float64(i) * step
			}
			change, jumps = 0, jumps+1
		}
		even[i] = even[i-1] + change
	}
	if jumps > 0 {
		const warning = "A gap has %s, the first at %s s, as when a car cuts in. Count a stretch without that."
		r.note(warning, numeral.Count(jumps, "jump"), numeral.Short(first, 3))
	}
	return even
}

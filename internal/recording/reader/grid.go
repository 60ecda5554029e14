package reader

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/internal/numeral"
	"ringroad/internal/recording"
)

// A recording keeps at most so many cars, and so many samples of all cars together.
const mostCars, mostSamples = 2000, 3_000_000

// usualStep returns the median time between samples, from the first of each car.
func usualStep(cars []*trace) float64 {
	const enough = 20_000
	var steps []float64
	for _, car := range cars {
		times := car.values[clock]
		for i := 1; i < min(len(times), 2+enough/len(cars)); i++ {
			steps = append(steps, times[i]-times[i-1])
		}
	}
	return median(steps)
}

// span returns the time in which a car has all of its values.
func (t *trace) span() recording.Stretch {
	span := recording.Stretch{From: math.Inf(-1), To: math.Inf(1)}
	for _, values := range t.values[place:ringLength] {
		last := len(values) - 1
		for last >= 0 && !isKnown(values[last]) {
			last--
		}
		if last >= 0 {
			span.From = max(span.From, t.values[clock][slices.IndexFunc(values, isKnown)])
			span.To = min(span.To, t.values[clock][last])
		}
	}
	return span
}

// together returns the time in which all cars are there. Where they come and go, it takes those that make the most of a time,
// and on a ring as many as it can.
func (r *reading) together(cars []*trace, ring bool) ([]*trace, recording.Stretch) {
	const leastShare, mostStarts = 0.25, 200
	spans := make([]recording.Stretch, len(cars))
	common, whole := recording.Stretch{To: math.Inf(1)}, 0.0
	for i, car := range cars {
		spans[i] = car.span()
		common.From, common.To, whole = max(common.From, spans[i].From), min(common.To, spans[i].To), max(whole, spans[i].To)
	}
	if length := common.To - common.From; length >= leastShare*whole {
		if length < 0.98*whole {
			r.note("Only the %s s in which all cars are there count, of %s s.", numeral.Short(length, 3), numeral.Short(whole, 3))
		}
		return cars, common
	}
	best, most := common, 0.0
	for i := 0; i < len(spans); i += 1 + len(spans)/mostStarts {
		var ends []float64
		for _, span := range spans {
			if span.From <= spans[i].From {
				ends = append(ends, span.To)
			}
		}
		slices.Sort(ends)
		for k, end := range ends {
			followers, length := float64(len(ends)-k-1), end-spans[i].From
			worth := followers * length
			if ring && length >= shortestDuration {
				worth = followers*whole*float64(len(cars)) + length
			}
			if worth > most {
				best, most = recording.Stretch{From: spans[i].From, To: end}, worth
			}
		}
	}
	var kept []*trace
	for i, span := range spans {
		if span.From <= best.From && span.To >= best.To {
			kept = append(kept, cars[i])
		}
	}
	r.note(
		"Cars come and go, so only %d of the %d count, from %s to %s s.",
		len(kept),
		len(cars),
		numeral.Short(best.From, 3),
		numeral.Short(best.To, 3),
	)
	return kept, best
}

// resample puts all cars on the same even times, and bridges dropped samples by straight lines. It returns their step.
func (r *reading) resample(cars []*trace, ring bool) ([]*trace, float64, error) {
	cars, span := r.together(cars, ring)
	duration, usual := span.To-span.From, usualStep(cars)
	switch {
	case !(duration > 0):
		return nil, 0, errors.New("its cars are never there at the same time")
	case len(cars) > mostCars:
		return nil, 0, fmt.Errorf("it has %d cars, and the limit is %d", len(cars), mostCars)
	}
	steps := math.Round(duration / usual)
	if most := float64(mostSamples / len(cars)); steps > most {
		steps = most
		r.note("It is long, so it was thinned to a sample every %s s.", numeral.Short(duration/steps, 2))
	}
	if err := checkLongEnough(duration, int(steps)+1); err != nil {
		return nil, 0, err
	}
	var holes holes
	for _, car := range cars {
		holes.count(car, span, usual)
		for held := place; held < ringLength; held++ {
			times, values := car.known(held)
			car.values[held] = interpolate(times, values, span, int(steps))
		}
		car.values[clock] = nil
	}
	if holes.samples > (steps+1)*float64(len(cars))/2 {
		return nil, 0, errors.New("more than half of its samples are missing. Cut it to a stretch without long pauses")
	}
	if holes.samples > 0 {
		r.note("%s bridged; the longest hole lasts %s s.", numeral.Count(int(holes.samples), "dropped sample"), numeral.Short(holes.longest, 2))
	}
	return cars, duration / steps, nil
}

func interpolate(times, values []float64, span recording.Stretch, steps int) recording.Series {
	if len(values) < 2 {
		return nil
	}
	even, next := make(recording.Series, steps+1), 1
	for i := range even {
		t := span.From + (span.To-span.From)*float64(i)/float64(steps)
		for next+1 < len(times) && times[next] < t {
			next++
		}
		share := (t - times[next-1]) / (times[next] - times[next-1])
		even[i] = values[next-1] + share*(values[next]-values[next-1])
	}
	return even
}

// holes counts the dropped samples.
type holes struct{ samples, longest float64 }

// count adds those of the role in which a car lacks most. Times may jitter by half a step without counting.
func (h *holes) count(car *trace, span recording.Stretch, step float64) {
	const jitter = 0.6
	most := 0.0
	for held := place; held < ringLength; held++ {
		times, _ := car.known(held)
		lacking := 0.0
		for i := 1; i < len(times); i++ {
			hole := min(times[i], span.To) - max(times[i-1], span.From)
			if hole > (1+jitter)*step {
				lacking += math.Round(hole/step) - 1
				h.longest = max(h.longest, hole)
			}
		}
		most = max(most, lacking)
	}
	h.samples += most
}

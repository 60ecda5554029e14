package reader

import (
	"fmt"
	"math"

	"ringroad/internal/numeral"
)

// toSeconds converts the times, and makes the earliest 0.
func (r *reading) toSeconds(cars []*trace, l *layout) error {
	// No useful recording has its samples so many seconds apart. Milliseconds are likely, which speeds can confirm.
	const longestStep = 10
	step, guess := usualStep(cars), "s"
	if statedUnit(l.names[clock]) == "" && countsLikeAClock(cars[0].values[clock], step) {
		guess = clockDigits
	} else if statedUnit(l.names[clock]) == "" && step >= longestStep {
		guess = "ms"
		if !cars[0].has(speed) {
			guess = ""
		}
	}
	u, err := r.chooseUnit("timeUnit", timeUnits, l.names[clock], guess, "its times have no unit, and are "+numeral.Short(step, 3)+" apart")
	if err != nil {
		return err
	}
	for _, car := range cars {
		for i := 0; u.name == clockDigits && i < len(car.values[clock]); i++ {
			digits := car.values[clock][i]
			car.values[clock][i] = 3600*math.Floor(digits/1e4) + 60*math.Mod(math.Floor(digits/100), 100) + math.Mod(digits, 100)
		}
	}
	size := u.size
	if u.name == frames {
		rate, err := r.chooseNumber("frameRate", r.statedFrameRate(), "it counts frames, and does not say how many make a second")
		if err != nil {
			return err
		}
		size = 1 / rate
	}
	earliest, latest, samples := math.Inf(1), math.Inf(-1), 0
	for _, car := range cars {
		times := car.values[clock]
		earliest, latest, samples = min(earliest, times[0]), max(latest, times[len(times)-1]), max(samples, len(times))
	}
	for _, car := range cars {
		for i, time := range car.values[clock] {
			car.values[clock][i] = (time - earliest) * size
		}
	}
	return checkLongEnough((latest-earliest)*size, samples)
}

// countsLikeAClock recognises times such as 101559.8 and then 101600.0, whose last two digits before the point stop at 60.
func countsLikeAClock(times []float64, step float64) bool {
	const latest = 240000
	minutes := 0
	for i, digits := range times {
		if digits < 0 || digits >= latest || math.Mod(digits, 100) >= 60 {
			return false
		}
		if i > 0 && math.Abs(math.Mod(digits-times[i-1], 100)-40-step) < step/2 {
			minutes++
		}
	}
	return minutes > 0
}

// A recording needs so many seconds, and so many samples of each car.
const shortestDuration, fewestSamples = 5, 10

func checkLongEnough(duration float64, samples int) error {
	if duration >= shortestDuration && samples >= fewestSamples {
		return nil
	}
	const tooShort = "it is too short to analyse: it lasts %s s, with %s of a car. It needs at least %d s and %d samples"
	return fmt.Errorf(tooShort, numeral.Short(duration, 2), numeral.Count(samples, "sample"), shortestDuration, fewestSamples)
}

package reader

import (
	"math"

	"ringroad/internal/recording"
)

// slopes returns a series' rate of change: that of the least-squares parabola through so many samples on either side.
// Near an end the parabola is extrapolated, which is noisier, so it goes through twice as many.
func slopes(values recording.Series, step float64, half int) recording.Series {
	rates := make(recording.Series, len(values))
	atEnd := min(4*half+1, len(values))
	for i := range rates {
		first, count := i-half, 2*half+1
		if first < 0 {
			first, count = 0, atEnd
		} else if first+count > len(values) {
			first, count = len(values)-atEnd, atEnd
		}
		rates[i] = parabolaSlope(values[first:first+count], i-first) / step
	}
	return rates
}

// parabolaSlope fits by the polynomials that are orthogonal on evenly spaced points.
func parabolaSlope(values []float64, at int) float64 {
	n := float64(len(values))
	middle, variance := (n-1)/2, (n*n-1)/12
	var linear, quadratic float64
	for k, value := range values {
		u := float64(k) - middle
		linear += u * (value - values[at])
		quadratic += (u*u - variance) * (value - values[at])
	}
	linear /= n * variance
	quadratic /= n * variance * (n*n - 4) / 15
	return linear + 2*quadratic*(float64(at)-middle)
}

// noiseIn estimates the standard deviation of a series' errors. Smooth motion all but vanishes in third differences, and noise does not.
func noiseIn(values recording.Series) float64 {
	const (
		enough = 2000
		// The median size of a third difference of normal noise is √20 × 0.6745 of its deviation.
		medianSize = 3.016
	)
	var sizes []float64
	for i := 3; i < len(values); i += 1 + len(values)/enough {
		sizes = append(sizes, math.Abs(values[i]-3*values[i-1]+3*values[i-2]-values[i-3]))
	}
	return median(sizes) / medianSize
}

// chooseSmoothing returns the samples on either side over which slopes are taken: the fewest that leave little noise in a speed.
func (r *reading) chooseSmoothing(all []recording.Series, step, pace float64) (half int, err error) {
	const shortest, longest, tolerated, mostSamples = 0.2, 2, 0.05, 200 // seconds on either side, and a share of the pace
	var noises []float64
	for _, values := range all {
		noises = append(noises, noiseIn(values))
	}
	noise := median(noises)
	left := func(half float64) float64 { return noise / step / math.Sqrt(half*(half+1)*(2*half+1)/3) }
	guess := min(max(math.Round(shortest/step), 1), mostSamples)
	for left(guess) > tolerated*pace && (guess+1)*step <= longest && guess < mostSamples {
		guess++
	}
	width, err := r.chooseNumber("smoothing", 2*guess*step, "")
	return int(min(max(math.Round(width/step/2), 1), mostSamples)), err
}

// deriveSpeeds gives speeds to the cars that have only places.
func (r *reading) deriveSpeeds(cars []*trace, step float64) error {
	var places []recording.Series
	for _, car := range cars {
		if !car.has(speed) {
			places = append(places, car.values[place])
		}
	}
	if places == nil {
		return nil
	}
	half, err := r.chooseSmoothing(places, step, evidenceOfPlaces(cars, step).pace)
	for _, car := range cars {
		if !car.has(speed) && err == nil {
			car.values[speed] = slopes(car.values[place], step, half)
		}
	}
	return err
}

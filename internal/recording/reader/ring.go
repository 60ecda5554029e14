package reader

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/stat"

	"ringroad/internal/numeral"
	"ringroad/internal/recording"
)

// chooseRing returns the length of the ring, or 0 for an open road. The cars are lined up.
func (r *reading) chooseRing(cars []*trace, lap float64, surveyed bool) (float64, error) {
	extent := meanPlace(cars[len(cars)-1]) - meanPlace(cars[0])
	stated, guess := r.statedLength(cars), lap
	switch {
	case surveyed && math.Abs(stated-lap) < 5*lengthSlack*lap:
		guess = stated
	case lap == 0 && stated > 0:
		guess = stated
	case lap == 0:
		guess = cmp.Or(lengthFromGap(cars), lengthFromFollowing(cars))
	}
	// A platoon on a test track never catches up with its own tail.
	const manyHeadways = 5
	free := guess - extent
	platoon := free > guess/2 && free > manyHeadways*extent/float64(len(cars)-1)
	ring, err := r.chooseBetween("ring", "yes", "no", guess > 0 && !platoon || r.given("L") != "" || cars[0].has(ringLength))
	if !ring && guess == 0 && r.given("ring") == "" {
		r.note("Its positions never wrap, so the road is taken to be open.")
	}
	if !ring || err != nil {
		return 0, err
	}
	length, err := r.chooseNumber("L", guess, "its positions never wrap, so they do not tell how long the ring is")
	if err == nil && lap > 0 && !surveyed && math.Abs(length-lap) > lengthSlack*lap {
		err = &Question{
			"L",
			"its positions wrap after " + numeral.Short(lap, 4) + " m, so the ring cannot be " + numeral.Short(length, 4) + " m long",
		}
	}
	return length, err
}

// behind returns how far the last car is ahead of the front one, which is negative. On a ring, that plus a lap is the front car's headway.
func behind(cars []*trace) recording.Series {
	rear, front := cars[0].values[place], cars[len(cars)-1].values[place]
	distances := make(recording.Series, len(rear))
	for i := range distances {
		distances[i] = rear[i] - front[i]
	}
	return distances
}

// lengthFromGap returns the length of a ring on which the front car's gap is to the last car, or 0.
func lengthFromGap(cars []*trace) float64 {
	front := cars[len(cars)-1]
	if !front.has(gap) || !cars[0].has(gap) {
		return 0
	}
	rearGap, _ := cars[0].values[gap].Moments()
	carLength := meanPlace(cars[1]) - meanPlace(cars[0]) - rearGap
	laps := behind(cars)
	extent, _ := laps.Moments()
	for i, gap := range front.values[gap] {
		laps[i] = gap + carLength - laps[i]
	}
	length, scatter := laps.Moments()
	_, swing := front.values[gap].Moments()
	switch {
	case scatter > max(0.1*swing, 0.002*rearGap): // the gap is to another car
		return 0
	case math.Abs(length) < rearGap/2: // it is a lap too short, and so tells only that there is a ring
		return cmp.Or(lengthFromFollowing(cars), -extent*float64(len(cars))/float64(len(cars)-1))
	case length <= -extent+carLength+rearGap/100:
		return 0
	case length > -2*extent && len(cars) > 4: // it is a lap too long
		return length / 2
	}
	return length
}

// lengthFromFollowing returns the length of a ring on which the front car follows the last as the others follow theirs, or 0.
// That is, its headway must rise with its speed along the same line.
func lengthFromFollowing(cars []*trace) float64 {
	const fewest, leastCorrelation, mostScatter, enough = 4, 0.6, 1.5, 100_000
	var speeds, headways recording.Series
	samples := len(cars[0].values[place])
	for j, car := range cars[:len(cars)-1] {
		for i := 0; i < samples; i += 1 + samples*len(cars)/enough {
			speeds = append(speeds, car.values[speed][i])
			headways = append(headways, cars[j+1].values[place][i]-car.values[place][i])
		}
	}
	standing, timeGap := stat.LinearRegression(speeds, headways, nil, false)
	unexplained := func(headways, speeds recording.Series) (mean, scatter float64) {
		for i := range headways {
			headways[i] -= standing + timeGap*speeds[i]
		}
		return headways.Moments()
	}
	distances, frontSpeeds := behind(cars), cars[len(cars)-1].values[speed]
	follows := stat.Correlation(distances, frontSpeeds, nil) > leastCorrelation
	_, usual := unexplained(headways, speeds)
	short, scatter := unexplained(distances, frontSpeeds)
	if len(cars) < fewest || !follows || !(scatter < mostScatter*usual) {
		return 0
	}
	return max(-short, 0)
}

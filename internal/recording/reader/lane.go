package reader

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/internal/numeral"
	"ringroad/internal/recording"
)

// lane makes a recording of cars whose places along the road are known.
func (r *reading) lane(cars []*trace, step float64, l *layout, found road) (*recording.Recording, error) {
	if len(cars) < 2 || slices.ContainsFunc(cars, func(car *trace) bool { return !car.has(place) }) {
		return nil, errors.New("no two of its cars have positions at the same time")
	}
	faceForwards(cars)
	size, err := r.toMetres(cars, l, place, evidenceOfPlaces(cars, step))
	if err != nil {
		return nil, err
	}
	if err := r.deriveSpeeds(cars, step); err != nil {
		return nil, err
	}
	lap := found.lap * size
	ordered := r.given("order") != ""
	if ordered {
		slices.Reverse(cars)
	}
	lineUp(cars, lap, ordered)
	length, err := r.chooseRing(cars, lap, found.surveyed)
	if err != nil {
		return nil, err
	}
	if length > 0 && lap == 0 {
		lineUp(cars, length, ordered)
	}
	made := &recording.Recording{Step: step, L: length}
	for _, car := range cars {
		if found.surveyed && length > 0 {
			car.values[place].Scale(length / lap)
		}
		made.Cars = append(made.Cars, recording.Car{Name: car.name, X: car.values[place], V: car.values[speed]})
	}
	slices.Reverse(cars)
	r.noteOrder(cars)
	return made, r.checkNoPassing(made)
}

// faceForwards turns speeds round that were measured against the cars' direction.
func faceForwards(cars []*trace) {
	for _, car := range cars {
		if mean, _ := car.values[speed].Moments(); mean < 0 {
			car.values[speed].Scale(-1)
		}
	}
}

// evidenceOfPlaces compares the way that the cars have come with what their speeds add up to.
func evidenceOfPlaces(cars []*trace, step float64) evidence {
	var pace, placed, way, driven float64
	for _, car := range cars {
		x := car.values[place]
		if x == nil {
			continue
		}
		own := math.Abs(x[len(x)-1]-x[0]) / (step * float64(len(x)-1))
		pace, placed = pace+own, placed+1
		if car.has(speed) {
			mean, _ := car.values[speed].Moments()
			way, driven = way+own, driven+math.Abs(mean)
		}
	}
	e := evidence{slack: 0.25, guessSlack: 0.05, pace: pace / placed}
	if driven > 0 {
		e.ratio = max(way/driven, 1e-9)
	}
	return e
}

func meanPlace(car *trace) float64 {
	mean, _ := car.values[place].Moments()
	return mean
}

// lineUp sorts the cars from the back to the front, unless they are in order. On a loop it first brings all into one lap,
// which begins after the longest headway.
func lineUp(cars []*trace, lap float64, ordered bool) {
	places := map[*trace]float64{}
	for _, car := range cars {
		places[car] = meanPlace(car)
	}
	bringAheadOf := func(rear float64) {
		for _, car := range cars {
			shift := -lap * math.Floor((places[car]-rear)/lap)
			places[car] += shift
			for i := range car.values[place] {
				car.values[place][i] += shift
			}
		}
	}
	sortByPlace := func() {
		slices.SortStableFunc(cars, func(a, b *trace) int { return cmp.Compare(places[a], places[b]) })
	}
	if lap > 0 {
		bringAheadOf(places[cars[0]])
	}
	if ordered {
		return
	}
	sortByPlace()
	if lap == 0 {
		return
	}
	rear, longest := cars[0], places[cars[0]]+lap-places[cars[len(cars)-1]]
	for i, car := range cars[1:] {
		if headway := places[car] - places[cars[i]]; headway > longest {
			rear, longest = car, headway
		}
	}
	bringAheadOf(places[rear])
	sortByPlace()
}

// checkNoPassing refuses cars that change their order for long. A brief overlap is noise, or a collision.
func (r *reading) checkNoPassing(made *recording.Recording) error {
	const mostShare = 0.1
	overlaps := 0
	for j := range made.Followers() {
		own, deepest := 0, 0.0
		var headways recording.Series
		for i := range made.Samples() {
			headway := made.Headway(j, i)
			headways = append(headways, headway)
			if headway <= 0 {
				own, deepest = own+1, min(deepest, headway)
			}
		}
		if mean, _ := headways.Moments(); float64(own) > mostShare*float64(made.Samples()) && !r.modelUnits || mean <= 0 || -deepest > 3*mean {
			leader, _ := made.Leader(j)
			const passing = "car %s does not stay behind car %s. A recording must be of one lane without overtaking, " +
				"and its positions must count from one place, which SUMO's pos does not"
			return fmt.Errorf(passing, quote(made.Cars[j].Name), quote(leader.Name))
		}
		overlaps += own
	}
	if overlaps > 0 {
		r.note("In %s a car is ahead of its leader.", numeral.Count(overlaps, "sample"))
	}
	return nil
}

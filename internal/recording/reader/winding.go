package reader

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"ringroad/internal/recording"
)

// windingPlatoon makes a recording from coordinates along any road. A headway is the straight distance to the car ahead.
func (r *reading) windingPlatoon(cars []*trace, step float64, l *layout) (*recording.Recording, error) {
	if len(cars) < 2 || slices.ContainsFunc(cars, func(car *trace) bool { return !car.has(place) || !car.has(north) }) {
		return nil, errors.New("not all of its cars have both coordinates")
	}
	if r.given("order") == "" {
		ordered := chainOf(cars, step)
		if ordered == nil {
			r.noteOrder(cars)
			return nil, &Question{"order", "its cars do not drive in one line, so it is not clear who follows whom"}
		}
		cars = ordered
	}
	r.noteOrder(cars)
	for i, car := range cars {
		car.values[gap] = nil
		for k := 0; i > 0 && k < len(car.values[place]); k++ {
			car.values[gap] = append(car.values[gap], cmplx.Abs(cars[i-1].point(k)-car.point(k)))
		}
	}
	for _, car := range cars {
		car.values[place], car.values[north] = odometer(car, step), nil
	}
	l.names[gap] = name{}
	if _, err := r.toMetres(cars, l, place, evidenceOfPlaces(cars, step)); err != nil {
		return nil, err
	}
	if err := r.deriveSpeeds(cars, step); err != nil {
		return nil, err
	}
	r.note("The road is neither straight nor a plain loop, so headways are straight lines between the cars.")
	made := &recording.Recording{Step: step, FromGaps: true}
	return made, r.layOutChain(made, chain{frontFirst: cars})
}

// heading returns a car's displacement over the second round a sample.
func (t *trace) heading(sample int, step float64) complex128 {
	samples := len(t.values[place])
	half := int(min(max(0.5/step, 1), float64(samples)))
	return t.point(min(sample+half, samples-1)) - t.point(max(sample-half, 0))
}

// odometer adds up the steps along the heading. Unlike their full lengths, those let noise cancel.
func odometer(car *trace, step float64) recording.Series {
	way := make(recording.Series, len(car.values[place]))
	for i := 1; i < len(way); i++ {
		way[i] = way[i-1]
		if heading := car.heading(i, step); heading != 0 {
			way[i] += dot(car.point(i)-car.point(i-1), heading) / cmplx.Abs(heading)
		}
	}
	return way
}

// chainOf lists the cars from the front, or returns nil. A car's leader is the nearest that is ahead of it on average.
func chainOf(cars []*trace, step float64) (frontFirst []*trace) {
	const looks = 16
	samples := len(cars[0].values[place])
	followerOf, distanceTo := map[*trace]*trace{}, map[*trace]float64{}
	for _, car := range cars {
		var leader *trace
		nearest := math.Inf(1)
		for _, other := range cars {
			distance, ahead := 0.0, 0.0
			for look := range looks {
				i := (2*look + 1) * samples / (2 * looks)
				offset := other.point(i) - car.point(i)
				distance, ahead = distance+cmplx.Abs(offset), ahead+dot(offset, car.heading(i, step))
			}
			if ahead > 0 && distance < nearest {
				leader, nearest = other, distance
			}
		}
		// On a bend, the front car may see one of the others ahead. That one's own follower is nearer.
		if leader != nil && (followerOf[leader] == nil || nearest < distanceTo[leader]) {
			followerOf[leader], distanceTo[leader] = car, nearest
		}
	}
	for _, front := range cars {
		frontFirst = nil
		for car := front; car != nil && len(frontFirst) <= len(cars); car = followerOf[car] {
			frontFirst = append(frontFirst, car)
		}
		if len(frontFirst) == len(cars) {
			return frontFirst
		}
	}
	return nil
}

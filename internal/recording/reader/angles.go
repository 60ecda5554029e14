package reader

import (
	"math"
	"slices"
)

// turns holds a full one in each unit of angle.
var turns = map[string]float64{degrees: 360, radians: 2 * math.Pi}

// unrollAngles turns places that are angles round a ring into metres, and returns its length. For other places it returns 0.
func (r *reading) unrollAngles(cars []*trace, n name) (float64, error) {
	turn := turns[r.candidates("lengthUnit", lengthUnits, n)[0].name]
	if turn == 0 || !cars[0].has(place) {
		return 0, nil
	}
	length, err := r.chooseNumber("L", r.statedLength(cars), "its positions are angles, and it does not say how long the ring is")
	for _, car := range cars {
		car.values[place].Scale(length / turn)
	}
	return length, err
}

// projectGlobe turns longitude and latitude into metres east and north of the first point. It leaves other coordinates alone.
func (r *reading) projectGlobe(cars []*trace, n *name) {
	const metresPerRadian = 6_371_000
	longitude, latitude := cars[0].first(place), cars[0].first(north)
	if n.unit == "" && (statedUnit(*n) == degrees || looksLikeAngles(cars)) {
		// In degrees, that would be in the Gulf of Guinea.
		n.unit = degrees
		if math.Abs(longitude) <= math.Pi && math.Abs(latitude) <= math.Pi/2 {
			n.unit = radians
		}
	}
	turn := turns[r.candidates("lengthUnit", lengthUnits, *n)[0].name]
	if turn == 0 {
		return
	}
	metres, narrowing := metresPerRadian*2*math.Pi/turn, math.Cos(latitude*2*math.Pi/turn)
	for _, car := range cars {
		for i := range car.values[place] {
			car.values[place][i] = math.Remainder(car.values[place][i]-longitude, turn) * metres * narrowing
			car.values[north][i] = (car.values[north][i] - latitude) * metres
		}
	}
}

// looksLikeAngles reports whether coordinates could be a place on the globe, and lie far too close together for metres.
func looksLikeAngles(cars []*trace) bool {
	const widest = 0.5
	first := complex(cars[0].first(place), cars[0].first(north))
	near := func(values []float64, to float64) bool {
		return !slices.ContainsFunc(values, func(value float64) bool { return math.Abs(value-to) > widest })
	}
	awayFromTheOrigin := math.Abs(real(first))+math.Abs(imag(first)) > 2*widest
	onTheGlobe := math.Abs(real(first)) <= 180 && math.Abs(imag(first)) <= 90
	return awayFromTheOrigin && onTheGlobe && !slices.ContainsFunc(cars, func(car *trace) bool {
		return !near(car.values[place], real(first)) || !near(car.values[north], imag(first))
	})
}

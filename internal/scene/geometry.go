package scene

import "math"

// The ring fills a square. These are shares of its side.
const (
	RoadRadius    = 0.42 // to the middle of the lane
	RoadHalfWidth = 0.042
	// A press this far from the middle of the lane still hits it.
	pressReach = 0.085
)

// OpenEnd is how many laps an open road leaves out on either side of the bottom.
const OpenEnd = 0.04

// Outward returns the unit vector from the centre to a place, with y down.
// Place 0 is at the bottom, and cars go clockwise.
func Outward(place float64) (x, y float64) {
	sin, cos := math.Sincos(2 * math.Pi * place)
	return -sin, cos
}

// PlaceAt returns the place that lies in the direction of (x, y), in shares of the side.
func PlaceAt(x, y float64) float64 {
	place := math.Atan2(0.5-x, y-0.5) / (2 * math.Pi)
	return place - math.Floor(place)
}

// CarAt returns the car nearest to a press at (x, y), in shares of the side,
// if the press is on the road. Cars move, so a press need not hit one exactly.
func (s *Scene) CarAt(x, y float64) (car int, onRoad bool) {
	if math.Abs(math.Hypot(x-0.5, y-0.5)-RoadRadius) > pressReach {
		return 0, false
	}
	place, nearest := PlaceAt(x, y), math.Inf(1)
	for j, c := range s.Cars {
		if distance := math.Abs(math.Remainder(float64(c.Place)-place, 1)); distance < nearest {
			car, nearest = j, distance
		}
	}
	return car, len(s.Cars) > 0
}

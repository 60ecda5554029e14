package live

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Stretch is a part of the ring, in laps. From lies between 0 and 1, and To beyond it.
type Stretch struct{ From, To float64 }

// Jams returns where the slow cars are now, if the traffic has waves.
// A slow car is in the lowest third of the speeds, and well below the mean. The ends lie between cars, so they move smoothly.
func (r *Run) Jams() []Stretch {
	if r.Traffic().Pattern < Waves {
		return nil
	}
	v := r.Ring.Speeds()
	slowest, fastest := slices.Min(v), slices.Max(v)
	mean := floats.Sum(v) / float64(len(v))
	third := (fastest - slowest) / 3
	slow, fast := min(slowest+third, (slowest+mean)/2), fastest-third
	first := slices.Index(v, fastest)
	var jams []Stretch
	var jam Stretch
	jammed := false
	for i := range v {
		car, ahead := (first+i)%len(v), (first+i+1)%len(v)
		crossing := r.Place(car) + r.Ring.Headway(car)/r.model.L*(slow-v[car])/(v[ahead]-v[car])
		switch {
		case v[ahead] < slow && !jammed:
			jam.From, jammed = crossing-math.Floor(crossing), true
		case v[car] < slow && v[ahead] >= slow:
			jam.To = crossing - math.Floor(crossing-jam.From)
		}
		if jammed && v[ahead] > fast {
			jams, jammed = append(jams, jam), false
		}
	}
	return jams
}

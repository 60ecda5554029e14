package live

import (
	"math"
	"slices"
)

// Stretch is a part of the ring, in laps. From lies between 0 and 1, and To beyond it.
type Stretch struct{ From, To float64 }

// Jams returns where the slow cars are now, if the traffic has waves. It counts jams as [Traffic] does.
// Their ends lie between cars, where the speed passes the middle, so they move smoothly.
func (r *Run) Jams() []Stretch {
	if r.Traffic().Pattern < Waves {
		return nil
	}
	v := r.Ring.Speeds()
	slowest, fastest := slices.Min(v), slices.Max(v)
	middle, band := (slowest+fastest)/2, (fastest-slowest)/6
	first := slices.Index(v, fastest)
	var jams []Stretch
	var jam Stretch
	jammed := false
	for i := range v {
		car, ahead := (first+i)%len(v), (first+i+1)%len(v)
		crossing := r.Place(car) + r.Ring.Headway(car)/r.model.L*(middle-v[car])/(v[ahead]-v[car])
		if v[car] >= middle && v[ahead] < middle && !jammed {
			jam.From = crossing - math.Floor(crossing)
		}
		if v[car] < middle && v[ahead] >= middle {
			jam.To = crossing - math.Floor(crossing-jam.From)
		}
		if jammed && v[ahead] > middle+band {
			jams, jammed = append(jams, jam), false
		}
		jammed = jammed || v[ahead] < middle-band
	}
	return jams
}

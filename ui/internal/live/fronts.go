package live

import (
	"math"
	"slices"

	"ringroad/sim"
)

// A front wobbles as single cars cross it, so its speed is fitted over many samples.
const fewestFitted, mostFitted = 40, 240

// frontFollower measures how fast jams travel, by following the places where
// cars drive out of them.
type frontFollower struct {
	fronts, earlier []float64 // positions from 0 to L, in order
	times, shifts   []float64 // the fronts' mean displacement over time
}

func (f *frontFollower) forgetFronts() {
	f.fronts, f.times, f.shifts = f.fronts[:0], f.times[:0], f.shifts[:0]
}

// follow locates the fronts anew, and returns their number.
func (f *frontFollower) follow(ring *sim.Ring, length, slowest, fastest float64) int {
	f.earlier, f.fronts = f.fronts, appendFronts(f.earlier[:0], ring, length, slowest, fastest)
	shift := 0.0
	if len(f.shifts) > 0 {
		shift = f.shifts[len(f.shifts)-1] + f.meanShift(length, 2*length/float64(len(ring.Speeds())))
	}
	if len(f.shifts) == mostFitted {
		f.times, f.shifts = slices.Delete(f.times, 0, 1), slices.Delete(f.shifts, 0, 1)
	}
	f.times, f.shifts = append(f.times, ring.Time()), append(f.shifts, shift)
	return len(f.fronts)
}

// meanShift pairs each front with the nearest earlier one. A front with none within reach is new.
func (f *frontFollower) meanShift(length, reach float64) float64 {
	total, pairs := 0.0, 0
	for _, front := range f.fronts {
		i, _ := slices.BinarySearch(f.earlier, front)
		count := len(f.earlier)
		shift := math.Remainder(front-f.earlier[i%count], length)
		if other := math.Remainder(front-f.earlier[(i+count-1)%count], length); math.Abs(other) < math.Abs(shift) {
			shift = other
		}
		if math.Abs(shift) < reach {
			total += shift
			pairs++
		}
	}
	return total / float64(max(pairs, 1))
}

// speed is the least-squares slope of the displacement.
func (f *frontFollower) speed() float64 {
	if len(f.times) < fewestFitted {
		return math.NaN()
	}
	var sumT, sumX, sumTT, sumTX float64
	for i := range f.times {
		t, x := f.times[i]-f.times[0], f.shifts[i]-f.shifts[0]
		sumT, sumX, sumTT, sumTX = sumT+t, sumX+x, sumTT+t*t, sumTX+t*x
	}
	n := float64(len(f.times))
	return (n*sumTX - sumT*sumX) / (n*sumTT - sumT*sumT)
}

// appendFronts walks forwards round the ring from the slowest car. A jam is a
// dip into the lowest third of the speeds followed by a rise into the highest
// third, and its front is where the speed passes the middle.
func appendFronts(fronts []float64, ring *sim.Ring, length, slowest, fastest float64) []float64 {
	x, v := ring.Positions(), ring.Speeds()
	middle, band := (slowest+fastest)/2, (fastest-slowest)/6
	first := slices.Index(v, slowest)
	jammed, front := true, 0.0
	for i := range v {
		car, ahead := (first+i)%len(v), (first+i+1)%len(v)
		if v[car] < middle && v[ahead] >= middle {
			front = x[car] + min(ring.Headway(car), 2*length/float64(len(v)))*(middle-v[car])/(v[ahead]-v[car])
		}
		if jammed && v[ahead] > middle+band {
			fronts = append(fronts, front-length*math.Floor(front/length))
			jammed = false
		}
		jammed = jammed || v[ahead] < middle-band
	}
	slices.Sort(fronts)
	return fronts
}

package live

import (
	"math"
	"slices"
	"sort"

	"ringroad/sim"
)

const samplesPerWindow = 640

// Sample is the ring at one time.
type Sample struct {
	Time   float64
	Length float64
	Places []float32 // in laps; whole laps of car 0 are left out
	Speeds []float32
	Laps   float64 // those left out
	Auto   int     // how many cars were automated
	// The means over all cars.
	meanSpeed, meanSquare float64
}

// Car returns the sample's car that stands for one of so many cars now.
func (s *Sample) Car(car, cars int) int { return car * len(s.Places) / cars }

// Headway returns the distance from a car to the one ahead.
func (s *Sample) Headway(car int) float64 {
	ahead := s.Places[0] + 1
	if car+1 < len(s.Places) {
		ahead = s.Places[car+1]
	}
	return float64(ahead-s.Places[car]) * s.Length
}

// Record keeps the ring's recent past for the plots.
type Record struct {
	// Window is how much model time the plots show.
	Window float64

	samples [samplesPerWindow + 8]Sample
	added   int
	nextAt  float64
}

// windowFor gives a jam time to show its motion: longer on long rings, shorter for fast cars.
// It changes only by doubling, so that the plots hold still while a slider moves.
func windowFor(m sim.Model) float64 {
	const usual, usualCars = 160, 40
	scales := m.Scales()
	briskness := scales.Speed * scales.Time / scales.Length
	doublings := math.Round(math.Log2(math.Sqrt(max(1, float64(m.N)/usualCars)) / briskness))
	ofTheLaw := math.Ceil(math.Log2(scales.Time) - 1e-6)
	return usual * math.Exp2(min(max(doublings, -2), 3)+ofTheLaw)
}

// Len returns how many samples are kept.
func (r *Record) Len() int { return min(r.added, len(r.samples)) }

// At returns a sample, counted from the oldest. It is valid until the run goes on.
func (r *Record) At(i int) *Sample { return &r.samples[(r.added-r.Len()+i)%len(r.samples)] }

// Latest returns the newest sample.
func (r *Record) Latest() *Sample { return r.At(r.Len() - 1) }

// From returns the index of the first sample at or after a time, or Len.
func (r *Record) From(t float64) int {
	return sort.Search(r.Len(), func(i int) bool { return r.At(i).Time >= t })
}

// EachCarAt visits every car at a time between two samples, with its place in laps and its speed.
// Between samples a speed changes evenly. It visits none outside the record, or across a change of their number.
func (r *Record) EachCarAt(t float64, visit func(place, speed float64)) {
	i := r.From(t)
	if i == 0 || i == r.Len() || len(r.At(i-1).Speeds) != len(r.At(i).Speeds) {
		return
	}
	before, after := r.At(i-1), r.At(i)
	early := after.Time - t
	share := early / (after.Time - before.Time)
	for car, later := range after.Speeds {
		speed := float64(later) - share*float64(later-before.Speeds[car])
		visit(float64(after.Places[car])-early*(speed+float64(later))/2/after.Length, speed)
	}
}

func (r *Record) due(t float64) bool { return t >= r.nextAt-1e-11*r.Window }

func (r *Record) add(ring *sim.Ring, length float64) {
	x, v := ring.Positions(), ring.Speeds()
	s := &r.samples[r.added%len(r.samples)]
	s.Time, s.Length = ring.Time(), length
	s.Places, s.Speeds = slices.Grow(s.Places[:0], len(x))[:len(x)], slices.Grow(s.Speeds[:0], len(x))[:len(x)]
	s.Laps, s.meanSpeed, s.meanSquare = math.Floor(x[0]/length), 0, 0
	for j := range x {
		s.Places[j], s.Speeds[j] = float32(x[j]/length-s.Laps), float32(v[j])
		s.meanSpeed, s.meanSquare = s.meanSpeed+v[j], s.meanSquare+v[j]*v[j]
	}
	s.meanSpeed, s.meanSquare = s.meanSpeed/float64(len(x)), s.meanSquare/float64(len(x))
	r.added++
	r.nextAt = max(r.nextAt+r.Window/samplesPerWindow, s.Time)
}

package recording

import (
	"math"

	"ringroad/sim"
)

// MeanHeadway returns that of all followers at all times.
func (r *Recording) MeanHeadway() float64 {
	if r.Ring() {
		return r.L / float64(len(r.Cars))
	}
	rear, _ := r.Cars[0].X.Moments()
	front, _ := r.Cars[len(r.Cars)-1].X.Moments()
	return (front - rear) / float64(r.Followers())
}

// Lengthening returns what a model's cars add to each headway. Where gaps were measured, it is those that must stay.
func (r *Recording) Lengthening(m sim.Model) float64 {
	if r.AddedLength == 0 {
		return 0
	}
	return m.CarLength - r.AddedLength
}

// RingFor returns the ring that the recorded cars would make, with a model's drivers and nothing else.
// A platoon is closed into a ring at its mean headway, with enough cars for a jam to have room.
func (r *Recording) RingFor(m sim.Model) sim.Model {
	const fewestInAPlatoon = 22
	m = m.Manual()
	m.Eps, m.Spread, m.Drivers, m.N = 0, 0, nil, len(r.Cars)
	if !r.Ring() {
		m.N = max(m.N, fewestInAPlatoon)
	}
	m.L = float64(m.N) * (r.MeanHeadway() + r.Lengthening(m))
	return m
}

// FromSimulation records a ring from now on: so many samples, a step apart. It stops early if interrupted returns true.
func FromSimulation(ring *sim.Ring, step float64, samples int, interrupted func() bool) *Recording {
	m, began := ring.Model(), ring.Time()
	r := &Recording{Step: step, L: m.L, Cars: make([]Car, m.N)}
	for i := 0; i < samples && (i < 2 || !interrupted()); i++ {
		ring.AdvanceTo(began + float64(i)*step)
		for j := range r.Cars {
			car := &r.Cars[j]
			car.X, car.V = append(car.X, ring.Positions()[j]), append(car.V, ring.Speeds()[j])
		}
	}
	return r
}

// ShortestHeadway returns the least of any follower at any time.
func (r *Recording) ShortestHeadway() float64 {
	shortest := math.Inf(1)
	for car := range r.Followers() {
		for i := range r.Samples() {
			shortest = min(shortest, r.Headway(car, i))
		}
	}
	return shortest
}

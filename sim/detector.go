package sim

import (
	"math"

	"ringroad/internal/numeric/hermite"
)

// Passage is one car's crossing of a detector.
type Passage struct {
	Time    float64
	Car     int
	Speed   float64
	Headway float64
}

// Density is the inverse of the car's headway (Seidel et al. 2007, eq. 4.1).
func (p Passage) Density() float64 { return 1 / p.Headway }

// Flow is the density times the car's speed.
func (p Passage) Flow() float64 { return p.Speed / p.Headway }

// Passages appends to dst the cars that drove forwards past a position during
// the last step, with their state at that moment. Call it after every step.
func (r *Ring) Passages(dst []Passage, position float64) []Passage {
	if r.before.t == r.t {
		return dst
	}
	length := r.model.L
	perLength := 1 / length
	for j, x := range r.x {
		lap := math.Floor((x - position) * perLength)
		if lap > math.Floor((r.before.x[j]-position)*perLength) {
			dst = append(dst, r.passage(j, position+lap*length))
		}
	}
	return dst
}

// passage finds by bisection where in the last step a car was at the mark.
func (r *Ring) passage(car int, mark float64) Passage {
	dt := r.t - r.before.t
	between := func(w hermite.Weights, j int) float64 { return w.Value(r.before.x[j], r.before.v[j], r.x[j], r.v[j]) }
	share := 0.5
	for change := 0.25; change > 1e-9; change /= 2 {
		share += math.Copysign(change, mark-between(hermite.At(share, dt), car))
	}
	headway := between(hermite.At(share, dt), r.leader(car)) - mark
	if car == len(r.x)-1 {
		headway += r.model.L
	}
	speed := between(hermite.SlopeAt(share, dt), car) - r.before.x[car]
	return Passage{Time: r.before.t + share*dt, Car: car, Speed: speed, Headway: headway}
}

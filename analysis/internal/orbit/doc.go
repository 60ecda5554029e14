// Package orbit computes travelling waves, and follows them as one parameter changes, or two.
//
// In a wave with k jams and period P, each car repeats its leader kP/n later, so
// one car is enough. With the phase θ = t/P, σ = k/n and the position
// c·t + P·q(θ) for a periodic q,
//
//	speed   v(θ) = c + q'(θ)
//	headway h(θ) = L/n + P·(q(θ+σ) − q(θ))
//	q”(θ)/P = acceleration(h(θ), v(θ), v(θ+σ), and the same at θ − τ/P).
//
// q is a piecewise polynomial of degree 6 with a continuous slope, collocated at
// five Gauss points in each interval of a mesh that gathers at the fronts.
package orbit

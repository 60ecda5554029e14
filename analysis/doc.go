// Package analysis computes what follows from a [sim.Model] without running it:
// the roots of uniform flow, its Hopf points and curves, and its fundamental diagram.
//
// Uniform flow has all cars at the mean headway h* and the speed V(h*). A
// disturbance with k waves round the ring grows like exp(λt), where, with
// w = 1 − exp(2πik/n) and T, F, V' taken at h*,
//
//	(T/α)·λ² + (1 + g·F·w)·λ + V'·w·exp(−λτ) = 0.
//
// The coefficients come from [sim.Driver.Gradient], so analysis and simulation
// share one acceleration law.
package analysis

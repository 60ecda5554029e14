// Package analysis computes what follows from a [sim.Model]'s steady flow without running it:
// its roots, its Hopf points and charts, and its fundamental diagram. The packages
// below it answer the questions that go beyond small disturbances.
//
// Uniform flow has all cars at the mean headway and the law's steady speed. A
// disturbance with k waves round the ring grows like exp(λt), where, with z = exp(2πik/n),
//
//	λ² = (z − 1)·A_h + λ·(A_v + z·A_l).
//
// Each A is the derivative of the acceleration by the headway, the speed or the leader's
// speed, plus exp(−λτ) times that by its past value. They come from
// [sim.Driver.Derivatives], so analysis and simulation share one law.
package analysis

// Package sim is the car-following model of Ringroad and its stepper.
//
// Cars j = 0 … n−1 drive on a ring of length L. Car j follows car j+1 at the
// headway h_j = x_{j+1} − x_j, and the last car follows car 0:
//
//	x_j' = v_j
//	v_j' = α_j/T(h_j) · [ r(x_j)·V_j(h_j(t−τ)) − v_j + g·F(h_j)·(v_{j+1} − v_j) ]
//
// A [Model] holds the parameters, a [Driver] evaluates the right-hand side and
// its derivatives for one car, and a [Ring] moves all of them. Positions are
// not wrapped and nothing is clamped, so a headway or a speed can turn negative.
package sim

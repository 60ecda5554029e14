// Package sim is the car-following model of Ringroad and its stepper.
//
// Cars j = 0 … n−1 drive on a ring of length L. Car j follows car j+1 at the
// headway h_j = x_{j+1} − x_j, and the last car follows car 0:
//
//	x_j' = v_j
//	v_j' = f(h_j, v_j, v_{j+1}, and the same one delay ago)
//
// The function f is any [law.Law], and by default that of the five papers.
// A [Model] holds the parameters, a [Driver] evaluates the right-hand side and
// its derivatives for one car, and a [Ring] moves all of them. Positions are
// not wrapped and nothing is clamped, so a headway or a speed can turn negative.
package sim

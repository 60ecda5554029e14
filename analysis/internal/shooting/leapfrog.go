package shooting

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ringroad/sim"
	"ringroad/sim/law"
)

// leapfrog steps a ring under the papers' law by Störmer's rule. That is only of second order, but takes one value of V
// for each car, and its derivative is cheap and exact. Its state is rows of positions alone, the newest first.
type leapfrog struct {
	law.OptimalVelocity
	calming
	// road gives the road works, which are felt within this share of the ring from their middle.
	road         sim.Driver
	worksReach   float64
	cars         []leapfrogCar
	length, step float64
	delay        lookBack
}

// calming changes the drivers, so that their rotation is easy to find.
type calming struct {
	// It pulls each car's speed towards a pace and towards its leader's speed, at two rates.
	pace, toPace, toLeader float64
	// It takes this share off a negative headway, as a car that has passed its leader could otherwise keep ahead of it.
	clamping float64
}

type leapfrogCar struct {
	topSpeed, sensitivity float64
	// gain turns an acceleration into a change of the stride, which is the distance covered in a step.
	gain float64
}

// lookBack is a time in whole steps and a share of one more.
type lookBack struct {
	steps int
	share float64
}

// newLeapfrog integrates each car's usual damping exactly. A step then weighs the later
// half of what drivers wish a little more, which is as if their delay were shorter.
func newLeapfrog(m sim.Model, dampings []float64, calm calming, step float64) *leapfrog {
	const widthsFelt = 4.5
	f := &leapfrog{
		OptimalVelocity: m.Following().(law.OptimalVelocity), calming: calm, road: m.Driver(0), worksReach: widthsFelt * m.Width() / m.L,
		length: m.L, step: step,
	}
	for car, damping := range dampings {
		own, rate := m.Factors(car), damping+calm.toPace
		f.cars = append(f.cars, leapfrogCar{f.V0 * own.V0, own.Alpha, -step * math.Expm1(-rate*step) / rate})
	}
	meanRate := floats.Sum(dampings)/float64(m.N) + calm.toPace
	lag := m.Delay/step - meanRate*step/12
	steps := max(math.Floor(lag), 0)
	f.delay = lookBack{int(steps), lag - steps}
	return f
}

// relaxing reports whether the law is no more than α·(V − v).
func (f *leapfrog) relaxing() bool { return f.Aggression == 0 && f.TMin == 1 }

// rates returns those at which the law pulls a speed towards the wish, and towards the leader's.
func (f *leapfrog) rates(headway float64) (toWish, toLeader float64) {
	return f.Towards(1, headway, 0, 0), f.Towards(0, headway, 0, 1)
}

// nearWorks spares most cars a call.
func (f *leapfrog) nearWorks(position float64) bool {
	laps := position / f.length
	return math.Abs(laps-math.Floor(laps)-0.5) < f.worksReach
}

// wish writes V/v0 of the headways that the drivers see, if those were longer by an offset.
func (f *leapfrog) wish(wanted []float64, rows [][]float64, offset float64) {
	n, share := len(wanted), f.delay.share
	newer, older := rows[f.delay.steps][:n], rows[f.delay.steps+1][:n]
	leader := newer[0] + share*(older[0]-newer[0]) + f.length
	for car := n - 1; car >= 0; car-- {
		own := newer[car] + share*(older[car]-newer[car])
		headway := leader - own + offset
		if headway < 0 {
			headway *= 1 - f.clamping
		}
		wanted[car], leader = headway, own
	}
	f.Shape.Apply(wanted)
}

// run returns a node so many steps later. After each step it visits the next row, the earlier ones and what the drivers wished, if there is a visitor.
func (f *leapfrog) run(node []float64, steps int, visit func(next []float64, rows [][]float64, wanted []float64)) []float64 {
	wanted := make([]float64, len(f.cars))
	return stepped(node, len(f.cars), steps, func(_ int, next []float64, rows [][]float64) {
		f.wish(wanted, rows, 0)
		f.leap(next, rows, wanted)
		if visit != nil {
			visit(next, rows, wanted)
		}
	})
}

// leap writes the next row. As it goes from leader to follower, the speeds between which
// aggression pulls can be central differences. Only the last car has to take its leader's from the step before.
func (f *leapfrog) leap(next []float64, rows [][]float64, wanted []float64) {
	n, perStep, relaxing := len(next), 1/f.step, f.relaxing()
	now, before := rows[0][:n], rows[1][:n]
	leader, leaderSpeed, leaderGained := now[0]+f.length, perStep*(now[0]-before[0]), 0.0
	for j := n - 1; j >= 0; j-- {
		car, position, stride := &f.cars[j], now[j], now[j]-before[j]
		speed, target := perStep*stride, car.topSpeed*wanted[j]
		if f.nearWorks(position) {
			target *= f.road.Works(position)
		}
		calm := f.toPace*(f.pace-speed) + f.toLeader*(leaderSpeed-speed)
		gained := car.gain * (car.sensitivity*f.Alpha*(target-speed) + calm)
		if !relaxing {
			rate, pull := f.rates(leader - position)
			response := rate*(target-speed) + pull*(leaderSpeed-speed+perStep/2*leaderGained)
			gained = car.gain * (car.sensitivity*response + calm) / (1 + car.gain*car.sensitivity*pull*perStep/2)
		}
		next[j] = position + stride + gained
		leader, leaderSpeed, leaderGained = position, speed, gained
	}
}

// stepped returns a node of some cars after so many steps, each of which writes the next row.
func stepped(node []float64, cars, steps int, step func(i int, next []float64, rows [][]float64)) []float64 {
	rows, spare := len(node)/cars, 0
	// The wheel holds a spare row and the others, and all of them again.
	wheel := slices.Repeat(slices.Collect(slices.Chunk(slices.Concat(make([]float64, cars), node), cars)), 2)
	for i := range steps {
		step(i, wheel[spare], wheel[spare+1:][:rows])
		if spare--; spare < 0 {
			spare = rows
		}
	}
	return slices.Concat(wheel[spare+1:][:rows]...)
}

package shooting

import (
	"math"
	"slices"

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

// calming pulls each car's speed towards a pace and towards its leader's speed, at two rates.
type calming struct{ pace, toPace, toLeader float64 }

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

// newLeapfrog takes each car's usual damping implicitly, which keeps the second order.
func newLeapfrog(m sim.Model, dampings []float64, calm calming, step float64) *leapfrog {
	const widthsFelt = 4.5
	steps, share := math.Modf(m.Delay / step)
	f := &leapfrog{
		OptimalVelocity: m.Following().(law.OptimalVelocity), calming: calm, road: m.Driver(0), worksReach: widthsFelt * m.Width() / m.L,
		length: m.L, step: step, delay: lookBack{int(steps), share},
	}
	for car, damping := range dampings {
		own := m.Factors(car)
		f.cars = append(f.cars, leapfrogCar{f.V0 * own.V0, own.Alpha, step * step / (1 + step*(damping+calm.toPace)/2)})
	}
	return f
}

// relaxing reports whether the law is no more than α·(V − v).
func (f *leapfrog) relaxing() bool { return f.Aggression == 0 && f.TMin == 1 }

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
		wanted[car], leader = leader-own+offset, own
	}
	f.Shape.Apply(wanted)
}

// run returns a node so many steps later. Before each step it visits the rows and what the drivers wish, if there is a visitor.
func (f *leapfrog) run(node []float64, steps int, visit func(rows [][]float64, wanted []float64)) []float64 {
	wanted := make([]float64, len(f.cars))
	return stepped(node, len(f.cars), steps, func(_ int, next []float64, rows [][]float64) {
		f.wish(wanted, rows, 0)
		if visit != nil {
			visit(rows, wanted)
		}
		f.leap(next, rows, wanted)
	})
}

func (f *leapfrog) leap(next []float64, rows [][]float64, wanted []float64) {
	n, perStep, relaxing := len(next), 1/f.step, f.relaxing()
	now, before := rows[0][:n], rows[1][:n]
	leader, leaderSpeed := now[0]+f.length, perStep*(now[0]-before[0])
	for j := n - 1; j >= 0; j-- {
		car, position, stride := &f.cars[j], now[j], now[j]-before[j]
		speed, target := perStep*stride, car.topSpeed*wanted[j]
		if f.nearWorks(position) {
			target *= f.road.Works(position)
		}
		response := f.Alpha * (target - speed)
		if !relaxing {
			response = f.Towards(target, leader-position, speed, leaderSpeed)
		}
		calm := f.toPace*(f.pace-speed) + f.toLeader*(leaderSpeed-speed)
		next[j] = position + stride + car.gain*(car.sensitivity*response+calm)
		leader, leaderSpeed = position, speed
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

package shooting

import "slices"

// recurrence is the derivative of a run of the [leapfrog]. It is a [stretch].
type recurrence struct {
	cars  int
	delay lookBack
	// table holds the weights of every car in every step.
	table []weights
}

// weights give what a car gains in stride from its position and stride, those of its leader, what that gains, and the headway that it sees.
type weights struct{ own, stride, leader, leaderStride, leaderGained, seen float64 }

// The law's slopes are differences over so much of a headway or a position.
const slopeNudge = 1e-7

// linearise is [leapfrog.run] that also fills a recurrence, whose memory it reuses.
func (f *leapfrog) linearise(node []float64, steps int, r *recurrence) []float64 {
	n, beside := len(f.cars), make([]float64, len(f.cars))
	*r = recurrence{n, f.delay, slices.Grow(r.table[:0], n*steps)}
	return f.run(node, steps, func(next []float64, rows [][]float64, wanted []float64) {
		f.wish(beside, rows, slopeNudge)
		r.table = r.table[:len(r.table)+n]
		f.weigh(r.table[len(r.table)-n:], next, rows, wanted, beside)
	})
}

// weigh writes the derivatives of [leapfrog.leap], given what the drivers wish at their headways and a nudge beyond.
func (f *leapfrog) weigh(table []weights, next []float64, rows [][]float64, wanted, beside []float64) {
	n, perStep, relaxing := len(table), 1/f.step, f.relaxing()
	now, before := rows[0][:n], rows[1][:n]
	leader, leaderSpeed := now[0]+f.length, perStep*(now[0]-before[0])
	for j := n - 1; j >= 0; j-- {
		car, position := &f.cars[j], now[j]
		top, topByPosition := car.topSpeed, 0.0
		if f.nearWorks(position) {
			top *= f.road.Works(position)
			topByPosition = (car.topSpeed*f.road.Works(position+slopeNudge) - top) / slopeNudge
		}
		gain, toWish, toLeader, byHeadway := car.gain, car.sensitivity*f.Alpha, 0.0, 0.0
		if !relaxing {
			headway, central := leader-position, perStep/2*(next[j]-before[j])
			toWish, toLeader = f.rates(headway)
			wishBeside, leaderBeside := f.rates(headway + slopeNudge)
			byHeadway = (wishBeside-toWish)*(top*wanted[j]-perStep*(position-before[j])) + (leaderBeside-toLeader)*(leaderSpeed-central)
			toWish, toLeader, byHeadway = car.sensitivity*toWish, car.sensitivity*toLeader, car.sensitivity*byHeadway/slopeNudge
			gain /= 1 + gain*toLeader*perStep/2
			leader, leaderSpeed = position, central
		}
		w := &table[j]
		w.leader = gain * byHeadway
		w.leaderStride = gain * perStep * (toLeader + f.toLeader)
		w.leaderGained = gain * perStep * toLeader / 2
		w.own = gain*toWish*topByPosition*wanted[j] - w.leader
		w.stride = -gain*perStep*(toWish+f.toPace) - w.leaderStride
		w.seen = gain * toWish * top * (beside[j] - wanted[j]) * (1 / slopeNudge)
	}
}

// Advance implements [stretch].
func (r *recurrence) Advance(disturbance []float64) []float64 {
	return stepped(disturbance, r.cars, len(r.table)/r.cars, r.step)
}

func (r *recurrence) step(i int, next []float64, rows [][]float64) {
	n, share := len(next), r.delay.share
	table, now, before := r.table[i*n:][:n], rows[0][:n], rows[1][:n]
	newer, older := rows[r.delay.steps][:n], rows[r.delay.steps+1][:n]
	leader, leaderStride, leaderThen := now[0], now[0]-before[0], newer[0]+share*(older[0]-newer[0])
	gained := 0.0
	for j := n - 1; j >= 0; j-- {
		w, own := &table[j], now[j]
		stride, then := own-before[j], newer[j]+share*(older[j]-newer[j])
		gained = w.own*own + w.stride*stride + w.seen*(leaderThen-then) + (w.leader*leader + w.leaderStride*leaderStride) + w.leaderGained*gained
		next[j] = own + stride + gained
		leader, leaderStride, leaderThen = own, stride, then
	}
}

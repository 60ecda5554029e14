package floquet

import (
	"math"

	"ringroad/sim"
	"ringroad/sim/law"
)

// Stretch is the variational equation along part of a motion that has no symmetry. Its disturbances
// are rows one step apart, as those of a [History], but with speeds in the law's time scale.
type Stretch struct {
	flow  flow
	steps int
	// overshoot is the share of the last step that lies beyond the end.
	overshoot float64
}

// Set linearises about a motion, for which state writes all positions and then all speeds.
// That is asked up to a step beyond the end. The stretch's memory is reused, and so is what the one before it can spare, if there is one.
func (s *Stretch) Set(m sim.Model, duration, step float64, rows int, state func(t float64, row []float64), before *Stretch) {
	unit, f := m.Scales().Time, &s.flow
	s.steps = int(math.Ceil(duration / step))
	s.overshoot = float64(s.steps) - duration/step
	f.delay, f.dt, f.stride = m.LongestDelay()/unit, step/unit, m.N
	if before != nil && len(before.flow.transitions) > 0 {
		f.table, before.flow.table = before.flow.table, responses{}
	}
	f.table.clear((2*s.steps+1)*m.N, f.delay > 0)
	if len(f.offsets) != m.N || len(f.rows) != rows+1 {
		f.offsets = make([]int, m.N)
		f.allocate(rows + 1)
	}
	f.shorter = shorterDelay{}
	drivers, delays := make([]sim.Driver, m.N), make([]float64, m.N)
	for car := range drivers {
		drivers[car], f.offsets[car] = m.Driver(car), car
		_, delays[car] = m.LawOf(car)
		if 0 < delays[car] && delays[car] < m.LongestDelay() {
			f.shorter = shorterDelay{delays[car] / unit, append(f.shorter.cars, car)}
		}
	}
	now, longest, shorter := make([]float64, 2*m.N), make([]float64, 2*m.N), make([]float64, 2*m.N)
	for i := range 2*s.steps + 1 {
		t := float64(i) * step / 2
		state(t, now)
		if f.delay > 0 {
			state(t-m.LongestDelay(), longest)
		}
		if f.shorter.cars != nil {
			state(t-delays[f.shorter.cars[0]], shorter)
		}
		for car, delay := range delays {
			then := shorter
			if delay == 0 {
				then = now
			} else if delay == m.LongestDelay() {
				then = longest
			}
			f.table.add(drivers[car].Derivatives(now[car], InputsOf(car, now, then, m.L)), delay > 0, unit)
			if delay == 0 && f.delay > 0 {
				f.table.past = append(f.table.past, pastResponse{})
			}
		}
	}
	f.uncouple()
}

// InputsOf returns what a driver reacts to, given the rows of now and of one delay ago.
func InputsOf(car int, now, then []float64, ring float64) law.Inputs {
	n, leader, lap := len(now)/2, car+1, 0.0
	if leader == n {
		leader, lap = 0, ring
	}
	return law.Inputs{
		Headway: lap + now[leader] - now[car], Speed: now[n+car], LeaderSpeed: now[n+leader],
		PastHeadway: lap + then[leader] - then[car], PastSpeed: then[n+car], PastLeaderSpeed: then[n+leader],
	}
}

// Advance returns a disturbance at the stretch's end.
func (s *Stretch) Advance(disturbance []float64) []float64 {
	f, n := &s.flow, len(s.flow.offsets)
	f.run(disturbance, s.steps)
	later := make([]float64, len(disturbance))
	for i := range len(f.rows) - 1 {
		row := later[2*n*i:]
		between(row[:n], row[n:2*n], f.rows, float64(i)+s.overshoot, f.dt)
	}
	return later
}

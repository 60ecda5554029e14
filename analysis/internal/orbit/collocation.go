package orbit

import (
	"math"

	"ringroad/analysis"
	"ringroad/analysis/internal/band"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
	"ringroad/sim/law"
)

// sample is what the equation needs at one phase.
type sample struct {
	own, leader, ownThen, leaderThen stencil
	phase, position                  float64
	inputs                           law.Inputs
	acceleration                     float64 // the wave's own
}

// take fills the sample at a share of an interval.
func (s *sample) take(w *Wave, interval int, share, delay float64) {
	q, in := &w.Q, &s.inputs
	s.own.set(q, interval, share)
	s.phase = q.Mesh[interval] + share*s.own.width
	s.position = w.position(s.phase, q.apply(s.own.first, &s.own.value))
	s.acceleration = w.accelerationAt(&s.own)
	q.locate(&s.leader, s.phase+w.lead())
	in.Headway, in.Speed, in.LeaderSpeed = w.stateAt(&s.own, &s.leader)
	if delay == 0 {
		s.ownThen, s.leaderThen = s.own, s.leader
		in.PastHeadway, in.PastSpeed, in.PastLeaderSpeed = in.Headway, in.Speed, in.LeaderSpeed
		return
	}
	q.locate(&s.ownThen, s.phase-delay/w.Period)
	q.locate(&s.leaderThen, s.phase-delay/w.Period+w.lead())
	in.PastHeadway, in.PastSpeed, in.PastLeaderSpeed = w.stateAt(&s.ownThen, &s.leaderThen)
}

func (w *Wave) stateAt(own, leader *stencil) (headway, speed, leaderSpeed float64) {
	q := &w.Q
	headway = w.meanHeadway() + w.Period*(q.apply(leader.first, &leader.value)-q.apply(own.first, &own.value))
	return headway, w.MeanSpeed + q.apply(own.first, &own.slope), w.MeanSpeed + q.apply(leader.first, &leader.slope)
}

func (w *Wave) accelerationAt(at *stencil) float64 {
	return w.Q.curvatureIn(at) / w.Period
}

// pastRate is how fast the acceleration changes through the past inputs alone.
func (s *sample) pastRate(w *Wave, by *sim.Derivatives) float64 {
	rate := by.PastHeadway * (s.inputs.PastLeaderSpeed - s.inputs.PastSpeed)
	if by.PastSpeed != 0 || by.PastLeaderSpeed != 0 {
		rate += by.PastSpeed*w.accelerationAt(&s.ownThen) + by.PastLeaderSpeed*w.accelerationAt(&s.leaderThen)
	}
	return rate
}

// assembly builds Newton's matrix. A row has entries in the band of q's coefficients, and a
// tail: its entries for the scalar unknowns, then the right-hand sides of the correction and of each tangent.
type assembly struct {
	*equations
	wave   *Wave
	driver sim.Driver
	delay  float64
	tail   []float64
}

// Linearise implements [continuation.System].
func (e *equations) Linearise(x []float64, held []int) (correction []float64, tangents [][]float64, err error) {
	if e.margins > 0 {
		return e.lineariseWithMargins(x, held)
	}
	return e.collocate(x, held)
}

func (e *equations) collocate(x []float64, held []int) (correction []float64, tangents [][]float64, err error) {
	m := e.modelAt(x)
	a := assembly{equations: e, wave: e.wave(x), driver: m.Driver(0), delay: m.Delay, tail: make([]float64, e.scalars()+1+len(held))}
	if !(a.wave.Period > 0) {
		return nil, nil, continuation.ErrDiverged
	}
	coefficients := len(a.wave.Q.Coefficients)
	e.matrix.Reset(coefficients, e.scalars(), 1+len(held))
	var s sample
	for i := range a.wave.Q.intervals() {
		for _, share := range gaussNodes {
			s.take(a.wave, i, share, a.delay)
			a.addCollocation(&s)
		}
	}
	a.addSideConditions()
	for i, unknown := range held {
		a.addHeld(unknown, i)
	}
	sides, err := e.matrix.Solve()
	if err != nil {
		return nil, nil, continuation.ErrDiverged
	}
	for i, solved := range sides {
		sides[i] = make([]float64, len(x))
		copy(sides[i], solved[coefficients:])
		copy(sides[i][e.firstCoefficient():], solved[:coefficients])
	}
	return sides[0], sides[1:], nil
}

// include adds a stencil's weights to the row being built.
func (a *assembly) include(at *stencil, onValue, onSlope float64) {
	if onValue == 0 && onSlope == 0 && len(a.runs) > 0 {
		return
	}
	v, s := &at.value, &at.slope
	a.runs = append(a.runs, band.Run{First: at.first + at.lap*len(a.wave.Q.Coefficients), Values: [perSupport]float64{
		onValue*v[0] + onSlope*s[0],
		onValue*v[1] + onSlope*s[1],
		onValue*v[2] + onSlope*s[2],
		onValue*v[3] + onSlope*s[3],
		onValue*v[4] + onSlope*s[4],
		onValue*v[5] + onSlope*s[5],
		onValue*v[6] + onSlope*s[6],
	}})
}

// includeOne adds a single coefficient to it.
func (a *assembly) includeOne(coefficient int) {
	a.runs = append(a.runs, band.Run{First: coefficient, Values: [perSupport]float64{1}})
}

// endRow adds the row, whose equation misses by so much.
func (a *assembly) endRow(residual float64) {
	a.tail[a.scalars()] = -residual
	a.matrix.Add(a.runs, a.tail)
	a.runs = a.runs[:0]
	clear(a.tail)
}

// addCollocation adds the row for "the wave's acceleration is the driver's".
func (a *assembly) addCollocation(s *sample) {
	w, p := a.wave, a.wave.Period
	by := a.driver.Derivatives(s.position, s.inputs)
	if a.delay == 0 {
		a.include(&s.own, p*(by.Headway+by.PastHeadway-by.Position), -by.Speed-by.PastSpeed)
		a.include(&s.leader, -p*(by.Headway+by.PastHeadway), -by.LeaderSpeed-by.PastLeaderSpeed)
	} else {
		a.include(&s.own, p*(by.Headway-by.Position), -by.Speed)
		a.include(&s.leader, -p*by.Headway, -by.LeaderSpeed)
		a.include(&s.ownThen, p*by.PastHeadway, -by.PastSpeed)
		a.include(&s.leaderThen, -p*by.PastHeadway, -by.PastLeaderSpeed)
	}
	for i, weight := range s.own.curvature() {
		a.runs[0].Values[i] += weight / p
	}
	// Every distance is P times a value of q, and the delay is τ/P in phase.
	distances := by.Headway*(s.inputs.Headway-w.meanHeadway()) + by.PastHeadway*(s.inputs.PastHeadway-w.meanHeadway())
	distances += by.Position * (s.position - w.position(s.phase, 0))
	a.tail[periodic.Period] = -(s.acceleration + distances + a.delay*s.pastRate(w, &by)) / p
	a.tail[periodic.MeanSpeed] = -(by.Speed + by.LeaderSpeed + by.PastSpeed + by.PastLeaderSpeed)
	for i, free := range a.free {
		a.tail[periodic.FirstFree+i] = -a.byParameter(free.Parameter, s, &by)
	}
	a.endRow(s.acceleration - a.driver.Respond(s.position, s.inputs))
}

// byParameter is the derivative of the driver's acceleration by a free parameter.
func (a *assembly) byParameter(p analysis.Parameter, s *sample, by *sim.Derivatives) float64 {
	switch p {
	case analysis.RingLength:
		laps := math.Floor(s.position / a.wave.L)
		return (by.Headway+by.PastHeadway)/float64(a.wave.N) + by.Position*(s.phase-laps)
	case analysis.Delay:
		return -s.pastRate(a.wave, by)
	case analysis.CarLength:
		return by.CarLength
	case analysis.Works:
		return a.driver.ByWorks(s.position, s.inputs)
	default:
		return a.driver.ByParameter(s.position, s.inputs, p.Name())
	}
}

// addSideConditions adds the rows that stop the shifts in time and along the road. A road with
// works has no shift along it, but there the cars must cover one lap in a period.
func (a *assembly) addSideConditions() {
	w := a.wave
	var anchor stencil
	w.Q.locate(&anchor, a.anchor)
	if !w.Rotating {
		a.include(&anchor, 0, 1)
		a.endRow(0)
		a.includeOne(0)
		a.endRow(0)
		return
	}
	a.include(&anchor, 1, 0)
	copy(a.tail, a.placeByScalars(w, a.anchor))
	a.endRow(0)
	a.tail[periodic.MeanSpeed], a.tail[periodic.Period] = w.Period, w.MeanSpeed
	if i := a.free.UnknownOf(analysis.RingLength); i >= 0 {
		a.tail[i] = -1
	}
	a.endRow(w.MeanSpeed*w.Period - w.L)
}

// addHeld adds the row that holds an unknown, which a tangent changes by 1.
func (a *assembly) addHeld(unknown, tangent int) {
	if unknown < a.scalars() {
		a.tail[unknown] = 1
	} else {
		a.includeOne(unknown - a.firstCoefficient())
	}
	a.tail[a.scalars()+1+tangent] = 1
	a.endRow(0)
}

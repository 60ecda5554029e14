package orbit

import (
	"math"

	"ringroad/analysis/internal/periodic"
	"ringroad/internal/numeric/solve"
	"ringroad/sim"
	"ringroad/sim/law"
)

// Wave is a travelling wave of N cars with K jams. It can be sent as JSON.
type Wave struct {
	N, K int
	// Rotating means that the wave is a rotation through road works.
	Rotating bool
	Q        Spline
	// Period is the time after which each car's speed repeats.
	Period, MeanSpeed float64
	L, CarLength      float64
	// Kinks holds the phases at which the wave crosses a corner of its law.
	Kinks []float64
}

// lead is the phase by which each car's leader is ahead of it.
func (w *Wave) lead() float64 { return float64(w.K) / float64(w.N) }

func (w *Wave) meanHeadway() float64 { return w.L / float64(w.N) }

// position returns car 0's position from q at a phase. A rotation has it near the middle of the works at phase 0.
func (w *Wave) position(phase, q float64) float64 {
	if !w.Rotating {
		return 0 // nothing depends on it
	}
	return w.L*(0.5+phase) + w.Period*q
}

// MostCars is the longest ring whose waves are computed.
const MostCars = 500

// Speed returns car 0's speed at a phase.
func (w *Wave) Speed(phase float64) float64 { return w.MeanSpeed + w.Q.slopeAt(phase) }

// Headway returns car 0's headway at a phase.
func (w *Wave) Headway(phase float64) float64 {
	_, in := w.Situation(phase, 0)
	return in.Headway
}

// Situation returns where car 0 is at a phase, and what its driver reacts to.
func (w *Wave) Situation(phase, delay float64) (position float64, in law.Inputs) {
	own, ownSlope := w.Q.at(phase)
	leader, leaderSlope := w.Q.at(phase + w.lead())
	in.Headway, in.Speed, in.LeaderSpeed = w.meanHeadway()+w.Period*(leader-own), w.MeanSpeed+ownSlope, w.MeanSpeed+leaderSlope
	then := in
	if delay != 0 {
		_, then = w.Situation(phase-delay/w.Period, 0)
	}
	in.PastHeadway, in.PastSpeed, in.PastLeaderSpeed = then.Headway, then.Speed, then.LeaderSpeed
	return w.position(phase, own), in
}

// Situations does the same more quickly, for so many evenly spaced phases. The leader's must be among them.
func (w *Wave) Situations(count int, delay float64) func(i int) (position float64, in law.Inputs) {
	now := w.Q.sampled(count, 0)
	then := now
	if delay != 0 {
		then = w.Q.sampled(count, -delay/w.Period)
	}
	stateIn := func(samples []valueAndSlope, i int) (headway, speed, leaderSpeed float64) {
		own, leader := samples[i], samples[(i+count*w.K/w.N)%count]
		return w.meanHeadway() + w.Period*(leader.value-own.value), w.MeanSpeed + own.slope, w.MeanSpeed + leader.slope
	}
	return func(i int) (position float64, in law.Inputs) {
		in.Headway, in.Speed, in.LeaderSpeed = stateIn(now, i)
		in.PastHeadway, in.PastSpeed, in.PastLeaderSpeed = stateIn(then, i)
		return w.position(float64(i)/float64(count), now[i].value), in
	}
}

// Acceleration returns car 0's acceleration at a phase.
func (w *Wave) Acceleration(phase float64) float64 { return w.Q.curvatureAt(phase) / w.Period }

// State writes all cars' positions and speeds at a time.
func (w *Wave) State(t float64, x, v []float64) {
	c := w.MeanSpeed
	for j := range x {
		q, slope := w.Q.at(t/w.Period + float64(j)*w.lead())
		x[j], v[j] = w.position(0, 0)+float64(j)*w.meanHeadway()+c*t+w.Period*q, c+slope
	}
}

// Start puts a ring on the wave, past included.
func (w *Wave) Start() sim.Start {
	s := sim.Start{X: make([]float64, w.N), V: make([]float64, w.N), Past: w.State}
	w.State(0, s.X, s.V)
	return s
}

// Phases returns phases from 0 to 1 that resolve the wave, so many to an interval.
func (w *Wave) Phases(density int) []float64 {
	phases := make([]float64, 0, density*w.Q.intervals()+1)
	for i := range w.Q.intervals() {
		for j := range density {
			phases = append(phases, w.Q.Mesh[i]+w.Q.width(i)*float64(j)/float64(density))
		}
	}
	return append(phases, 1)
}

// nodeExtremes returns the nodes with the lowest and the highest speed.
func (w *Wave) nodeExtremes() (slowest, fastest int) {
	for i := range w.Q.intervals() {
		if w.Q.nodeSlope(i) < w.Q.nodeSlope(slowest) {
			slowest = i
		}
		if w.Q.nodeSlope(i) > w.Q.nodeSlope(fastest) {
			fastest = i
		}
	}
	return slowest, fastest
}

// swing is the amplitude as seen at the nodes. It is the scale for errors and steps.
func (w *Wave) swing() float64 {
	slowest, fastest := w.nodeExtremes()
	swing := (w.Q.nodeSlope(fastest) - w.Q.nodeSlope(slowest)) / 2
	if w.Rotating { // it starts with none
		return max(swing, periodic.LeastRotatingSwing*w.MeanSpeed)
	}
	return swing
}

// least returns the minimum of a function of the phase.
func (w *Wave) least(f func(phase float64) float64) float64 { return f(w.whereLeast(f)) }

func (w *Wave) whereLeast(f func(phase float64) float64) float64 {
	phases := w.Phases(2)
	best, lowest := 1, math.Inf(1)
	for i := 1; i < len(phases); i++ {
		if value := f(phases[i]); value < lowest {
			best, lowest = i, value
		}
	}
	from, to := phases[best-1], append(phases, 1+phases[1])[best+1]
	between := solve.Peak(func(phase float64) float64 { return -f(phase) }, from, to, 1e-3*(to-from))
	if f(between) < lowest {
		return between
	}
	return phases[best]
}

// Summary measures the wave.
func (w *Wave) Summary() periodic.Summary {
	s := periodic.Summary{L: w.L, CarLength: w.CarLength, Period: w.Period, MeanSpeed: w.MeanSpeed, MinSpeed: w.least(w.Speed), MinHeadway: w.least(w.Headway)}
	s.Amplitude = (-w.least(func(phase float64) float64 { return -w.Speed(phase) }) - s.MinSpeed) / 2
	s.WaveSpeed = s.MeanSpeed - s.L/(float64(w.K)*s.Period)
	for i := range w.Q.intervals() {
		for g, share := range gaussNodes {
			phase := w.Q.Mesh[i] + share*w.Q.width(i)
			h, v := w.Headway(phase), w.Speed(phase)
			s.Norm += gaussWeights[g] * w.Q.width(i) * (float64(w.N-1)*h*h + float64(w.N)*v*v)
		}
	}
	s.Norm = math.Sqrt(s.Norm)
	return s
}

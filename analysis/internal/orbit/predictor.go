package orbit

import (
	"math"
	"slices"

	"ringroad/analysis/internal/band"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
)

// Along a branch the fronts of a wave mostly move, and hardly change. A step along the
// tangent can move a front by no more than its own width. So the predictor splits the tangent
// into a motion of the mesh and a change of the speeds that ride on it, both as small as possible.

// motion is the rate at which a spline changes along a branch, on a mesh that moves.
type motion struct {
	nodes  []float64 // of each node's phase
	slopes []float64 // of q' at each node
	means  []float64 // of its mean over each interval
}

// meshMotion returns the nodes' velocities that leave the least change of speed and of the intervals' widths, by least squares.
// One node may be pinned, or none with −1.
func (p *Problem) meshMotion(w *Wave, pinned int, speedChange func(node int) float64) []float64 {
	count, swing := w.Q.intervals(), w.swing()
	p.matrix.Reset(count, 0, 1)
	for i := range count {
		previous := (i + count - 1) % count
		before, after := math.Pow(w.Q.width(previous), -2), math.Pow(w.Q.width(i), -2)
		steepness := w.Q.curvatureAt(w.Q.Mesh[i]) / swing
		if i == pinned {
			p.matrix.Add([]band.Run{{First: i, Values: [band.RunLength]float64{1}}}, []float64{0})
			continue
		}
		neighbours := [band.RunLength]float64{-before, before + after + steepness*steepness + 1, -after}
		p.matrix.Add([]band.Run{{First: i - 1, Values: neighbours}}, []float64{-steepness * speedChange(i) / swing})
	}
	solved, err := p.matrix.Solve()
	if err != nil { // only NaN makes it singular, and then the corrector fails
		return make([]float64, count)
	}
	return solved[0]
}

// motionOf splits the change of a wave's q, and of its mean speed.
func (p *Problem) motionOf(w *Wave, pinned int, change Spline, meanChange float64) motion {
	q, count := &w.Q, w.Q.intervals()
	m := motion{slopes: make([]float64, count), means: make([]float64, count)}
	m.nodes = p.meshMotion(w, pinned, func(node int) float64 { return meanChange + change.nodeSlope(node) })
	for i, velocity := range m.nodes {
		next := (i + 1) % count
		m.slopes[i] = change.nodeSlope(i) + velocity*q.curvatureAt(q.Mesh[i])
		mean := q.meanSlope(i)
		swept := m.nodes[next]*(q.nodeSlope(next)-mean) - velocity*(q.nodeSlope(i)-mean)
		m.means[i] = change.meanSlope(i) + swept/q.width(i)
	}
	return m
}

// size is the motion's largest part, in the amplitude for speeds and in its own width for an interval.
func (m motion) size(w *Wave, meanChange float64) (size float64) {
	swing := w.swing()
	for i, velocity := range m.nodes {
		stretch := (m.nodes[(i+1)%len(m.nodes)] - velocity) / w.Q.width(i)
		change := math.Abs(meanChange + m.slopes[i])
		if w.Rotating { // a change of all speeds alike does no harm, and the period bounds it
			change = min(change, math.Abs(m.slopes[i]))
		}
		size = max(size, math.Abs(stretch), change/swing)
	}
	return size
}

// moved returns a spline so far along a motion, with q = 0 at its first node. Its slopes no
// longer have the mean 0, so that mean is taken out of them, and returned.
func (m motion) moved(q Spline, distance float64) (next Spline, gain float64) {
	count := q.intervals()
	next = Spline{make([]float64, count+1), slices.Clone(q.Coefficients)}
	for i := range count {
		next.Mesh[i] = q.Mesh[i] + distance*(m.nodes[i]-m.nodes[0])
	}
	next.Mesh[count] = 1
	means := make([]float64, count)
	for i := range means {
		means[i] = q.meanSlope(i) + distance*m.means[i]
		gain += next.width(i) * means[i]
	}
	value := 0.0
	for i, mean := range means {
		next.Coefficients[i*perInterval] = value
		next.Coefficients[i*perInterval+1] += distance*m.slopes[i] - gain
		value += next.width(i) * (mean - gain)
	}
	return next, gain
}

// Predict implements [continuation.Predicting].
func (e *equations) Predict(from continuation.Point) (at continuation.Predictor, longest float64) {
	w, change := e.wave(from.X), e.spline(from.Tangent)
	m := e.motionOf(w, e.nodeOnSeam(from.X), change, from.Tangent[periodic.MeanSpeed])
	anchor := placeIn(e.mesh, e.anchor)
	guess := func(distance float64) continuation.Point {
		q, gain := m.moved(w.Q, distance)
		x := slices.Concat(continuation.Moved(from.X[:e.firstCoefficient()], distance, from.Tangent[:e.firstCoefficient()]), q.Coefficients)
		x[periodic.MeanSpeed] += gain
		next := &equations{e.Problem, q.Mesh, q.Mesh[anchor.interval] + anchor.share*q.width(anchor.interval)}
		if e.rotating {
			next.keepWorksInPlace(x, w, from.Tangent, m, distance)
		}
		return continuation.Point{System: next, X: e.withinReach(next.measured(x), from.X), Tangent: from.Tangent}
	}
	size := m.size(w, from.Tangent[periodic.MeanSpeed])
	scales := e.Scales(from.X)
	size = max(size, continuation.Size(from.Tangent[:e.scalars()], scales))
	if e.margins > 0 {
		const nudge = 1e-3
		change := continuation.Moved(guess(nudge / size).X[:e.firstCoefficient()], -1, from.X[:e.firstCoefficient()])
		size *= max(1, continuation.Size(change[e.scalars():], scales[e.scalars():])/nudge)
	}
	return func(step float64) continuation.Point { return guess(step / size) }, size * e.longestDistance(w, m)
}

// longestDistance keeps changes of amplitude small enough to draw, and stops a step from passing through zero amplitude.
func (e *equations) longestDistance(w *Wave, m motion) float64 {
	const ofTopSpeed, ofAmplitude = 0.025, 0.4
	if e.rotating {
		return math.Inf(1)
	}
	slowest, fastest := w.nodeExtremes()
	growth := (m.slopes[fastest] - m.slopes[slowest]) / 2
	return min(ofTopSpeed*e.scales.Speed, ofAmplitude*w.swing()) / math.Abs(growth)
}

// keepWorksInPlace shifts a predicted rotation along the road, so that the node at the works moves as the tangent says.
func (e *equations) keepWorksInPlace(x []float64, before *Wave, tangent []float64, m motion, distance float64) {
	node, after := before.nodeAtWorks(), e.wave(x)
	phase, q := before.Q.Mesh[node], before.Q.nodeValue(node)
	position := before.position(phase, q)
	laps := math.Floor(position / before.L)
	offset := position - before.L*(laps+0.5)
	offset += (after.L-before.L)*(phase-laps) + distance*(tangent[periodic.Period]*q+before.Period*tangent[e.firstCoefficient()+node*perInterval])
	offset += distance * m.nodes[node] * before.Period * before.Speed(phase)
	shift := (after.L*(laps+0.5) + offset - after.position(after.Q.Mesh[node], after.Q.nodeValue(node))) / after.Period
	for i := range after.Q.intervals() {
		after.Q.Coefficients[i*perInterval] += shift
	}
}

func (w *Wave) nodeAtWorks() (node int) {
	nearest := math.Inf(1)
	for i := range w.Q.intervals() {
		position := w.position(w.Q.Mesh[i], w.Q.nodeValue(i))
		if distance := math.Abs(math.Remainder(position-w.L/2, w.L)); distance < nearest {
			node, nearest = i, distance
		}
	}
	return node
}

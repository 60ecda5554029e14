package orbit

import (
	"math"
	"slices"
)

// On a long ring a wave is two fronts and two plateaus, and a change of L only
// moves time from one plateau to the other. A step along the tangent can move a
// front by no more than its own width, so such waves are slid instead.

// A plateau is a run of intervals over which the speed is all but constant.
type plateau struct {
	first, count int
	width, slope float64
}

// plateauAt returns the longest run that stays near the speed of the widest interval on one side of the mid-range.
func (w *Wave) plateauAt(side float64) plateau {
	q, count := &w.Q, w.Q.intervals()
	slowest, fastest := w.nodeExtremes()
	middle, widest := (q.nodeSlope(slowest)+q.nodeSlope(fastest))/2, -1
	for i := range count {
		if side*(q.nodeSlope(i)-middle) > 0 && (widest < 0 || q.width(i) > q.width(widest)) {
			widest = i
		}
	}
	p := plateau{first: widest, slope: q.nodeSlope(widest)}
	reach := 3e-3 * w.swing()
	level := func(node int) bool { return math.Abs(q.nodeSlope(node+count)-p.slope) < reach }
	for level(p.first - 1) {
		p.first--
	}
	for ; level(p.first + p.count + 1); p.count++ {
		p.width += q.width((p.first + p.count + count) % count)
	}
	return p
}

// slide returns the stride that trades one plateau for the other, if both are long enough.
func (n node) slide(delay float64) (stride, bool) {
	sign := math.Copysign(1, n.tangent.Scalars[headway])
	growing, shrinking := n.plateauAt(sign), n.plateauAt(-sign)
	coupling := n.lead() + delay/n.Period()
	perPhase := math.Abs(growing.slope-shrinking.slope) * n.lead() * n.Period() // the mean headway gained
	moved := min((shrinking.width-2*coupling)/2, growing.width, longestStep*n.scale(headway)/perPhase)
	if growing.width < coupling || moved < 0.4*n.lead() {
		return stride{}, false
	}
	end := n.slid(growing, shrinking, moved)
	anchor := phasePin(n.Wave)
	front := slices.Index(n.Q.Mesh, anchor.phase)
	return stride{
		// The phase is shifted so that the steepest front stays where its pin is.
		predict: func(share float64) *Wave {
			w := end
			if share != 1 {
				w = n.slid(growing, shrinking, share*moved)
			}
			return w.startingAt(front)
		},
		held: pins{pin{atPhase, 0}, pin{scalar: headway}, pin{scalar: alpha}}, sign: sign,
	}, true
}

// slid keeps every interval's speeds, and changes the widths of the plateaus' intervals.
func (w *Wave) slid(growing, shrinking plateau, moved float64) *Wave {
	count := w.Q.intervals()
	widths, means := make([]float64, count), make([]float64, count)
	for i := range count {
		widths[i] = w.Q.width(i)
		means[i] = (w.Q.Coefficients[(i+1)%count*perInterval] - w.Q.Coefficients[i*perInterval]) / widths[i]
	}
	for i := range growing.count {
		widths[(growing.first+i+count)%count] *= 1 + moved/growing.width
	}
	for i := range shrinking.count {
		widths[(shrinking.first+i+count)%count] *= 1 - moved/shrinking.width
	}
	gain := 0.0
	for i := range count {
		gain += widths[i] * means[i]
	}
	next := *w
	next.Q = Spline{make([]float64, count+1), slices.Clone(w.Q.Coefficients)}
	next.Scalars[meanSpeed] += gain
	next.Scalars[headway] += gain * w.lead() * w.Period()
	value := 0.0
	for i := range count {
		next.Q.Coefficients[i*perInterval] = value
		next.Q.Coefficients[i*perInterval+1] -= gain
		next.Q.Mesh[i+1] = next.Q.Mesh[i] + widths[i]
		value += widths[i] * (means[i] - gain)
	}
	next.Q.Mesh[count] = 1
	return &next
}

// startingAt shifts the wave in time, so that a node lies at phase 0.
func (w *Wave) startingAt(first int) *Wave {
	count, next := w.Q.intervals(), *w
	next.Q = Spline{make([]float64, count+1), slices.Concat(w.Q.Coefficients[first*perInterval:], w.Q.Coefficients[:first*perInterval])}
	for i := range count {
		next.Q.Mesh[i+1] = next.Q.Mesh[i] + w.Q.width((first+i)%count)
	}
	next.Q.Mesh[count] = 1
	return &next
}

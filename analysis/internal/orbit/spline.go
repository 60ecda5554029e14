package orbit

import "math"

// Each interval owns five coefficients: q and q' at its left end, and three
// bubbles s²(1−s)²(2s−1)^m. It shares q and q' at its right end with the next.
const (
	perInterval = 5
	perSupport  = perInterval + 2
)

var (
	gaussNodes   = [perInterval]float64{0.046910077030668, 0.230765344947158, 0.5, 0.769234655052842, 0.953089922969332}
	gaussWeights = [perInterval]float64{0.118463442528095, 0.239314335249683, 0.284444444444444, 0.239314335249683, 0.118463442528095}
)

// Spline is a function of period 1.
type Spline struct {
	Mesh         []float64 // from 0 to 1
	Coefficients []float64
}

func (q *Spline) intervals() int { return len(q.Mesh) - 1 }

func (q *Spline) width(i int) float64 { return q.Mesh[i+1] - q.Mesh[i] }

func (q *Spline) widest() float64 {
	widest := 0.0
	for i := range q.intervals() {
		widest = max(widest, q.width(i))
	}
	return widest
}

// stencil gives q and q' at one phase as weights on the coefficients from first on, cyclically.
type stencil struct {
	first        int
	lap          int // how many periods the phase lies beyond the mesh
	share, width float64
	value, slope [perSupport]float64
}

// locate fills the stencil for a phase.
func (q *Spline) locate(at *stencil, phase float64) {
	lap := math.Floor(phase)
	phase -= lap
	i := q.intervalOf(phase)
	at.set(q, i, (phase-q.Mesh[i])/q.width(i))
	at.lap = int(lap)
}

// intervalOf returns that which holds a phase from 0 to 1.
func (q *Spline) intervalOf(phase float64) int {
	low, high := 0, q.intervals()
	for high-low > 1 {
		if middle := (low + high) / 2; q.Mesh[middle] <= phase {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// set fills the stencil for share s of interval i.
func (at *stencil) set(q *Spline, i int, s float64) {
	w, u, y := q.width(i), s*(1-s), 2*s-1
	rise := s * s * (3 - 2*s)
	at.first, at.lap, at.share, at.width = i*perInterval, 0, s, w
	at.value = [perSupport]float64{1 - rise, w * u * (1 - s), w * u * u, w * u * u * y, w * u * u * y * y, rise, -w * u * s}
	at.slope = [perSupport]float64{-6 * u / w, (1 - s) * (1 - 3*s), -2 * u * y, 2 * u * (u - y*y), 2 * u * y * (2*u - y*y), 6 * u / w, s * (3*s - 2)}
}

// curvature returns the weights for the second derivative of q.
func (at *stencil) curvature() [perSupport]float64 {
	s, per := at.share, 1/at.width
	u, y := s*(1-s), 2*s-1
	return [perSupport]float64{
		6 * y * per * per, (6*s - 4) * per,
		(2*y*y - 4*u) * per, (2*y*y*y - 12*u*y) * per, (2*y*y*y*y - 20*u*y*y + 8*u*u) * per,
		-6 * y * per * per, (6*s - 2) * per,
	}
}

func (q *Spline) apply(first int, weights *[perSupport]float64) float64 {
	next := first + perInterval
	if next == len(q.Coefficients) {
		next = 0
	}
	own, shared := (*[perInterval]float64)(q.Coefficients[first:]), (*[2]float64)(q.Coefficients[next:])
	return weights[0]*own[0] + weights[5]*shared[0] + weights[1]*own[1] + weights[2]*own[2] + weights[3]*own[3] + weights[4]*own[4] + weights[6]*shared[1]
}

// at returns q and q'.
func (q *Spline) at(phase float64) (value, slope float64) {
	phase -= math.Floor(phase)
	return q.within(q.intervalOf(phase), phase)
}

// within does so for a phase in an interval, with the same polynomials as a stencil.
func (q *Spline) within(i int, phase float64) (value, slope float64) {
	w, c := q.width(i), (*[perInterval]float64)(q.Coefficients[i*perInterval:])
	next := (i + 1) * perInterval
	if next == len(q.Coefficients) {
		next = 0
	}
	s, rise, endSlope := (phase-q.Mesh[i])/w, q.Coefficients[next]-c[0], q.Coefficients[next+1]
	u, y := s*(1-s), 2*s-1
	bubble := c[2] + y*(c[3]+y*c[4])
	value = c[0] + rise*s*s*(3-2*s) + w*u*(c[1]*(1-s)-endSlope*s+u*bubble)
	slope = 6*u*rise/w + c[1]*(1-s)*(1-3*s) + endSlope*s*(3*s-2) + 2*u*(u*(c[3]+2*y*c[4])-y*bubble)
	return value, slope
}

type valueAndSlope struct{ value, slope float64 }

// sampled returns q and q' at so many evenly spaced phases from a first.
func (q *Spline) sampled(count int, first float64) []valueAndSlope {
	samples, interval := make([]valueAndSlope, count), 0
	for i := range samples {
		phase := first + float64(i)/float64(count)
		phase -= math.Floor(phase)
		if phase < q.Mesh[interval] || phase > q.Mesh[interval+1] {
			interval = q.intervalOf(phase)
		}
		samples[i].value, samples[i].slope = q.within(interval, phase)
	}
	return samples
}

func (q *Spline) slopeAt(phase float64) float64 {
	_, slope := q.at(phase)
	return slope
}

func (q *Spline) curvatureAt(phase float64) float64 {
	var at stencil
	q.locate(&at, phase)
	return q.curvatureIn(&at)
}

func (q *Spline) curvatureIn(at *stencil) float64 {
	weights := at.curvature()
	return q.apply(at.first, &weights)
}

// nodeSlope is q' at a node of the mesh.
func (q *Spline) nodeSlope(i int) float64 { return q.Coefficients[i%q.intervals()*perInterval+1] }

// nodeValue is q there.
func (q *Spline) nodeValue(i int) float64 { return q.Coefficients[i%q.intervals()*perInterval] }

// meanSlope is the mean of q' over an interval.
func (q *Spline) meanSlope(i int) float64 { return (q.nodeValue(i+1) - q.nodeValue(i)) / q.width(i) }

// interpolate returns the spline on a mesh that matches a function's value and
// slope at the nodes, and its value at the quarters of each interval.
func interpolate(mesh []float64, f func(phase float64) (value, slope float64)) Spline {
	q := Spline{mesh, make([]float64, (len(mesh)-1)*perInterval)}
	for i := range q.intervals() {
		q.Coefficients[i*perInterval], q.Coefficients[i*perInterval+1] = f(mesh[i])
	}
	var at stencil
	for i := range q.intervals() {
		var lacking [3]float64
		for j, s := range [...]float64{0.25, 0.5, 0.75} {
			at.set(&q, i, s)
			want, _ := f(mesh[i] + s*at.width)
			lacking[j] = (want - q.apply(at.first, &at.value)) / at.value[2]
		}
		bubbles := q.Coefficients[at.first+2:]
		bubbles[0], bubbles[1], bubbles[2] = lacking[1], lacking[2]-lacking[0], 2*(lacking[0]+lacking[2])-4*lacking[1]
	}
	return q
}

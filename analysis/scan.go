package analysis

import (
	"cmp"
	"context"
	"math"
	"slices"

	"ringroad/internal/numeric/order"
	"ringroad/internal/numeric/solve"
	"ringroad/sim"
	"ringroad/sim/law"
)

// Crossing is a value of a parameter at which a root of uniform flow crosses the imaginary axis.
// Its Destabilising is true if the root moves to the right as that value grows.
type Crossing struct {
	HopfPoint
	Along Parameter
	Value float64
	// Further means that the root is not its mode's rightmost, so the mode grows on both sides.
	Further bool
}

// Crossings returns those of some modes within a range of any parameter, sorted by mode and then by value.
// The model's own value of the parameter is ignored. For unequal drivers, mode k is the swing that lags k periods round the ring.
func Crossings(ctx context.Context, m sim.Model, along Range, modes ...int) ([]Crossing, error) {
	var all []Crossing
	var s *scan
	for _, k := range modes {
		if !m.EqualDrivers() && m.Eps == 0 && m.Smooth() {
			found, err := unequalCrossings(ctx, m, along, k)
			all = append(all, found...)
			if err != nil {
				return nil, err
			}
			continue
		}
		if err := cmp.Or(requireMode(m, k), ctx.Err()); err != nil {
			return nil, err
		}
		var err error
		if s == nil {
			if s, err = newScan(m, along); err != nil {
				return nil, err
			}
		}
		if m.Law != nil || along.Parameter != RingLength || along.From < allLengths(m).From || along.To > allLengths(m).To {
			all = append(all, s.crossings(k)...)
			continue
		}
		closed, err := closedCrossings(m, along, k)
		if err != nil {
			return nil, err
		}
		all = append(all, closed...)
	}
	return all, nil
}

// closedCrossings are those of the papers' law along L.
func closedCrossings(m sim.Model, lengths Range, k int) ([]Crossing, error) {
	rightmost, err := HopfPoints(m, k)
	if err != nil {
		return nil, err
	}
	further, err := FurtherHopfPoints(m, k)
	var all []Crossing
	for i, p := range slices.Concat(rightmost, further) {
		if lengths.Holds(p.L) {
			all = append(all, Crossing{HopfPoint: p, Along: RingLength, Value: p.L, Further: i >= len(rightmost)})
		}
	}
	order.By(all, func(c *Crossing) float64 { return c.Value })
	return all, err
}

const (
	scanIntervals = 120
	// Changes are located to this share of an interval.
	scanTolerance = 1e-11
	// Beside a Hopf point some root is this near the mode's phase. If none is, the count jumped at a corner of the law.
	phaseTolerance = 1e-5
	speedPrecision = 1e-9
)

// scan holds the counts of growing roots along a parameter.
type scan struct {
	sampler
	model   sim.Model
	speed   float64 // the last one found, from which the next is sought
	along   Parameter
	samples []sample
}

type sample struct {
	value float64
	modeCounts
	// defined is false where there is no steady flow to linearise about.
	defined bool
}

func (s *scan) at(value float64) sample {
	m := s.along.With(s.model, value)
	l, speed, defined := s.linearise(&m, s.speed)
	s.speed = speed
	if !defined {
		return sample{value: value}
	}
	return sample{value, l.modeCounts(), true}
}

func newScan(m sim.Model, along Range) (*scan, error) {
	if along.Parameter == Spread {
		return nil, errScatterHasNoModes
	}
	if err := along.Check(m); err != nil {
		return nil, err
	}
	s := &scan{sampler: sampler{timeScale: m.Scales().Time, precision: speedPrecision}, model: m, along: along.Parameter}
	for _, value := range scanValues(m, along) {
		s.samples = append(s.samples, s.at(value))
	}
	if err := s.checkSteady(); err != nil {
		return nil, err
	}
	s.addTurningPoints()
	return s, nil
}

// scanValues spaces gaps by equal factors, and any other parameter evenly.
func scanValues(m sim.Model, along Range) []float64 {
	values := make([]float64, scanIntervals+1)
	solid := float64(m.N) * m.CarLength
	for i := range values {
		share := float64(i) / scanIntervals
		values[i] = along.At(share)
		if along.Parameter == RingLength && along.From > solid {
			values[i] = solid + (along.From-solid)*math.Pow((along.To-solid)/(along.From-solid), share)
		}
	}
	return values
}

// checkSteady returns what is wrong with the steady flow, if that holds all along the range.
func (s *scan) checkSteady() error {
	moving := make([]float64, 0, len(s.samples))
	for _, at := range s.samples {
		if at.defined {
			moving = append(moving, at.value)
		}
	}
	if len(moving) == 0 {
		return notApplicable(s.err)
	}
	wrong := 0
	for i, quarter := range [...]int{1, 2, 3} {
		if i == 2 && wrong == 0 { // the third could not outvote the others
			break
		}
		m := s.along.With(s.model, moving[quarter*(len(moving)-1)/4])
		if err := law.CheckSteady(m.Following(), m.Headway(), m.CarLength); err != nil {
			s.err, wrong = err, wrong+1
		}
	}
	if wrong > 1 {
		return notApplicable(s.err)
	}
	return nil
}

// addTurningPoints adds samples where the most or the fewest waves grow, so that
// two crossings are told apart even if they lie between the same two samples.
func (s *scan) addTurningPoints() {
	samples := s.samples
	for i := 1; i+1 < len(samples); i++ {
		before, here, after := samples[i-1].growingShare(), samples[i].growingShare(), samples[i+1].growingShare()
		side := math.Copysign(1, here-before)
		if here == before || side*(here-after) <= 0 {
			continue
		}
		from, to := samples[i-1].value, samples[i+1].value
		turn := solve.Peak(func(value float64) float64 { return side * s.at(value).growingShare() }, from, to, 1e-3*(to-from))
		s.samples = append(s.samples, s.at(turn))
	}
	order.By(s.samples, func(taken *sample) float64 { return taken.value })
}

// changes calls found with the samples on both sides of each place at which a count changes.
func (s *scan) changes(count func(modeCounts) int, found func(before, after sample)) {
	var bisect func(before, after sample, shortest float64)
	bisect = func(before, after sample, shortest float64) {
		if !before.defined || !after.defined || count(before.modeCounts) == count(after.modeCounts) {
			return
		}
		value := (before.value + after.value) / 2
		if after.value-before.value < shortest || value == before.value || value == after.value {
			found(before, after)
			return
		}
		middle := s.at(value)
		bisect(before, middle, shortest)
		bisect(middle, after, shortest)
	}
	for i, after := range s.samples[1:] {
		before := s.samples[i]
		bisect(before, after, scanTolerance*(after.value-before.value))
	}
}

// hopfPoint describes the root of a mode that lies on the axis at a sample. Its Omega is 0 if none does.
func (s *scan) hopfPoint(at sample, k int) HopfPoint {
	p := HopfPoint{K: k, L: s.model.L}
	if s.along == RingLength {
		p.L = at.value
	}
	for _, change := range at.changes {
		if math.Abs(change.phase/phaseOf(k, s.model.N)-1) < phaseTolerance {
			p.Omega = change.omega / s.timeScale
		}
	}
	return p
}

func (s *scan) crossings(k int) (all []Crossing) {
	growing := func(counts modeCounts) int { return counts.growing(k, s.model.N) }
	s.changes(growing, func(before, after sample) {
		from, to := growing(before.modeCounts), growing(after.modeCounts)
		if p := s.hopfPoint(after, k); p.Omega > 0 {
			p.Destabilising = to > from
			all = append(all, Crossing{HopfPoint: p, Along: s.along, Value: after.value, Further: min(from, to) > 0})
		}
	})
	return all
}

// boundary returns where the first mode starts to grow, or the last one stops.
func (s *scan) boundary() (points []HopfPoint) {
	n := s.model.N
	unstable := func(counts modeCounts) int {
		if counts.stable(n) {
			return 0
		}
		return 1
	}
	s.changes(unstable, func(before, after sample) {
		growing := after
		if unstable(before.modeCounts) > 0 {
			growing = before
		}
		p := s.hopfPoint(after, growing.firstGrowing(n))
		p.Destabilising = growing.value == after.value
		points = append(points, p)
	})
	return points
}

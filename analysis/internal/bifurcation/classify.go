package bifurcation

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/shooting"
)

// Where a wave's work exceeds mostWorkForEveryPoint, multipliers are found for a
// sample of a branch's points, and by bisection wherever neighbours in the sample differ.
const (
	mostWorkForEveryPoint = 4000
	mostWorkToSharpen     = 1e5
	samplesPerBranch      = 18
)

// work is in proportion to the car-steps of a period, which grow like n².
func work(f *family.Family, p family.Point) float64 {
	const withoutSymmetry = 8 // times the work
	m := f.Model()
	scales := m.Scales()
	carSteps := float64(m.N) * p.Period * max(1/scales.Time, scales.Speed/scales.Length, scales.Rate/4)
	if shooting.Poses(p.Solved.System) {
		return withoutSymmetry * carSteps
	}
	return carSteps
}

// Classify returns the diagram of a family that has been followed to its end. It reports as it goes.
func Classify(ctx context.Context, f *family.Family, report func(*Diagram)) (*Diagram, error) {
	d := Sketch(f)
	d.Traced = true
	report(d)
	for i, b := range f.Branches {
		c := &classifier{ctx: ctx, of: f, branch: b, waves: b.Points, points: d.Branches[i], spectra: map[int]*spectrum{}, diagram: d}
		c.sampled = slices.ContainsFunc(c.waves, func(p family.Point) bool { return work(f, p) > mostWorkForEveryPoint })
		samples := c.samples()
		for j, index := range samples {
			if !c.foretell(index) {
				c.examine(index)
			}
			if j > 0 {
				c.bridge(samples[j-1], index)
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			d.Progress = (float64(i) + float64(j+1)/float64(len(samples))) / float64(len(f.Branches))
			report(d)
		}
		c.sharpen()
		d.Branches[i] = c.withEvents()
	}
	d.Progress = 1
	return d, ctx.Err()
}

// classifier works on one branch.
type classifier struct {
	ctx     context.Context
	of      *family.Family
	branch  *family.Branch
	waves   []family.Point
	points  []Point
	spectra map[int]*spectrum // of the points examined; nil where that failed
	diagram *Diagram
	sampled bool // or else every point is examined
}

func (c *classifier) samples() []int {
	stride := 1
	if c.sampled {
		stride += len(c.waves) / samplesPerBranch
	}
	var samples []int
	for i := range c.waves {
		nearFold := slices.ContainsFunc(c.waves[max(i-1, 0):min(i+2, len(c.waves))], func(p family.Point) bool { return p.Fold })
		crowded := c.sampled && c.nearHopfPoint(i)
		if i%stride == 0 && !crowded || i == 0 || i == len(c.waves)-1 || nearFold {
			samples = append(samples, i)
		}
	}
	return samples
}

// nearHopfPoint reports whether a wave is so small that its multipliers crowd at the unit circle, and are slow to find.
func (c *classifier) nearHopfPoint(i int) bool {
	const ofTopSpeed = 0.1
	return c.of.Model().EqualDrivers() && c.waves[i].Amplitude < ofTopSpeed*c.of.Model().Scales().Speed
}

// foretell counts the unstable multipliers at a sampled branch's Hopf point from the roots
// of uniform flow. Its own mode adds one if the waves lie on that mode's stable side.
func (c *classifier) foretell(i int) bool {
	onset := c.branch.From
	if i > 0 {
		onset = c.branch.To
	}
	if !c.sampled || onset == nil || i > 0 && i < len(c.waves)-1 || !c.nearHopfPoint(i) {
		return false
	}
	value := c.waves[i].Value
	flow, err := analysis.Assess(c.diagram.Along.With(c.of.Model(), value))
	if err != nil || !flow.Stable && flow.GrowingModes == 0 {
		return false
	}
	c.points[i].Unstable = 2*flow.GrowingModes + 1
	if (value > onset.Value) == onset.Destabilising {
		c.points[i].Unstable = 2 * max(flow.GrowingModes-1, 0)
	}
	return true
}

func (c *classifier) examine(i int) {
	s, err := spectrumOf(c.ctx, c.waves[i].Orbit(), floquet.Draft)
	c.record(i, s)
	if err != nil {
		c.giveUp(err)
	}
}

func (c *classifier) record(i int, s *spectrum) {
	c.spectra[i] = s
	if s == nil {
		return
	}
	if c.waves[i].Fold {
		c.points[i].Unstable, c.points[i].Neutral = s.withoutFold().Unstable(), true
	} else {
		c.points[i].Unstable, c.points[i].Neutral = s.Unstable(), s.Neutral()
	}
}

func (c *classifier) giveUp(err error) {
	if !errors.Is(err, context.Canceled) {
		c.diagram.Stopped = append(c.diagram.Stopped, err.Error())
	}
}

// bridge settles the points between two examined ones.
func (c *classifier) bridge(from, to int) {
	a, b := c.points[from], c.points[to]
	switch {
	case to-from < 2 || c.ctx.Err() != nil:
	case a.Unstable == b.Unstable && (a.Neutral == b.Neutral || a.Unstable > 0):
		for i := from + 1; i < to; i++ {
			c.points[i].Unstable, c.points[i].Neutral = a.Unstable, a.Neutral || b.Neutral
		}
	case a.Neutral != b.Neutral && c.indistinct(a, b):
		for i := from + 1; i < to; i++ {
			c.points[i].Unstable, c.points[i].Neutral = min(a.Unstable, b.Unstable), true
		}
	default:
		middle := (from + to) / 2
		c.examine(middle)
		c.bridge(from, middle)
		c.bridge(middle, to)
	}
}

// indistinct reports whether two points would be drawn as one.
func (c *classifier) indistinct(a, b Point) bool {
	const ofScale, ofTopSpeed = 0.01, 0.02
	return math.Abs(a.Value-b.Value) < ofScale*c.of.Scale(a.Value) && math.Abs(a.Amplitude-b.Amplitude) < ofTopSpeed*c.of.Model().Scales().Speed
}

// sharpen looks again, finely, at neutral points that may not be: all on
// a short ring, and those that happen to lie beside a bifurcation.
// If that fails, the point stays neutral.
func (c *classifier) sharpen() {
	neutral := func(i int) bool { return i >= 0 && i < len(c.points) && c.points[i].Neutral && !c.waves[i].Fold }
	for _, i := range slices.Sorted(maps.Keys(c.spectra)) {
		k := float64(c.of.Jams()) // more jams need a larger Krylov space
		cost := work(c.of, c.waves[i]) * k * k
		if !neutral(i) || cost > mostWorkForEveryPoint && (neutral(i-1) || neutral(i+1)) || cost > mostWorkToSharpen {
			continue
		}
		if w, err := c.waves[i].Refined(); err == nil {
			if s, err := spectrumOf(c.ctx, w, floquet.Fine); err == nil {
				c.record(i, s)
			}
		}
	}
}

// withEvents returns the points with the period doublings and torus points put in between.
func (c *classifier) withEvents() []Point {
	var all []Point
	for i, p := range c.points {
		if c.spectra[i-1] != nil && c.spectra[i] != nil {
			events, err := c.eventsBefore(i)
			all = append(all, events...)
			if err != nil {
				c.giveUp(fmt.Errorf("a bifurcation near %s = %.6g was not located: %w", c.diagram.Along.Name(), p.Value, err))
			}
		}
		all = append(all, p)
	}
	return all
}

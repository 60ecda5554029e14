package bifurcation

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/floquet"
)

// Where a wave's work exceeds mostWorkForEveryPoint, multipliers are found for a
// sample of a branch's points, and by bisection wherever neighbours in the sample differ.
const (
	mostWorkForEveryPoint = 4000
	samplesPerBranch      = 24
)

// work is in proportion to the car-steps of a period, which grow like n².
func work(f *family.Family, p family.Point) float64 {
	m := f.Model()
	scales := m.Scales()
	return float64(m.N) * p.Period * max(1/scales.Time, scales.Speed/scales.Length, scales.Rate/4)
}

// Classify returns the diagram of a family that has been followed to its end. It reports as it goes.
func Classify(ctx context.Context, f *family.Family, report func(*Diagram)) (*Diagram, error) {
	d := Sketch(f)
	d.Traced = true
	report(d)
	for i, b := range f.Branches {
		c := &classifier{ctx: ctx, of: f, branch: b, waves: b.Points, points: d.Branches[i], spectra: map[int]*spectrum{}, diagram: d}
		samples := c.samples()
		for j, index := range samples {
			if c.examine(index); j > 0 {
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
}

func (c *classifier) samples() []int {
	stride := 1
	if slices.ContainsFunc(c.waves, func(p family.Point) bool { return work(c.of, p) > mostWorkForEveryPoint }) {
		stride += len(c.waves) / samplesPerBranch
	}
	var samples []int
	for i := range c.waves {
		nearFold := slices.ContainsFunc(c.waves[max(i-1, 0):min(i+2, len(c.waves))], func(p family.Point) bool { return p.Fold })
		if i%stride == 0 || i == len(c.waves)-1 || nearFold {
			samples = append(samples, i)
		}
	}
	return samples
}

func (c *classifier) examine(i int) {
	s, err := spectrumOf(c.ctx, c.waves[i].Orbit(), floquet.Draft)
	if c.record(i, s); err != nil {
		c.giveUp(err)
	}
}

func (c *classifier) record(i int, s *spectrum) {
	if c.spectra[i] = s; s == nil {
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
	default:
		middle := (from + to) / 2
		c.examine(middle)
		c.bridge(from, middle)
		c.bridge(middle, to)
	}
}

// sharpen looks again, finely, at neutral points that may not be: all on
// a short ring, and those that happen to lie beside a bifurcation.
// If that fails, the point stays neutral.
func (c *classifier) sharpen() {
	neutral := func(i int) bool { return i >= 0 && i < len(c.points) && c.points[i].Neutral && !c.waves[i].Fold }
	for _, i := range slices.Sorted(maps.Keys(c.spectra)) {
		k := float64(c.of.Jams()) // more jams need a larger Krylov space
		cheap := work(c.of, c.waves[i])*k*k <= mostWorkForEveryPoint
		if !neutral(i) || !cheap && (neutral(i-1) || neutral(i+1)) {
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
			if all = append(all, events...); err != nil {
				c.giveUp(fmt.Errorf("a bifurcation near %s = %.6g was not located: %w", c.diagram.Along.Name(), p.Value, err))
			}
		}
		all = append(all, p)
	}
	return all
}

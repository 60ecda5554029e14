// Package recording holds measured traffic, and says what it amounts to. Package reader makes it from a file.
package recording

import (
	"math"
	"slices"

	"ringroad/internal/numeric/hermite"
)

// Recording is one lane of cars, sampled at even times from 0. It is in metres and seconds.
type Recording struct {
	// Step is the time from one sample to the next.
	Step float64
	// L is the length of the ring, or 0 for a platoon on an open road.
	L float64
	// Cars are in driving order: each follows the next. On a ring, the last follows the first.
	Cars []Car
	// FromGaps means that speeds and gaps were measured, and that the positions are made from those.
	FromGaps bool
	// AddedLength is the car length by which measured gaps were turned into headways, if they were.
	AddedLength float64
	// ModelUnits means that it is in a law's own units after all.
	ModelUnits bool
}

// Car has a position and a speed at every sample. Positions are not wrapped.
type Car struct {
	Name string
	X, V Series
}

// Ring reports whether the road is one.
func (r *Recording) Ring() bool { return r.L > 0 }

// Samples returns how many each car has.
func (r *Recording) Samples() int { return len(r.Cars[0].X) }

// Duration returns the time of the last sample.
func (r *Recording) Duration() float64 { return r.Step * float64(r.Samples()-1) }

// Followers returns how many cars have one ahead. They come first.
func (r *Recording) Followers() int {
	if r.Ring() {
		return len(r.Cars)
	}
	return len(r.Cars) - 1
}

// Leader returns the car ahead of a follower, and what must be added to its positions.
func (r *Recording) Leader(car int) (leader *Car, lap float64) {
	if car+1 == len(r.Cars) {
		return &r.Cars[0], r.L
	}
	return &r.Cars[car+1], 0
}

// Headway returns a follower's distance from its front to that of its leader.
func (r *Recording) Headway(car, sample int) float64 {
	leader, lap := r.Leader(car)
	return leader.X[sample] + lap - r.Cars[car].X[sample]
}

// At returns a car's position and speed at any time. Outside the recording they are those of its nearer end.
func (r *Recording) At(car int, t float64) (x, v float64) {
	steps := min(max(t/r.Step, 0), float64(r.Samples()-1))
	i := min(int(steps), r.Samples()-2)
	c, share := &r.Cars[car], steps-float64(i)
	x = hermite.At(share, r.Step).Value(c.X[i], c.V[i], c.X[i+1], c.V[i+1])
	return x, c.V[i] + share*(c.V[i+1]-c.V[i])
}

// Stretch is a part of a recording's time.
type Stretch struct {
	From float64 `json:"from"`
	To   float64 `json:"to"`
}

// During returns the samples of a stretch, of which there are at least two. They share the recording's memory.
func (r *Recording) During(s Stretch) *Recording {
	last := min(max(int(math.Round(s.To/r.Step)), 1), r.Samples()-1)
	first := min(max(int(math.Round(s.From/r.Step)), 0), last-1)
	return r.remade(func(values Series, _ bool) Series { return values[first : last+1] })
}

// Thinned returns every so many samples.
func (r *Recording) Thinned(every int) *Recording {
	every = min(every, r.Samples()-1)
	if every <= 1 {
		return r
	}
	thin := r.remade(func(values Series, _ bool) (kept Series) {
		for i := 0; i < len(values); i += every {
			kept = append(kept, values[i])
		}
		return kept
	})
	thin.Step *= float64(every)
	return thin
}

// InUnits returns the recording for a law whose units are so many metres and seconds. With 0 it stays as it is.
func (r *Recording) InUnits(metres, seconds float64) *Recording {
	if r.ModelUnits || metres == 0 || metres == 1 && seconds == 1 {
		return r
	}
	scaled := r.remade(func(values Series, areSpeeds bool) Series {
		if areSpeeds {
			return slices.Clone(values).Scale(seconds / metres)
		}
		return slices.Clone(values).Scale(1 / metres)
	})
	scaled.Step /= seconds
	scaled.L /= metres
	scaled.AddedLength /= metres
	return scaled
}

func (r *Recording) remade(change func(values Series, areSpeeds bool) Series) *Recording {
	made := *r
	made.Cars = make([]Car, len(r.Cars))
	for j, car := range r.Cars {
		made.Cars[j] = Car{car.Name, change(car.X, false), change(car.V, true)}
	}
	return &made
}

// Package floquet finds the Floquet multipliers of a travelling wave.
//
// Disturbances do not share the wave's symmetry, so Arnoldi's method is applied
// to the variational equation of the whole ring. The shifts along the road and
// in time have multiplier 1. They are projected out, and how far the second
// misses 1 is the error estimate.
package floquet

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"

	"ringroad/analysis/internal/krylov"
	"ringroad/analysis/internal/orbit"
)

// Accuracy says how hard to work.
type Accuracy struct {
	defect float64 // of the shift in time, at which the step is short enough
	budget int     // car-steps in a period, beyond which the step is not halved
	// Arnoldi's method runs on a map over about this share of a period. On a short one it needs
	// more dimensions, but several times fewer car-steps. The whole period is a little more accurate.
	share    float64
	Residual float64 // of a multiplier
	Inside   int     // how many stable multipliers to converge
}

var (
	// Draft suffices to count the unstable multipliers along a branch.
	Draft = Accuracy{defect: 5e-4, budget: 1e6, share: 0.125, Residual: 1e-5}
	// Close tells where a multiplier crosses the unit circle. Its step depends smoothly on the wave.
	Close = Accuracy{defect: 3e-4, share: 0.125, Residual: 1e-5}
	// Event locates a bifurcation.
	Event = Accuracy{defect: 3e-7, budget: 2e5, share: 0.125, Residual: 1e-7}
	// Fine is for a single wave.
	Fine = Accuracy{defect: 3e-7, budget: 8e6, share: 1, Residual: 1e-8, Inside: 4}
)

const (
	mostHalvings = 4
	// Crowded stable multipliers converge slowly, and get no more car-steps than this.
	patience = 5e7
	// Where a period magnifies by more than exp(mostGrowth), rounding would bury the
	// smaller multipliers, and a shorter map is used.
	mostGrowth = 13
	// mostDimensions bounds the Krylov space.
	mostDimensions = 240
)

// Spectrum holds a wave's multipliers, and what is needed for their directions.
type Spectrum struct {
	Multipliers
	flow  *flow
	beats int // of the map that space belongs to
	space *krylov.Arnoldi
	pairs []krylov.Ritz
}

// Of returns the spectrum of a wave.
func Of(ctx context.Context, o orbit.Orbit, accuracy Accuracy) (*Spectrum, error) {
	f := newFlow(o, firstStep(o))
	beats := f.safeBeats(accuracy.share)
	maps := float64(f.beats) / float64(beats) // in a period
	growth, defect := f.probe(beats)
	// The defect can be small by luck, so it counts as at least a sixteenth of the last.
	for halvings := 0; defect/growth > accuracy.defect && 2*f.cost() < accuracy.budget && halvings < mostHalvings; halvings++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		f = newFlow(o, f.dt*f.unit/2)
		defect = max(krylov.Normalise(f.drift(beats)), defect/16)
	}
	s, err := f.spectrum(ctx, beats, f.advance(Noise(f.size(), 1), 1+beats/4), accuracy)
	if err != nil {
		return nil, err
	}
	s.Error += 3 * max(defect/growth*maps, accuracy.defect)
	return s, nil
}

// Beside returns the leading multipliers of a wave nearby. It takes the same steps, and so makes the same errors.
func (s *Spectrum) Beside(ctx context.Context, o orbit.Orbit) ([]complex128, error) {
	f := flowWith(o, s.flow.stepsPerBeat)
	start := make([]float64, s.flow.size())
	for _, pair := range s.pairs[:min(len(s.pairs), 2)] {
		direction, _ := s.space.Vector(pair)
		krylov.AddScaled(start, 1, direction)
	}
	start = append(start, start...)[:f.size()] // the delay may reach into one more row
	nearby, err := f.spectrum(ctx, s.beats, start, Close)
	if err != nil {
		return nil, err
	}
	return nearby.Values, nil
}

// spectrum runs Arnoldi's method on the map over so many beats.
func (f *flow) spectrum(ctx context.Context, beats int, start []float64, accuracy Accuracy) (*Spectrum, error) {
	s, maps := &Spectrum{flow: f, beats: beats}, float64(f.beats)/float64(beats)
	s.space = krylov.NewArnoldi(func(disturbance []float64) []float64 { return f.advance(disturbance, beats) }, f.shifts(), start)
	accuracy.share, accuracy.Residual = 1/maps, accuracy.Residual/maps
	pairs, blur, err := converge(ctx, s.space, accuracy, int(float64(f.cost())/maps))
	if err != nil {
		return nil, fmt.Errorf("%w, at L = %.6g", err, f.wave.L)
	}
	s.pairs, s.Error = pairs, math.Expm1(blur*maps)
	for i, pair := range s.pairs {
		if i > 0 && pair.Value == cmplx.Conj(s.pairs[i-1].Value) {
			s.Values = append(s.Values, cmplx.Conj(s.Values[i-1]))
		} else {
			s.Values = append(s.Values, s.overAPeriod(pair, beats))
		}
	}
	return s, nil
}

// firstStep resolves the fastest response along the wave.
func firstStep(o orbit.Orbit) float64 {
	driver, fastest := o.Model.Driver(0), 12/o.Period
	for _, phase := range o.Phases(2) {
		by := driver.Derivatives(o.Situation(phase, o.Model.Delay))
		damping := (math.Abs(by.Speed) + math.Abs(by.LeaderSpeed)) / 4
		pastDamping := math.Abs(by.PastSpeed) + math.Abs(by.PastLeaderSpeed)
		if o.Model.Delay == 0 {
			pastDamping /= 4
		}
		swinging := math.Sqrt(2 * (math.Abs(by.Position) + math.Abs(by.Headway) + math.Abs(by.PastHeadway)))
		fastest = max(fastest, damping+pastDamping, swinging)
	}
	if o.Rotating { // cars cross the works
		fastest = max(fastest, o.Model.Scales().Speed/o.Model.Width())
	}
	return 0.25 / fastest
}

// Noise returns a disturbance that has some of every direction.
func Noise(size int, seed uint64) []float64 {
	source, vector := rand.New(rand.NewPCG(1, seed)), make([]float64, size)
	for i := range vector {
		vector[i] = source.Float64() - 0.5
	}
	return vector
}

// safeBeats returns how many beats the map spans: a share of a period, or fewer if the wave is violently unstable.
func (f *flow) safeBeats(share float64) int {
	const alwaysSafe = 12 // of the law's time scales
	wanted := int(math.Ceil(share * float64(f.beats)))
	if wanted == 1 || f.dt*float64(wanted*f.stepsPerBeat) < alwaysSafe {
		return wanted
	}
	chunk, vector := 1+wanted/8, Noise(f.size(), 1)
	growth, counted := 0.0, 0
	for i := range 6 {
		vector = f.advance(vector, chunk)
		if gained := math.Log(krylov.Normalise(vector)); i >= 2 {
			growth, counted = growth+gained, counted+chunk
		}
	}
	if perBeat := growth / float64(counted); perBeat*float64(wanted) > mostGrowth {
		return max(int(0.6*mostGrowth/perBeat), 1)
	}
	return wanted
}

// drift returns what the map adds to the shift in time, which should be nothing.
func (f *flow) drift(beats int) []float64 {
	shifts := f.shifts()
	time := len(shifts) - 1
	moved := f.advance(shifts[time], beats)
	krylov.AddScaled(moved, -1, shifts[time])
	krylov.Orthogonalise(moved, shifts[:time])
	return moved
}

// probe returns the size of the drift, and how much the map magnifies such an error itself.
func (f *flow) probe(beats int) (growth, defect float64) {
	moved := f.drift(beats)
	defect = krylov.Normalise(moved)
	if defect < Fine.defect {
		return 1, defect
	}
	moved = f.advance(moved, beats)
	krylov.Orthogonalise(moved, f.shifts())
	return max(krylov.Normalise(moved), 1), defect
}

// overAPeriod turns an eigenvalue of the map over so many beats into a multiplier.
//
// With B the map over one beat, a period is B^beats followed by undoing its
// relabelling, which turns the ring by a symmetry of the wave.
func (s *Spectrum) overAPeriod(pair krylov.Ritz, beats int) complex128 {
	f := s.flow
	if beats == f.beats {
		return pair.Value
	}
	angle := float64(f.beats) * f.turnInABeat(s.space, pair, beats)
	modulus := min(math.Pow(cmplx.Abs(pair.Value), float64(f.beats)/float64(beats)), 1e300)
	if turn := f.beats * f.handover % f.wave.N; turn != 0 {
		angle -= cmplx.Phase(s.space.Quotient(pair, func(d []float64) []float64 { return f.relabel(d, turn) }))
	}
	return polar(modulus, angle)
}

// turnInABeat returns the argument of B's eigenvalue, from an eigenpair of B^beats.
func (f *flow) turnInABeat(space *krylov.Arnoldi, pair krylov.Ritz, beats int) float64 {
	if beats == 1 {
		return cmplx.Phase(pair.Value)
	}
	// The Rayleigh quotient only has to tell which root of the eigenvalue is B's.
	rough := float64(beats) * cmplx.Phase(space.Quotient(pair, func(d []float64) []float64 { return f.advance(d, 1) }))
	return (rough + math.Remainder(cmplx.Phase(pair.Value)-rough, 2*math.Pi)) / float64(beats)
}

// polar is [cmplx.Rect], with rounding kept off the real axis.
func polar(modulus, angle float64) complex128 {
	value := cmplx.Rect(modulus, angle)
	if math.Abs(imag(value)) < 1e-9*modulus {
		return complex(real(value), 0)
	}
	return value
}

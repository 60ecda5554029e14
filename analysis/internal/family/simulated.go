package family

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
	"ringroad/internal/numeric/hermite"
	"ringroad/sim"
)

const (
	// A jam is simulated in spells of so many time scales for each car, which is a few of its periods.
	spellPerCar, mostSpells = 20, 12
	// It has faded once speeds differ by less than this share of the top speed.
	fadedSwing = 0.004
	// It is fading if a spell leaves less than the first share of its swing, or Newton's method less than the second.
	shrinking, vanished = 0.99, 0.05
	// Its periods must agree to this share before Newton's method is tried.
	settledPeriod = 0.003
)

var (
	errFades     = errors.New("the jam fades")
	errIrregular = fmt.Errorf("%w: no Hopf point starts a branch, and a simulated jam does not settle into one travelling wave", analysis.ErrNotApplicable)
)

// simulatedJam solves the wave into which one standing jam settles, at a value of the free parameter.
func (f *Family) simulatedJam(ctx context.Context, value float64) (continuation.Point, error) {
	m := f.along.Parameter.With(f.model, value)
	ring, err := sim.New(m, sim.JamStart(m))
	if err != nil {
		return continuation.Point{}, err
	}
	failure, swing := errIrregular, math.Inf(1)
	for range mostSpells {
		t, err := record(ctx, ring, spellPerCar*float64(m.N)*f.scales.Time)
		if err != nil {
			return continuation.Point{}, err
		}
		if slices.Max(ring.Speeds())-slices.Min(ring.Speeds()) < fadedSwing*f.scales.Speed {
			return continuation.Point{}, errFades
		}
		before := swing
		swing = (slices.Max(t.speeds) - slices.Min(t.speeds)) / 2
		run, settled := t.lastPeriod(ring)
		failure = errIrregular
		if !settled || jamsOn(ring, t.middle()) > 1 {
			continue
		}
		solved, _, err := continuation.Solve(f.solver.Simulated(run, value), periodic.Draft)
		if err == nil && periodic.Swing(solved) > vanished*swing {
			return solved, nil
		}
		failure = err
		if err == nil || swing < shrinking*before { // a fading wave is regular too
			failure = errFades
		}
	}
	return continuation.Point{}, failure
}

// track holds car 0's position and speed at every step.
type track struct {
	step              float64
	positions, speeds []float64
}

func record(ctx context.Context, ring *sim.Ring, duration float64) (track, error) {
	t := track{step: ring.StepSize()}
	for i := range int(duration / t.step) {
		if i%256 == 0 && ctx.Err() != nil {
			return t, ctx.Err()
		}
		ring.Step()
		t.positions, t.speeds = append(t.positions, ring.Positions()[0]), append(t.speeds, ring.Speeds()[0])
	}
	return t, nil
}

func (t track) at(time float64) (position, speed float64) {
	i := min(int(time/t.step), len(t.speeds)-2)
	share := time/t.step - float64(i)
	position = hermite.At(share, t.step).Value(t.positions[i], t.speeds[i], t.positions[i+1], t.speeds[i+1])
	return position, hermite.SlopeAt(share, t.step).Change(t.positions[i], t.speeds[i], t.positions[i+1], t.speeds[i+1])
}

// middle returns the speed that parts the jam from free flow.
func (t track) middle() float64 { return (slices.Min(t.speeds) + slices.Max(t.speeds)) / 2 }

// jamsOn counts the stretches of a ring in which cars are slower than a speed.
func jamsOn(ring *sim.Ring, speed float64) (jams int) {
	speeds := ring.Speeds()
	for car, own := range speeds {
		if own < speed && speeds[(car+1)%len(speeds)] >= speed {
			jams++
		}
	}
	return jams
}

// lastPeriod returns the car's way from leaving a jam to leaving it again, and whether that took as long as the time before.
func (t track) lastPeriod(ring *sim.Ring) (periodic.Run, bool) {
	middle := t.middle()
	var leaving []float64
	for i, speed := range t.speeds[1:] {
		if before := t.speeds[i]; before < middle && speed >= middle {
			leaving = append(leaving, t.step*(float64(i)+(middle-before)/(speed-before)))
		}
	}
	if len(leaving) < 3 {
		return periodic.Run{}, false
	}
	earlier, began, ended := leaving[len(leaving)-3], leaving[len(leaving)-2], leaving[len(leaving)-1]
	from, _ := t.at(began)
	to, _ := t.at(ended)
	run := periodic.Run{Ring: ring, Period: ended - began, MeanSpeed: (to - from) / (ended - began)}
	run.Car = func(phase float64) (distance, speed float64) {
		position, speed := t.at(began + phase*run.Period)
		return position - from, speed
	}
	return run, math.Abs((began-earlier)/run.Period-1) < settledPeriod
}

package orbit

import (
	"context"
	"errors"
	"math"
	"slices"

	"ringroad/analysis/internal/continuation"
	"ringroad/internal/numeric/hermite"
	"ringroad/sim"
)

const (
	// A jam is simulated in spells of so many time scales for each car, which is a few of its periods.
	spellPerCar, mostSpells = 20, 12
	// It has faded once speeds differ by less than this share of the top speed.
	fadedSwing = 0.004
	// Its periods must agree to this share before Newton's method is tried.
	settledPeriod = 0.003
	// The guess has so many intervals for each car, in addition to the fewest.
	intervalsPerCar, fewestIntervals = 2, 40
)

var (
	errFades     = errors.New("the jam fades")
	errIrregular = errors.New("a simulated jam does not settle into one travelling wave")
)

// simulatedJam solves the wave into which one standing jam settles, at a value of the free parameter.
func (p *problem) simulatedJam(ctx context.Context, value float64) (continuation.Point, error) {
	m := p.free[0].Parameter.With(p.model, value)
	ring, err := sim.New(m, sim.JamStart(m))
	if err != nil {
		return continuation.Point{}, err
	}
	for range mostSpells {
		t, err := record(ctx, ring, spellPerCar*float64(m.N)*p.scales.Time)
		if err != nil {
			return continuation.Point{}, err
		}
		if slices.Max(ring.Speeds())-slices.Min(ring.Speeds()) < fadedSwing*p.scales.Speed {
			return continuation.Point{}, errFades
		}
		w, settled := t.lastPeriod(m.N)
		if !settled {
			continue
		}
		e, x := p.posed(w, w.Q.Mesh[w.bestAnchor()], value)
		solved, _, err := continuation.Solve(continuation.Point{System: e, X: x, Tangent: continuation.Unit(firstFree, len(x))}, draft)
		if err == nil {
			return solved, nil
		}
	}
	return continuation.Point{}, errIrregular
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

// lastPeriod returns the car's way from leaving a jam to leaving it again, and whether that took as long as the time before.
func (t track) lastPeriod(cars int) (*Wave, bool) {
	middle := (slices.Min(t.speeds) + slices.Max(t.speeds)) / 2
	var leaving []float64
	for i, speed := range t.speeds[1:] {
		if before := t.speeds[i]; before < middle && speed >= middle {
			leaving = append(leaving, t.step*(float64(i)+(middle-before)/(speed-before)))
		}
	}
	if len(leaving) < 3 {
		return nil, false
	}
	earlier, began, ended := leaving[len(leaving)-3], leaving[len(leaving)-2], leaving[len(leaving)-1]
	from, _ := t.at(began)
	to, _ := t.at(ended)
	w := &Wave{N: cars, K: 1, Period: ended - began, MeanSpeed: (to - from) / (ended - began)}
	mesh := evenMesh(float64(min(fewestIntervals+intervalsPerCar*cars, mostIntervals/2)))
	w.Q = interpolate(mesh, func(phase float64) (value, slope float64) {
		position, speed := t.at(began + phase*w.Period)
		return (position-from)/w.Period - w.MeanSpeed*phase, speed - w.MeanSpeed
	})
	return w, math.Abs((began-earlier)/w.Period-1) < settledPeriod
}

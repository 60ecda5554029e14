package jobs

import (
	"context"
	"errors"
	"fmt"
	"math"

	"ringroad/internal/scenario"
	"ringroad/sim"
)

type simulateOptions struct {
	// Pointers, because JSON turns NaN into null, which must not pass for 0.
	X     []*float64 `json:"x"`
	V     []*float64 `json:"v"`
	Until *float64   `json:"until"`
}

// State is a ring at one time.
type State struct {
	T float64   `json:"t"`
	X []float64 `json:"x"`
	V []float64 `json:"v"`
}

// StateOf shares the ring's own slices.
func StateOf(ring *sim.Ring) State { return State{ring.Time(), ring.Positions(), ring.Speeds()} }

// simulate runs from the given x and v, or from the scenario's own start if both are left out.
func simulate(ctx context.Context, s scenario.Scenario, o simulateOptions, _ Report) (State, error) {
	if o.Until == nil || *o.Until < 0 {
		return State{}, errors.New("until must be a time of 0 or more")
	}
	start, err := o.start(ctx, s)
	if err != nil {
		return State{}, err
	}
	ring, err := sim.New(s.Model, start)
	if err != nil {
		return State{}, err
	}
	caps := s.Caps()
	caps.Limit = 0 // the visitor puts that up by hand
	ring.Cap(caps)
	batch := 1 + 20000/s.N
	for ring.Time()+float64(batch+1)*ring.StepSize() < *o.Until {
		if err := ctx.Err(); err != nil {
			return State{}, err
		}
		for range batch {
			ring.Step()
		}
		if err := stillFinite(ring); err != nil {
			return State{}, err
		}
	}
	ring.AdvanceTo(*o.Until)
	return StateOf(ring), stillFinite(ring)
}

func stillFinite(ring *sim.Ring) error {
	for car, speed := range ring.Speeds() {
		if math.IsNaN(speed) || math.IsInf(speed, 0) {
			return fmt.Errorf("by t = %.4g the speed of car %d is no longer a number: the law gave NaN, or the run diverged", ring.Time(), car)
		}
	}
	return nil
}

func (o simulateOptions) start(ctx context.Context, s scenario.Scenario) (sim.Start, error) {
	if o.X == nil && o.V == nil {
		return scenarioStart(ctx, s)
	}
	x, errX := onePerCar("x", o.X, s.N)
	v, errV := onePerCar("v", o.V, s.N)
	return sim.Start{X: x, V: v}, errors.Join(errX, errV)
}

func scenarioStart(ctx context.Context, s scenario.Scenario) (sim.Start, error) {
	if !s.StartsOnASolution() {
		return s.Initial()
	}
	found, err := waveStart(ctx, s, struct{}{}, nil)
	if err != nil {
		return sim.Start{}, err
	}
	return found.Start(), nil
}

func onePerCar(name string, given []*float64, cars int) ([]float64, error) {
	if len(given) != cars {
		return nil, fmt.Errorf("%s must hold one number for each of the %d cars, not %d", name, cars, len(given))
	}
	values := make([]float64, cars)
	for j, value := range given {
		if value == nil {
			return nil, fmt.Errorf("%s[%d] is not a number", name, j)
		}
		values[j] = *value
	}
	return values, nil
}

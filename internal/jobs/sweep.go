package jobs

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"

	"ringroad/analysis/measured"
	"ringroad/internal/scenario"
)

// SweepJob gives a [Sweep].
const SweepJob = "pane:sweep"

type sweepOptions struct {
	Lengths []float64 `json:"lengths"`
}

func probesOf(s scenario.Scenario) measured.Probes {
	return measured.Probes{Detector: s.Detector, Car: s.Watch}
}

func sweep(ctx context.Context, s scenario.Scenario, o sweepOptions, _ Report) ([]measured.Ring, error) {
	if len(o.Lengths) == 0 {
		o.Lengths = measured.SweptLengths(s.Model)
	}
	for _, length := range o.Lengths {
		if _, err := s.With(scenario.Changes{"L": length}); err != nil {
			return nil, fmt.Errorf("lengths: %w", err)
		}
	}
	return measured.Sweep(ctx, s.Model, o.Lengths, probesOf(s), nil)
}

// Sweep is a sweep of L, as far as it has come.
type Sweep struct {
	// Rings lack their readings, which are all in Detector and Car.
	Rings         []measured.Ring
	Detector, Car Readings
	Progress      float64
}

// Readings are packed, because the page would take too long to parse thousands of numbers.
type Readings []byte

func (r Readings) with(readings []measured.Reading) Readings {
	for _, reading := range readings {
		for _, value := range reading {
			r = binary.LittleEndian.AppendUint32(r, math.Float32bits(float32(value)))
		}
	}
	return r
}

// All yields each reading.
func (r Readings) All(yield func(measured.Reading) bool) {
	number := func(at int) float64 { return float64(math.Float32frombits(binary.LittleEndian.Uint32(r[at:]))) }
	for at := 0; at < len(r) && yield(measured.Reading{number(at), number(at + 4)}); at += 8 {
		continue
	}
}

func paneSweep(ctx context.Context, s scenario.Scenario, _ struct{}, report Report) (Sweep, error) {
	var result Sweep
	var reports pacer
	lengths := measured.SweptLengths(s.Model)
	_, err := measured.Sweep(ctx, s.Model, lengths, probesOf(s), func(rings []measured.Ring) {
		ring := rings[len(rings)-1]
		result.Detector, result.Car = result.Detector.with(ring.Detector), result.Car.with(ring.Car)
		ring.Detector, ring.Car = nil, nil
		result.Rings = append(result.Rings, ring)
		result.Progress = float64(len(rings)) / float64(len(lengths))
		if reports.due() {
			report(result)
		}
	})
	return result, err
}

package panes

import (
	"math"

	"ringroad/analysis/waves"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
)

// measure is what the bifurcation diagram plots against its parameter.
type measure struct {
	label string
	unit  units.Quantity
	of    func(s waves.Summary, cars float64) float64
}

var measures = map[string]measure{
	scenario.MeasureAmplitude: {"Amplitude of speed", units.Speed, func(s waves.Summary, _ float64) float64 { return s.Amplitude }},
	scenario.MeasurePeriod:    {"Period", units.Time, func(s waves.Summary, _ float64) float64 { return s.Period }},
	scenario.MeasureHeadway:   {"Least headway", units.Length, func(s waves.Summary, _ float64) float64 { return s.MinHeadway }},
	scenario.MeasureFlow:      {"Mean flow", units.Flow, func(s waves.Summary, cars float64) float64 { return s.MeanSpeed * cars / s.L }},
	scenario.MeasureNorm:      {"Norm, in model units", 0, func(s waves.Summary, _ float64) float64 { return s.Norm }},
}

func (m measure) point(p waves.Point, cars int) figure.Point {
	return figure.Point{X: p.Value, Y: m.of(p.Summary, float64(cars))}
}

func (m measure) line(points []waves.Point, cars int) []figure.Point {
	line := make([]figure.Point, len(points))
	for i, p := range points {
		line[i] = m.point(p, cars)
	}
	return line
}

// axis spans the lines. It starts from 0, unless they all lie far from it, as periods do.
func (m measure) axis(lines []figure.Path, s scenario.Scenario) figure.Axis {
	var low, high float64
	first := true
	for _, line := range lines {
		for _, p := range line.Points {
			if math.IsNaN(p.Y) {
				continue
			}
			if first {
				low, high, first = p.Y, p.Y, false
			}
			low, high = min(low, p.Y), max(high, p.Y)
		}
	}
	if low > high/2 && high > low {
		margin := (high - low) / 10
		return figure.Axis{Label: m.label, Unit: m.unit, Min: low - margin, Max: high + margin}
	}
	if high <= 0 {
		high = s.Scales().Speed / 2
	}
	high = numeral.FineCeil(1.05 * high)
	return figure.Axis{Label: m.label, Unit: m.unit, Min: min(1.1*low, -high/20), Max: high}
}

// Package fit finds the drivers that explain a recording: by how each car follows its leader, or by the jam that they make together.
package fit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"ringroad/analysis"
	"ringroad/internal/recording"
	"ringroad/sim"
)

// AllCars stands for every follower.
const AllCars = -1

// Result is a fitted model.
type Result struct {
	Model  sim.Model
	Values []Value
}

// Value is what the data says about one free parameter.
type Value struct {
	Parameter analysis.Parameter
	Value     float64
	// Leeway is how far it can move, with the others fitted anew, before the misfit grows by a twentieth.
	Leeway float64
	// Loose means that this is much, and AtLimit that the value lies at an end of its range.
	Loose, AtLimit bool
}

// ToHeadways fits some parameters so that one car, or [AllCars], keeps its measured headways. It reports the share done now and then.
func ToHeadways(
	ctx context.Context,
	rec *recording.Recording,
	m sim.Model,
	free []analysis.Parameter,
	car int,
	progress func(float64),
) (Result, error) {
	m = rec.RingFor(m)
	if err := checkRoom(rec, m, slices.Contains(free, analysis.CarLength)); err != nil {
		return Result{}, err
	}
	cars := newFollowers(rec.Thinned(int(longestStep/rec.Step+1e-6)), m, car)
	const negligible = 0.002 // of the headway
	return fit(m, free, goal{residuals: cars.residuals, negligible: negligible * m.Headway(), progress: progress, ctx: ctx})
}

// Fittable lists the numbers of a model that can be fitted.
func Fittable(m sim.Model) []analysis.Parameter {
	return slices.DeleteFunc(analysis.Parameters(m.Manual()), func(p analysis.Parameter) bool {
		return p == analysis.RingLength || p == analysis.Spread
	})
}

// Named finds the parameters with some names, such as "T" or "delay".
func Named(m sim.Model, names []string) (free []analysis.Parameter, err error) {
	all := Fittable(m)
	var known []string
	for _, p := range all {
		known = append(known, p.Name())
	}
	for _, name := range names {
		i := slices.Index(all, analysis.Parameter(name))
		if own := slices.Index(known, name); own >= 0 && (i < 0 || name != string(analysis.Delay)) {
			i = own
		}
		if i < 0 {
			return nil, fmt.Errorf("%q cannot be fitted; under this law, these can: %s", name, strings.Join(known, ", "))
		}
		if !slices.Contains(free, all[i]) {
			free = append(free, all[i])
		}
	}
	if free == nil {
		return nil, errors.New("no parameter is free; choose among " + strings.Join(known, ", "))
	}
	return free, nil
}

// checkRoom refuses cars that would be longer than their headways.
func checkRoom(rec *recording.Recording, m sim.Model, lengthIsFree bool) error {
	if rec.AddedLength > 0 || lengthIsFree || m.CarLength < m.Headway() {
		return nil
	}
	return fmt.Errorf(
		"%w: cars of length %.3g do not fit the recording's mean headway of %.3g. Shorten the car length",
		analysis.ErrNotApplicable,
		m.CarLength,
		m.Headway(),
	)
}

// goal is what a fit makes small.
type goal struct {
	ctx context.Context
	// residuals appends a model's, each of which may be NaN.
	residuals func(ctx context.Context, m sim.Model, to []float64) []float64
	// negligible is a root mean square of those that is as good as none.
	negligible float64
	progress   func(share float64)
}

func fit(m sim.Model, free []analysis.Parameter, g goal) (Result, error) {
	ranges, start := make([]analysis.Range, len(free)), make([]float64, len(free))
	for i, p := range free {
		var err error
		if ranges[i], err = p.Range(m); err != nil {
			return Result{}, err
		}
		start[i] = (p.Of(m) - ranges[i].From) / (ranges[i].To - ranges[i].From)
	}
	modelAt := func(shares []float64) sim.Model {
		at := m
		for i, r := range ranges {
			at = r.Parameter.With(at, r.At(shares[i]))
		}
		return at
	}
	problem := &leastSquares{
		ctx: g.ctx, negligible: g.negligible, progress: g.progress,
		residuals: func(shares, to []float64) []float64 { return g.residuals(g.ctx, modelAt(shares), to) },
	}
	shares, err := problem.solve(start)
	if err != nil {
		return Result{}, err
	}
	const nearLimit, looseShare, tinyShare = 0.002, 0.25, 0.05
	result := Result{Model: modelAt(shares)}
	for i, leeway := range problem.leeways(shares) {
		width := ranges[i].To - ranges[i].From
		v := Value{Parameter: free[i], Value: ranges[i].At(shares[i]), Leeway: min(leeway, 1) * width}
		v.Loose = v.Leeway > looseShare*max(math.Abs(v.Value), tinyShare*width)
		v.AtLimit = shares[i] < nearLimit || shares[i] > 1-nearLimit
		result.Values = append(result.Values, v)
	}
	return result, g.ctx.Err()
}

package jobs

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"ringroad/internal/fit"
	"ringroad/internal/recording"
	"ringroad/internal/scenario"
)

// What a fit can aim at.
const (
	TargetHeadways = "headways"
	TargetJam      = "jam"
)

// FitOptions say what to fit, and to what.
type FitOptions struct {
	Free []string `json:"free"`
	// Car names the one follower to fit. Without it, all count.
	Car    any    `json:"car,omitempty"`
	Target string `json:"target,omitempty"`
	// A stretch that ends at 0 runs to the end.
	recording.Stretch
}

// Fitted is a fit as the page needs it. While it is under way, it has only the progress.
type Fitted struct {
	Progress
	Values []fit.Value
}

// pick returns the stretch of the recording that counts, and the car.
func (o FitOptions) pick(rec *recording.Recording) (during *recording.Recording, car int, err error) {
	if o.To == 0 {
		o.To = rec.Duration()
	}
	const fewestSteps = 4
	if o.From < 0 || min(o.To, rec.Duration())-o.From < fewestSteps*rec.Step {
		return nil, 0, fmt.Errorf("from %g to %g is no stretch of a recording that lasts %.4g", o.From, o.To, rec.Duration())
	}
	if o.Car == nil {
		return rec.During(o.Stretch), fit.AllCars, nil
	}
	car = slices.IndexFunc(rec.Cars[:rec.Followers()], func(c recording.Car) bool { return c.Name == fmt.Sprint(o.Car) })
	if car < 0 {
		return nil, 0, fmt.Errorf("no car that follows another is named %q", fmt.Sprint(o.Car))
	}
	return rec.During(o.Stretch), car, nil
}

func (o FitOptions) run(ctx context.Context, rec *recording.Recording, s scenario.Scenario, report Report) (fit.Result, error) {
	rec, car, err := o.pick(rec)
	if err != nil {
		return fit.Result{}, err
	}
	free, err := fit.Named(s.Model, o.Free)
	switch {
	case err != nil:
		return fit.Result{}, err
	case o.Target == "" || o.Target == TargetHeadways:
		return fit.ToHeadways(ctx, rec, s.Model, free, car, reporting(report))
	case o.Target != TargetJam:
		return fit.Result{}, fmt.Errorf("the target %q is neither %s nor %s", o.Target, TargetHeadways, TargetJam)
	case car != fit.AllCars:
		return fit.Result{}, errors.New("a jam is made by all cars, so it cannot be fitted for one")
	}
	return fit.ToJam(ctx, rec, s.Model, free, reporting(report))
}

func paneFit(ctx context.Context, rec *recording.Recording, s scenario.Scenario, o FitOptions, report Report) (Fitted, error) {
	result, err := o.run(ctx, rec, s, report)
	return Fitted{Values: result.Values}, err
}

type fitResult struct {
	Params  map[string]float64 `json:"params"`
	Error   float64            `json:"error"`
	Leeway  map[string]float64 `json:"leeway"`
	Loose   []string           `json:"loose"`
	AtLimit []string           `json:"atLimit"`
	// Ring is what the fitted drivers come to on the recording's ring.
	Ring *recording.Summary `json:"ring,omitempty"`
}

func fitJob(ctx context.Context, rec *recording.Recording, s scenario.Scenario, o FitOptions, report Report) (fitResult, error) {
	fitted, err := o.run(ctx, rec, s, report)
	if err != nil {
		return fitResult{}, err
	}
	result := fitResult{Params: map[string]float64{}, Leeway: map[string]float64{}, Loose: []string{}, AtLimit: []string{}}
	for _, v := range fitted.Values {
		name := v.Parameter.Name()
		result.Params[name], result.Leeway[name] = v.Value, v.Leeway
		if v.Loose {
			result.Loose = append(result.Loose, name)
		}
		if v.AtLimit {
			result.AtLimit = append(result.AtLimit, name)
		}
	}
	rec, car, _ := o.pick(rec) // the fit has checked them
	following, err := fit.Follow(ctx, rec, fitted.Model, 0)
	if err != nil {
		return fitResult{}, err
	}
	result.Error = following.Error
	if car != fit.AllCars {
		result.Error = following.Errors[car]
	}
	if metres := s.System().Metres; metres > 0 && !rec.ModelUnits {
		result.Error *= metres
	}
	if outcome, err := fit.Settle(ctx, rec, fitted.Model); err == nil {
		result.Ring = &outcome.Summary
	}
	return result, ctx.Err()
}

// FollowOptions name the stretch, and the follower whose headways are wanted.
type FollowOptions struct {
	recording.Stretch
	Shown int
}

func follow(ctx context.Context, rec *recording.Recording, s scenario.Scenario, o FollowOptions, _ Report) (*fit.Following, error) {
	return fit.Follow(ctx, rec.During(o.Stretch), s.Model, min(max(o.Shown, 0), rec.Followers()-1))
}

func settle(ctx context.Context, rec *recording.Recording, s scenario.Scenario, stretch recording.Stretch, _ Report) (fit.Outcome, error) {
	return fit.Settle(ctx, rec.During(stretch), s.Model)
}

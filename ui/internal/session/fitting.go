package session

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/internal/fit"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/sim"
)

// Fitting is what the visitor has asked of a fit, and how that went.
type Fitting struct {
	// OneCar means that only the follower on show counts.
	OneCar bool
	Busy   bool
	Share  float64
	Err    error

	// ticked holds the parameters that the visitor has freed or fixed.
	ticked map[analysis.Parameter]bool
	target string
	values []fit.Value
	fitted sim.Model
	cancel func()
}

func (f *Fitting) stop() {
	if f.Busy {
		f.cancel()
		f.Busy = false
	}
}

// Fittable lists the parameters that a fit can free.
func (s *Session) Fittable() []analysis.Parameter {
	return slices.DeleteFunc(fit.Fittable(s.Scenario.Model), func(p analysis.Parameter) bool {
		row := s.Scenario.Param(string(p))
		return !row.Offered(s.Scenario) || p == analysis.CarLength && s.Recording().AddedLength > 0
	})
}

// IsFree reports whether a fit would change a parameter. At first it changes the law's leading ones.
func (s *Session) IsFree(p analysis.Parameter) bool {
	if free, ticked := s.Data.Fit.ticked[p]; ticked {
		return free
	}
	if s.Scenario.Law == nil {
		return p == analysis.Sensitivity || p == analysis.TopSpeed || p == analysis.Delay
	}
	const leading = 4
	return p != analysis.Delay && p != analysis.CarLength && slices.Index(s.Fittable(), p) < leading
}

// Free frees a parameter, or fixes it.
func (s *Session) Free(p analysis.Parameter, free bool) {
	f := &s.Data.Fit
	if f.ticked == nil {
		f.ticked = map[analysis.Parameter]bool{}
	}
	f.ticked[p] = free
	s.touch()
}

// StartFit fits the free parameters to a target, and gives the scenario their values.
func (s *Session) StartFit(target string) {
	f, options := &s.Data.Fit, jobs.FitOptions{Target: target, Stretch: s.Stretch()}
	for _, p := range s.Fittable() {
		if s.IsFree(p) {
			options.Free = append(options.Free, string(p))
		}
	}
	if f.OneCar && target == jobs.TargetHeadways {
		options.Car = s.Recording().Cars[s.Data.Car].Name
	}
	f.stop()
	f.Busy, f.Share, f.Err = true, 0, nil
	of := s.onlyDrivers()
	f.cancel = request(s, jobs.FitJob, of, options, func(result *jobs.Fitted, done bool, err error) {
		switch {
		case of.Link() != s.onlyDrivers().Link():
			f.stop()
			f.Err = errors.New("the drivers were changed meanwhile")
		case !done:
			f.Share = result.Share
		case err != nil:
			f.Busy, f.Err = false, err
		default:
			f.Busy, f.Err, f.target = false, s.takeFitted(result.Values), target
		}
	})
	s.touch()
}

// StopFit leaves the parameters as they were.
func (s *Session) StopFit() {
	s.Data.Fit.stop()
	s.touch()
}

func (s *Session) takeFitted(values []fit.Value) error {
	const digits = 3
	changes := scenario.Changes{}
	for _, v := range values {
		key := string(v.Parameter)
		changes[key] = s.Scenario.Param(key).Clamp(s.Scenario, numeral.Round(v.Value, digits))
		if v.Parameter == analysis.Delay && v.AtLimit && v.Value < s.Recording().Step { // a tiny delay would only make steps short
			changes[key] = 0
		}
	}
	err := s.Set(changes)
	s.Data.Fit.values, s.Data.Fit.fitted = values, s.onlyDrivers().Model
	return err
}

// Fitted returns what the last fit found, for as long as the drivers are the fitted ones.
func (s *Session) Fitted() []fit.Value {
	if f := &s.Data.Fit; f.values != nil && scenario.SameModel(f.fitted, s.onlyDrivers().Model) {
		return f.values
	}
	return nil
}

// Finding says what a fit has found for a parameter.
func (s *Session) Finding(v fit.Value) string {
	p := s.Scenario.Param(string(v.Parameter))
	factor, unit := s.Scenario.System().Factor(p.Unit), ""
	if shown := p.UnitShown(s.Scenario); shown != "" {
		unit = "\u00a0" + shown
	}
	value := numeral.Short(p.Number(s.Scenario)*factor, 3)
	switch {
	case v.AtLimit:
		return value + unit + ": at the end of its range"
	case v.Loose:
		return value + unit + ": not pinned down"
	}
	leeway := numeral.Round(v.Leeway*factor, 1)
	decimals := int(min(max(-math.Floor(math.Log10(leeway)), 0), 6))
	return fmt.Sprintf("%.*f ± %.*f%s", decimals, p.Number(s.Scenario)*factor, decimals, leeway, unit)
}

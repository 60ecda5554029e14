package analysis

import (
	"fmt"
	"slices"
	"strings"

	"ringroad/sim"
	"ringroad/sim/law"
)

// Parameter names a number of the model that an analysis varies. The values are the keys of a link.
type Parameter string

// The numbers of every model.
const (
	RingLength Parameter = "L"
	Delay      Parameter = "delay"
	CarLength  Parameter = "length"
	Works      Parameter = "eps"
	Spread     Parameter = "spread"
)

// The numbers of the papers' law. For those of any other, see [OfLaw].
const (
	Sensitivity Parameter = "alpha"
	TopSpeed    Parameter = "v0"
	Aggression  Parameter = "aggression"
	TimeFactor  Parameter = "tmin"
)

// AutoDelay is the delay of the automated cars. For their other numbers, see [OfController].
const AutoDelay Parameter = "autodelay"

const lawPrefix, controllerPrefix = "params.", "autoparams."

// OfController returns the parameter with a name in the law of the automated cars.
func OfController(name string) Parameter { return Parameter(controllerPrefix + name) }

// OfLaw returns the parameter with a name in the model's own law.
func OfLaw(name string) Parameter { return Parameter(lawPrefix + name) }

// Name returns the parameter's name within its law, or else its key.
func (p Parameter) Name() string { return string(p[strings.IndexByte(string(p), '.')+1:]) }

// law returns where a model keeps the law that a parameter belongs to.
func (p Parameter) law(m *sim.Model) *law.Law {
	if strings.HasPrefix(string(p), controllerPrefix) {
		return &m.AutoLaw
	}
	return &m.Law
}

// Calms reports whether more of a parameter of the papers' law steadies the flow. If so, a mode
// grows below its [HopfCurve]; otherwise above it.
func (p Parameter) Calms() bool { return p == Sensitivity || p == Aggression }

// field returns where a model keeps the number, or nil if its law does.
func (p Parameter) field(m *sim.Model) *float64 {
	switch p {
	case RingLength:
		return &m.L
	case Delay:
		return &m.Delay
	case AutoDelay:
		return &m.AutoDelay
	case CarLength:
		return &m.CarLength
	case Works:
		return &m.Eps
	case Spread:
		return &m.Spread
	case Sensitivity:
		return &m.Alpha
	case TopSpeed:
		return &m.V0
	case Aggression:
		return &m.Aggression
	case TimeFactor:
		return &m.TMin
	}
	return nil
}

// Parameters lists a model's numbers on which its steady flow depends.
func Parameters(m sim.Model) []Parameter {
	all := []Parameter{RingLength, Sensitivity, Delay, TopSpeed, Aggression, TimeFactor, Spread}
	if m.Law != nil {
		all = append(appendOwn(all[:1], m.Law, OfLaw), Delay, CarLength, Spread)
	}
	if m.Auto > 0 {
		all = append(appendOwn(all, m.AutoLaw, OfController), AutoDelay)
	}
	return all
}

func appendOwn(all []Parameter, l law.Law, named func(string) Parameter) []Parameter {
	if l != nil {
		for _, p := range l.Parameters() {
			all = append(all, named(p.Name))
		}
	}
	return all
}

func (p Parameter) inLaw(m sim.Model) law.Parameter {
	if l := *p.law(&m); l != nil && p.Name() != string(p) {
		for _, own := range l.Parameters() {
			if own.Name == p.Name() {
				return own
			}
		}
	}
	return law.Parameter{}
}

// Of returns the parameter's value in a model that has it.
func (p Parameter) Of(m sim.Model) float64 {
	if field := p.field(&m); field != nil {
		return *field
	}
	own := p.inLaw(m)
	return own.Value
}

// With returns the model with another value for a parameter that it has.
func (p Parameter) With(m sim.Model, value float64) sim.Model {
	p.set(&m, value)
	return m
}

func (p Parameter) set(m *sim.Model, value float64) {
	if field := p.field(m); field != nil {
		*field = value
	} else if l := p.law(m); *l != nil {
		*l = (*l).With(p.Name(), value)
	}
}

// Range is a stretch of a parameter's values.
type Range struct {
	Parameter Parameter
	From, To  float64
}

// At returns the value at a share of the range.
func (r Range) At(share float64) float64 { return r.From + share*(r.To-r.From) }

// Holds reports whether a value lies in the range.
func (r Range) Holds(value float64) bool { return r.From <= value && value <= r.To }

// Range returns all the values that are worth searching. For a parameter of the law they include the model's own.
func (p Parameter) Range(m sim.Model) (Range, error) {
	if err := p.check(m); err != nil {
		return Range{}, err
	}
	r, value := Range{Parameter: p}, p.Of(m)
	switch p {
	case RingLength:
		r.From, r.To = m.Lengths()
	case Delay, AutoDelay:
		r.To = max(sim.MaxDelay*m.Scales().Time, value)
	case CarLength:
		r.To = max(m.Headway(), value)
	case Spread:
		r.To = 0.5
	case Sensitivity:
		r.From, r.To = 0.02, 20
	case TopSpeed:
		r.From, r.To = 0.1, 20
	case Aggression:
		r.To = 10
	case TimeFactor:
		r.From, r.To = 0.05, 1
	default:
		own := p.inLaw(m)
		r.From, r.To = min(own.Min, value), max(own.Max, value)
		if own.Min == own.Max {
			r.From, r.To = min(3*value, 0), max(3*value, 0)
		}
		if r.From == r.To {
			r.To = r.From + 1
		}
	}
	return r, nil
}

func (p Parameter) check(m sim.Model) error {
	known := Parameters(m)
	if slices.Contains(known, p) {
		return nil
	}
	keys := make([]string, len(known))
	for i, other := range known {
		keys[i] = string(other)
	}
	return fmt.Errorf("%w: it cannot vary %q; under this law it can vary %s", ErrNotApplicable, p, strings.Join(keys, ", "))
}

// Check returns an error unless the model has the parameter, and can take every value in the range.
func (r Range) Check(m sim.Model) error {
	if err := r.Parameter.check(m); err != nil {
		return err
	}
	if !(r.From < r.To) {
		return fmt.Errorf("%w: the range of %s must rise, and not go from %v to %v", ErrNotApplicable, r.Parameter, r.From, r.To)
	}
	// An end may lie on a bound that is itself left out, such as a sensitivity of 0.
	for _, share := range [...]float64{1e-9, 1 - 1e-9} {
		if err := r.Parameter.With(m, r.At(share)).Validate(); err != nil {
			return fmt.Errorf("%s from %v to %v: %w", r.Parameter, r.From, r.To, err)
		}
	}
	return nil
}

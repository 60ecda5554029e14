package law

// OptimalVelocity is the law of the five papers,
//
//	v' = α/T(h) · [ V(h(t − τ)) − v + g·F(h)·(leader's speed − v) ],
//
// in closed form. Its parameters are alpha, v0, aggression and tmin.
type OptimalVelocity struct {
	Shape      Shape   // of V
	V0         float64 // top speed
	Alpha      float64 // sensitivity α
	Aggression float64 // aggressiveness g
	TMin       float64 // T at zero headway; 1 makes T constant
	TPower     int     // how sharply T rises with the headway: 2, 4 or 6
}

// Wanted returns V(h).
func (o OptimalVelocity) Wanted(headway float64) float64 { return o.V0 * o.Shape.value(headway) }

// Reaction returns T(h), the factor on the relaxation time.
func (o OptimalVelocity) Reaction(headway float64) float64 {
	return reaction(o.TMin, headway, o.TPower)
}

// Towards returns the acceleration of a driver who wants a given speed instead of V.
func (o *OptimalVelocity) Towards(wanted, headway, speed, leaderSpeed float64) float64 {
	return o.Alpha / reaction(o.TMin, headway, o.TPower) * (wanted + o.Aggression*closeness(headway)*(leaderSpeed-speed) - speed)
}

// Acceleration implements [Law].
func (o OptimalVelocity) Acceleration(in Inputs) float64 {
	return o.Towards(o.Wanted(in.PastHeadway), in.Headway, in.Speed, in.LeaderSpeed)
}

// Gradient implements [Law].
func (o OptimalVelocity) Gradient(in Inputs) Inputs {
	h, factor := in.Headway, o.Reaction(in.Headway)
	rate, pull := o.Alpha/factor, o.Aggression*closeness(h)
	by := Inputs{
		Speed:       -rate * (1 + pull),
		LeaderSpeed: rate * pull,
		PastHeadway: rate * o.V0 * o.Shape.slope(in.PastHeadway),
	}
	if h >= 0 {
		by.Headway = -rate * pull / (1 + h) * (in.LeaderSpeed - in.Speed)
	}
	if o.TMin != 1 {
		below := 1 + evenPower(h, o.TPower)
		factorSlope := (1 - o.TMin) * float64(o.TPower) * h * evenPower(h, o.TPower-2) / (below * below)
		by.Headway -= o.Acceleration(in) * factorSlope / factor
	}
	return by
}

// ByParameter implements [Law].
func (o OptimalVelocity) ByParameter(in Inputs, name string) float64 {
	factor := o.Reaction(in.Headway)
	switch name {
	case "alpha":
		return o.Acceleration(in) / o.Alpha
	case "v0":
		return o.Alpha / factor * o.Shape.value(in.PastHeadway)
	case "aggression":
		return o.Alpha / factor * closeness(in.Headway) * (in.LeaderSpeed - in.Speed)
	case "tmin":
		return -o.Acceleration(in) / factor / (1 + evenPower(in.Headway, o.TPower))
	}
	return 0
}

// Parameters implements [Law].
func (o OptimalVelocity) Parameters() []Parameter {
	return []Parameter{
		{Name: "alpha", Value: o.Alpha, Min: 0.1, Max: 6, Label: "Sensitivity"},
		{Name: "v0", Value: o.V0, Min: 0.1, Max: 10, Label: "Top speed"},
		{Name: "aggression", Value: o.Aggression, Max: 6, Label: "Aggressiveness"},
		{Name: "tmin", Value: o.TMin, Min: 0.05, Max: 1, Label: "Time factor"},
	}
}

// With implements [Law].
func (o OptimalVelocity) With(name string, value float64) Law {
	switch name {
	case "alpha":
		o.Alpha = value
	case "v0":
		o.V0 = value
	case "aggression":
		o.Aggression = value
	case "tmin":
		o.TMin = value
	}
	return o
}

// scales are the papers' own units.
func (o OptimalVelocity) scales() Scales {
	s := Scales{Length: 1, Speed: o.V0, Time: 1, Rate: o.Alpha / o.TMin * (1 + o.Aggression)}
	if o.Shape == Cubic || o.Shape == Step {
		s.Standing = 1
	}
	return s
}

// closeness is F(h).
func closeness(headway float64) float64 {
	if headway < 0 {
		return 0.5
	}
	return 0.5 / (1 + headway)
}

func reaction(least, headway float64, power int) float64 {
	if least == 1 {
		return 1
	}
	raised := evenPower(headway, power)
	return (least + raised) / (1 + raised)
}

func evenPower(x float64, power int) float64 {
	raised := 1.0
	for ; power > 0; power -= 2 {
		raised *= x * x
	}
	return raised
}

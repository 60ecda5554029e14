package law

import "fmt"

// shapeTexts spell V(h)/v0. The language has no jump, so the step becomes a steep ramp.
var shapeTexts = map[Shape]string{
	Cubic:    "V = v0*u^3/(1 + u^3)\nu = max(h - 1, 0)",
	Tanh:     "V = v0*(tanh(2*(h - 1)) + tanh(2))/(1 + tanh(2))",
	Rational: "V = v0*h^2/(1 + h^2)",
	Step:     "V = v0*clamp(0.5 + 50*(h - 1), 0, 1) # a ramp for the step",
}

// Text returns the law as a formula for [Parse].
func (o OptimalVelocity) Text() string {
	return fmt.Sprintf(`# Optimal velocity
accel = alpha/T*(past(V) - v + g*F*(vl - v))
%s
F = 0.5/(1 + max(h, 0))
T = (T0 + h^%d)/(1 + h^%[2]d)
alpha = %v [0.1 to 6] "Sensitivity"
g = %v [0 to 6] "Aggressiveness"
v0 = %v [0.1 to 10] "Top speed"
T0 = %v [0.05 to 1] "Time factor"
`, shapeTexts[o.Shape], o.TPower, o.Alpha, o.Aggression, o.V0, o.TMin)
}

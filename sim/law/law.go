// Package law says what a car-following law is, and derives its steady states and scales.
//
// A law gives a car's acceleration from its headway, its speed and its leader's
// speed, each now and one delay ago. [Parse] reads one from text, [Builtin] has
// the well-known ones, and [OptimalVelocity] is that of the five papers. Any other
// type that implements [Law] works with every analysis too.
package law

// Inputs is all that an acceleration may depend on. The same type holds the derivatives by each.
type Inputs struct {
	// Headway is the distance from the car's front to that of its leader.
	Headway, Speed, LeaderSpeed float64
	// These are the same one delay ago.
	PastHeadway, PastSpeed, PastLeaderSpeed float64
	// CarLength is what the gap falls short of the headway by.
	CarLength float64
}

// Steady returns the inputs of a car that has long followed its leader at one headway and speed.
func Steady(headway, speed, carLength float64) Inputs {
	return Inputs{headway, speed, speed, headway, speed, speed, carLength}
}

// Parameter is a named number of a law.
type Parameter struct {
	Name  string
	Value float64
	// Min and Max span the values that are worth trying. Both are 0 if the law does not say.
	Min, Max float64
	// Unit and Label are for people, and may be empty.
	Unit, Label string
}

// Law is a car-following law. Its methods must not change it.
type Law interface {
	// Acceleration returns the rate of change of the car's speed.
	Acceleration(Inputs) float64
	// Gradient returns the exact derivative of the acceleration by each input.
	Gradient(Inputs) Inputs
	// ByParameter returns the exact derivative of the acceleration by a parameter.
	ByParameter(in Inputs, name string) float64
	// Parameters lists the law's parameters with their present values.
	Parameters() []Parameter
	// With returns the law with another value for one of its parameters.
	With(name string, value float64) Law
}

// Cornered is a law with corners, such as those of min and max. Continuation stalls
// on a sharp corner, so it follows such a law with its corners slightly rounded.
type Cornered interface {
	Law
	// Rounded returns the law with each corner rounded, over a share of the
	// range that the quantity concerned has in some typical situations.
	Rounded(share float64, typical []Inputs) Cornered
	// Margins returns, for each corner of a rounded law, how many widths of
	// its rounding the inputs are away from it. The sign tells the side.
	Margins(Inputs) []float64
}

package law

import (
	"cmp"
	"math"
)

// Scales are the sizes that are natural to a law. Steps, ranges and tolerances are
// multiples of them, so nothing depends on the law's units.
type Scales struct {
	// Standing is the headway up to which cars stand, or their length if they never do.
	Standing float64
	// Length is how much more headway they need for half their top speed.
	Length float64
	// Speed is the top speed. A law that has none gets twice the speed at Standing + Length.
	Speed float64
	// Time is Length over Speed, or under [OptimalVelocity] the papers' own unit.
	Time float64
	// Rate is the fastest at which a car answers a change.
	Rate float64
}

type derivedScales struct {
	carLength float64
	scales    Scales
	err       error
}

// ScalesOf derives a law's scales from its steady states. If it has none that move, the
// error says why, and the scales are a guess with which the law can still be simulated.
func ScalesOf(l Law, carLength float64) (Scales, error) {
	switch l := l.(type) {
	case OptimalVelocity:
		return l.scales(), nil
	case *Formula:
		known := l.derived.Load()
		if known == nil || known.carLength != carLength {
			known = &derivedScales{carLength: carLength}
			known.scales, known.err = deriveScales(l, carLength)
			l.derived.Store(known)
		}
		return known.scales, known.err
	}
	return deriveScales(l, carLength)
}

func deriveScales(l Law, carLength float64) (Scales, error) {
	top, at, bounded, err := topSpeed(l, carLength)
	s := Scales{Standing: carLength, Length: cmp.Or(3*carLength, 1)}
	s.Speed = s.Length
	if err == nil {
		if standing, stands := SteadyHeadway(l, 0, carLength, at); stands {
			s.Standing = standing
		}
		s.Length = cmp.Or(2*s.Standing, 1)
		if half, reached := SteadyHeadway(l, top/2, carLength, at); bounded && reached && half > s.Standing*(1+1e-6) {
			s.Length = half - s.Standing
		}
		s.Speed = top
		if speed, err := SteadySpeed(l, s.Standing+s.Length, carLength); !bounded && err == nil && speed > 0 {
			s.Speed = 2 * speed
		}
	}
	s.Time = s.Length / s.Speed
	s.Rate = fastestRate(l, s.Typical(l, carLength))
	return s, err
}

// topSpeed returns the highest steady speed, a headway with that speed, and whether more headway adds none.
func topSpeed(l Law, carLength float64) (top, at float64, bounded bool, err error) {
	const levelling = 1.01
	for gap := smallest; gap <= largest; gap *= searchFactor {
		speed, failure := SteadySpeed(l, carLength+gap, carLength)
		if failure != nil {
			if gap <= searchFactor*searchFactor || err == nil { // a middling gap reads best in a message
				err = failure
			}
			continue
		}
		bounded = speed <= levelling*top
		if speed > top {
			top, at = speed, carLength+gap
		}
	}
	if top > 0 {
		return top, at, bounded, nil
	}
	return 0, 0, false, cmp.Or(err, stillness(l, carLength))
}

// Typical returns situations that span ordinary driving: from a queue to half the top speed, closing in and falling back.
func (s Scales) Typical(l Law, carLength float64) []Inputs {
	const closing = 0.05 // of the top speed
	var all []Inputs
	for _, lengths := range [...]float64{-0.02, 0.05, 0.25, 0.5, 1, 2} {
		headway := max(s.Standing+lengths*s.Length, (s.Standing+carLength)/2)
		speed, _ := SteadySpeed(l, headway, carLength) // without one, the car stands
		for _, difference := range [...]float64{0, -closing, closing} {
			in := Steady(headway, speed, carLength)
			in.LeaderSpeed = max(speed+difference*s.Speed, 0)
			in.PastLeaderSpeed = in.LeaderSpeed
			all = append(all, in)
		}
	}
	return all
}

func fastestRate(l Law, situations []Inputs) float64 {
	fastest := 0.0
	for _, in := range situations {
		by := l.Gradient(in)
		damping := math.Abs(by.Speed) + math.Abs(by.LeaderSpeed) + math.Abs(by.PastSpeed) + math.Abs(by.PastLeaderSpeed)
		swinging := math.Sqrt(2 * (math.Abs(by.Headway) + math.Abs(by.PastHeadway)))
		if rate := max(damping, swinging); rate > fastest && !math.IsInf(rate, 0) {
			fastest = rate
		}
	}
	return fastest
}

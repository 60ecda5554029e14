package law

import (
	"errors"
	"fmt"
	"math"

	"ringroad/internal/numeric/solve"
)

// A law may have no steady flow that can be analysed. Errors then wrap one of these.
var (
	ErrNoSteadyFlow = errors.New("the law has no steady flow")
	ErrSeveralFlows = errors.New("the law has more than one steady flow")
	ErrNotANumber   = errors.New("the law gives no number (NaN)")
	ErrOnACorner    = errors.New("the steady flow lies on a corner of the law, so it has no linearisation")
)

// Nothing is known of a law's units, so searches step by this factor, between these sizes.
const (
	searchFactor      = 4
	smallest, largest = 0x1p-30, 0x1p40
)

// SteadySpeed returns the speed at which a car keeps a headway for ever. It is 0 if a
// standing car stays so. If there are several it returns one; see [CheckSteady].
func SteadySpeed(l Law, headway, carLength float64) (float64, error) {
	if closed, ok := l.(OptimalVelocity); ok {
		return closed.Wanted(headway), nil
	}
	atRest := l.Acceleration(Steady(headway, 0, carLength))
	if atRest == 0 {
		return 0, nil
	}
	if math.IsNaN(atRest) {
		return 0, notANumber(headway, 0)
	}
	// A law that brakes a standing car has its steady flow in reverse.
	direction, nanAt := math.Copysign(1, atRest), math.NaN()
	gain := func(size float64) float64 {
		acceleration := l.Acceleration(Steady(headway, direction*size, carLength))
		if math.IsNaN(acceleration) {
			nanAt = direction * size
		}
		return direction * acceleration
	}
	size, found := firstFall(gain)
	switch {
	case found:
		return direction * size, nil
	case !math.IsNaN(nanAt) && !(gain(largest) > 0) && direction > 0:
		return 0, notANumber(headway, nanAt)
	case direction > 0:
		return 0, fmt.Errorf("%w: at a headway of %.4g, cars speed up for ever", ErrNoSteadyFlow, headway)
	default:
		return 0, fmt.Errorf("%w: at a headway of %.4g, even standing cars brake, and so reverse for ever", ErrNoSteadyFlow, headway)
	}
}

func notANumber(headway, speed float64) error {
	return fmt.Errorf("%w at a headway of %.4g and a speed of %.4g", ErrNotANumber, headway, speed)
}

// firstFall returns where a function that is positive at 0 falls to zero. A NaN
// counts as a fall, so that a zero just inside the function's domain is found.
func firstFall(f func(float64) float64) (float64, bool) {
	low, high := 0.0, 1.0
	value := f(high)
	for value > 0 {
		if high > largest {
			return 0, false
		}
		low, high = high, searchFactor*high
		value = f(high)
	}
	for range 60 {
		if !math.IsNaN(value) {
			break
		}
		middle := (low + high) / 2
		if atMiddle := f(middle); atMiddle > 0 {
			low = middle
		} else {
			high, value = middle, atMiddle
		}
	}
	zero, err := solve.Root(f, low, high, 0)
	return zero, err == nil
}

// SteadyHeadway returns the headway that a car keeps at a speed, if it is positive and at most longest.
// At a speed of 0 that is the headway above which a standing car moves off.
func SteadyHeadway(l Law, speed, carLength, longest float64) (headway float64, ok bool) {
	gain := func(headway float64) float64 {
		acceleration := l.Acceleration(Steady(headway, speed, carLength))
		if acceleration == 0 && speed == 0 { // as it may be all the way up to the headway that is sought
			return -math.MaxFloat64
		}
		return acceleration
	}
	if !(gain(longest) >= 0) {
		return 0, false
	}
	// Many laws mirror negative gaps, so the search keeps to positive ones for as long as it can.
	low, high := longest, longest
	for _, floor := range [...]float64{min(carLength, longest), 0} {
		for gain(low) > 0 && low-floor > smallest*min(longest, 1) {
			low, high = floor+(low-floor)/searchFactor, low
		}
	}
	headway, err := solve.Root(gain, low, high, 0)
	return headway, err == nil
}

// CheckSteady returns an error unless a law has exactly one steady flow at a headway, with a linearisation.
func CheckSteady(l Law, headway, carLength float64) error {
	speed, err := SteadySpeed(l, headway, carLength)
	if _, closed := l.(OptimalVelocity); closed || err != nil {
		return err
	}
	scales, _ := ScalesOf(l, carLength) // without any, those that it falls back on will do
	if other, exists := otherSteadySpeed(l, Steady(headway, speed, carLength), scales); exists {
		return fmt.Errorf("%w: at a headway of %.4g, cars keep a speed of %.4g, but also of %.4g", ErrSeveralFlows, headway, speed, other)
	}
	return checkSmooth(l, Steady(headway, speed, carLength), scales)
}

// otherSteadySpeed looks for a forward speed at which cars are not drawn towards the known one.
func otherSteadySpeed(l Law, known Inputs, scales Scales) (float64, bool) {
	const samples, reach = 64, 2
	spacing := reach * max(scales.Speed, known.Speed) / samples
	pull := func(speed float64) float64 {
		return l.Acceleration(Steady(known.Headway, speed, known.CarLength)) * math.Copysign(1, known.Speed-speed)
	}
	for i := range samples + 1 {
		speed := spacing * float64(i)
		if math.Abs(speed-known.Speed) < spacing/4 || !(pull(speed) <= 0) {
			continue
		}
		for _, beside := range [...]float64{max(speed-spacing, 0), speed + spacing} {
			if zero, err := solve.Root(pull, speed, beside, 0); err == nil && math.Abs(zero-known.Speed) > spacing/4 {
				return zero, true
			}
		}
		return speed, true
	}
	return 0, false
}

// CheckSmooth returns [ErrOnACorner] unless a law has a linearisation in a situation.
func CheckSmooth(l Law, in Inputs) error {
	scales, _ := ScalesOf(l, in.CarLength) // without any, those that it falls back on will do
	return checkSmooth(l, in, scales)
}

// checkSmooth compares the gradients just beside a situation, in a direction that crosses any corner.
func checkSmooth(l Law, in Inputs, scales Scales) error {
	const beside, mostJump = 1e-11, 1e-5
	direction := [...]float64{0.9, 1, -0.7, 0.6, 0.45, -0.2}
	sizes := [...]float64{scales.Length, scales.Speed, scales.Speed, scales.Length, scales.Speed, scales.Speed}
	gradient := func(distance float64) [7]float64 {
		at := in.array()
		for i, size := range sizes {
			at[i] += distance * direction[i] * size
		}
		by := l.Gradient(Inputs{at[0], at[1], at[2], at[3], at[4], at[5], at[6]})
		return *by.array()
	}
	left, here, right := gradient(-beside), gradient(0), gradient(beside)
	jump, whole := 0.0, 0.0
	for i, size := range sizes {
		jump += size * math.Abs(right[i]-left[i])
		whole += size * math.Abs(here[i])
	}
	if !(jump <= mostJump*whole) || math.IsInf(whole, 0) {
		return ErrOnACorner
	}
	return nil
}

// stillness explains a law under which standing cars never move off.
func stillness(l Law, carLength float64) error {
	if l.Acceleration(Steady(carLength+1, 1, carLength)) >= 0 {
		return fmt.Errorf("%w: standing cars stay so, but moving ones keep moving at the same headway", ErrSeveralFlows)
	}
	return fmt.Errorf("%w: at no headway do standing cars move off", ErrNoSteadyFlow)
}

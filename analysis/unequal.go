package analysis

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/internal/numeric/solve"
	"ringroad/sim"
	"ringroad/sim/law"
)

// SteadyFlow is uniform flow for drivers who may differ: all cars share a speed,
// and each keeps the headway at which it wants that speed.
type SteadyFlow struct {
	Speed    float64
	Headways []float64
}

// Steady returns the steady flow of a model with a smooth law and no road works.
// On a ring so short that all cars stand, any spacing is steady, and it returns the even one.
func Steady(m sim.Model) (SteadyFlow, error) {
	if err := m.Validate(); err != nil {
		return SteadyFlow{}, err
	}
	unit := m.Plain()
	unit.Eps = m.Eps
	if !m.Smooth() {
		return SteadyFlow{}, fmt.Errorf("%w: under the step law unequal drivers have no common speed", ErrNotApplicable)
	}
	if err := requireUniform(unit); err != nil {
		return SteadyFlow{}, err
	}
	if m.Auto > 0 {
		return mixedSteady(m)
	}
	following := m.Following()
	if _, err := law.SteadySpeed(following, m.Headway(), m.CarLength); err != nil {
		return SteadyFlow{}, notApplicable(err)
	}
	driver, factors := unit.Driver(0), make([]float64, m.N)
	for j := range factors {
		factors[j] = m.Factors(j).V0
	}
	// The unknown is the slowest car's headway. The speed would not do, as it
	// equals that car's top speed to all digits on a long ring.
	flow, slowest := SteadyFlow{Headways: make([]float64, m.N)}, slices.Min(factors)
	excess := func(longest float64) float64 {
		flow.Speed = slowest * driver.Optimal(longest)
		total := -m.L
		for j, factor := range factors {
			switch {
			case j > 0 && factor == factors[j-1]:
				flow.Headways[j] = flow.Headways[j-1]
			case factor == slowest || flow.Speed == 0:
				flow.Headways[j] = longest
			default: // if there is none, even the shortest headway is too long
				flow.Headways[j], _ = law.SteadyHeadway(following, flow.Speed/factor, m.CarLength, longest)
			}
			total += flow.Headways[j]
		}
		return total
	}
	longest, err := solve.Root(excess, m.Headway()*(1-1e-12), m.L, 0)
	if err != nil || math.Abs(excess(longest)) > 1e-8*m.L {
		return SteadyFlow{}, fmt.Errorf("%w: no common speed of these unequal drivers was found", ErrNoConvergence)
	}
	if flow.Speed == 0 {
		flow.Headways = slices.Repeat([]float64{m.Headway()}, m.N)
	}
	return flow, nil
}

// MostUnequalCars is the longest ring for which the roots of unequal drivers are computed.
const MostUnequalCars = 200

// chainOf linearises the ring about its steady flow.
func chainOf(m sim.Model) (chain, SteadyFlow, error) {
	if m.N > MostUnequalCars {
		return nil, SteadyFlow{}, fmt.Errorf("%w: the roots of unequal drivers are computed for up to %d cars", ErrNotApplicable, MostUnequalCars)
	}
	cars, flow, err := lineariseEach(m)
	return grouped(cars), flow, err
}

func lineariseEach(m sim.Model) ([]linear, SteadyFlow, error) {
	flow, err := Steady(m)
	if err != nil {
		return nil, SteadyFlow{}, err
	}
	if err := checkLinearisable(m, flow); err != nil {
		return nil, flow, notApplicable(err)
	}
	cars, timeScale := make([]linear, m.N), m.Scales().Time
	last := map[kind]int{}
	for j, headway := range flow.Headways {
		own := kindOf(m, j)
		if like, seen := last[own]; seen {
			cars[j] = cars[like]
			continue
		}
		driver := m.Driver(j)
		_, delay := m.LawOf(j)
		cars[j], last[own] = linearise(&driver, headway, flow.Speed, delay, timeScale), j
	}
	return cars, flow, nil
}

// kind is all in which one car can differ from another.
type kind struct {
	automated          bool
	speed, sensitivity float64
}

func kindOf(m sim.Model, car int) kind {
	own := m.Factors(car)
	return kind{m.Automated(car), own.V0, own.Alpha}
}

// checkLinearisable looks at one car under each law. A controller may keep one gap at many speeds, so it need only be smooth.
func checkLinearisable(m sim.Model, flow SteadyFlow) error {
	if m.Auto > 0 && flow.Speed > 0 {
		felt := law.Steady(flow.Headways[0], flow.Speed/m.Factors(0).V0, m.CarLength)
		if err := law.CheckSmooth(m.Controller(), felt); err != nil {
			return err
		}
	}
	for car, headway := range flow.Headways {
		if !m.Automated(car) {
			return law.CheckSteady(m.Following(), headway, m.CarLength)
		}
	}
	return nil
}

// UnequalStability returns the speed and the rightmost root of [Steady] flow,
// with a frequency that is not negative. Unequal drivers have no wave modes, so Modes is empty.
//
// The roots solve Π N_j/D_j = 1 over all cars, where N/D is the factor by which
// a car answers its leader. The argument principle counts those right of a vertical
// line, and bisection moves the line onto the rightmost.
func UnequalStability(ctx context.Context, m sim.Model) (Stability, error) {
	cars, flow, err := chainOf(m)
	if err != nil || flow.Speed == 0 {
		return Stability{}, err
	}
	if cars.cutOpen() {
		roots, _, err := cars.openRoots()
		if err != nil {
			return Stability{}, err
		}
		rightmost := complex(real(roots[0]), math.Abs(imag(roots[0])))
		return Stability{Speed: flow.Speed, Rightmost: inRealTime([]complex128{rightmost}, m.Scales().Time)[0]}, nil
	}
	left, right := 0.0, 0.0
	for _, car := range cars {
		right = max(right, car.calmAbove(0))
	}
	var frequency float64
	// Until a root is seen the line moves left. Its places are not round, so that it avoids the root at 0.
	for line, seen := -1e-3*math.Pi, false; !seen || right-left > 1e-11*(1e-2+math.Abs(left)); {
		if err := ctx.Err(); err != nil {
			return Stability{}, err
		}
		count, nearest, err := cars.count(line)
		switch {
		case err != nil:
			return Stability{}, fmt.Errorf("%w: counting the roots of unequal drivers", err)
		case count > 0:
			left, frequency, seen = line, nearest, true
		default:
			right = line
		}
		line *= 3
		if seen {
			line = (left + right) / 2
		}
	}
	return Stability{Speed: flow.Speed, Rightmost: complex((left+right)/2, frequency) / complex(m.Scales().Time, 0)}, nil
}

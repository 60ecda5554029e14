package analysis

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/internal/numeric/solve"
	"ringroad/sim"
	"ringroad/sim/law"
)

// follower stands for the cars of a mixed ring that keep the same headway.
type follower struct {
	law          law.Law
	factor       float64 // on its speed
	cars         []int
	top, headway float64 // top is its speed with the whole ring ahead of it
}

func followersOf(m sim.Model) (all []follower, err error) {
	places := map[kind]int{}
	for car := range m.N {
		own := kindOf(m, car)
		own.sensitivity = 1
		i, seen := places[own]
		if !seen {
			f := follower{factor: own.speed}
			f.law, _ = m.LawOf(car)
			if f.top, err = law.SteadySpeed(f.law, m.L, m.CarLength); err != nil {
				return nil, notApplicable(err)
			}
			f.top *= f.factor
			i, places[own], all = len(all), len(all), append(all, f)
		}
		all[i].cars = append(all[i].cars, car)
	}
	return all, nil
}

// mixedSteady finds the speed at which the cars' headways fill the ring. If they leave
// road to spare even at the slowest cars' top speed, those cars share it.
func mixedSteady(m sim.Model) (SteadyFlow, error) {
	const nearlyTop = 1 - 1e-9 // at the top speed itself, any longer headway would do too
	all, err := followersOf(m)
	if err != nil {
		return SteadyFlow{}, err
	}
	flow := SteadyFlow{Speed: math.Inf(1), Headways: slices.Repeat([]float64{m.Headway()}, m.N)}
	for _, f := range all {
		flow.Speed = min(flow.Speed, f.top)
	}
	spareAt := func(speed float64) float64 {
		spare := m.L
		for i := range all {
			f := &all[i]
			f.headway, _ = law.SteadyHeadway(f.law, speed/f.factor, m.CarLength, m.L) // if there is none, even the shortest is too long
			spare -= float64(len(f.cars)) * f.headway
		}
		return spare
	}
	if flow.Speed <= 0 || spareAt(0) <= 0 {
		flow.Speed = 0
		return flow, nil
	}
	if spare := spareAt(nearlyTop * flow.Speed); spare >= 0 {
		shareOut(all, flow.Speed, spare)
	} else if flow.Speed, err = solve.Root(spareAt, 0, nearlyTop*flow.Speed, 0); err != nil || math.Abs(spareAt(flow.Speed)) > 1e-8*m.L {
		return SteadyFlow{}, fmt.Errorf("%w: no common speed of the drivers and the automated cars was found", ErrNoConvergence)
	}
	for _, f := range all {
		for _, car := range f.cars {
			flow.Headways[car] = f.headway
		}
	}
	return flow, nil
}

func shareOut(all []follower, top, spare float64) {
	sharers := 0
	for _, f := range all {
		if f.top == top {
			sharers += len(f.cars)
		}
	}
	for i := range all {
		if all[i].top == top {
			all[i].headway += spare / float64(sharers)
		}
	}
}

// Fate is what becomes of a small disturbance of the steady flow.
type Fate int

// The fates.
const (
	Fades Fate = iota
	Growing
	// Undecided means that the flow has no linearisation, as on a corner of a law, or that there is none.
	Undecided
)

// FateOf is [Grows] for a search among rings of which some cannot be analysed.
func FateOf(m sim.Model) (Fate, error) {
	if overfull(&m) {
		return Undecided, nil
	}
	growing, err := Grows(m)
	causes := []error{law.ErrOnACorner, law.ErrNoSteadyFlow, law.ErrSeveralFlows, law.ErrNotANumber}
	switch {
	case slices.ContainsFunc(causes, func(cause error) bool { return errors.Is(err, cause) }):
		return Undecided, nil
	case growing:
		return Growing, nil
	}
	return Fades, err
}

// FewestAutomated returns the least number of automated cars with which the steady flow is stable, or −1 if there is
// none. The model's own number is ignored. It also lists the smaller numbers that are [Undecided].
func FewestAutomated(ctx context.Context, m sim.Model) (fewest int, undecided []int, err error) {
	for m.Auto = 0; m.Auto <= m.N; m.Auto++ {
		fate, err := FateOf(m)
		if err = errors.Join(err, ctx.Err()); err != nil {
			return 0, nil, err
		}
		if fate == Fades {
			return m.Auto, undecided, nil
		}
		if fate == Undecided {
			undecided = append(undecided, m.Auto)
		}
	}
	if len(undecided) > m.N {
		m.Auto = 1
		if _, err := Grows(m); err != nil {
			return 0, nil, err
		}
	}
	return -1, undecided, nil
}

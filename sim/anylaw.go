package sim

import (
	"math"

	"ringroad/sim/law"
)

// anyLaw is the [following] that works for every law: it gathers the cars' inputs, and calls the law once for all.
type anyLaw struct {
	*Ring
	law   law.Law
	delay float64
	batch law.Batch
	cars  []int // those whose accelerations it writes
	// plain means that no car has a factor, and that there are no road works.
	plain bool

	headways, leaderSpeeds                     []float64
	pastHeadways, pastSpeeds, pastLeaderSpeeds []float64
	pastAt                                     float64 // the time for which those hold, or NaN
	factors                                    []float64
	felt                                       [4][]float64 // the four speeds, over the factors
	inputs                                     law.Columns

	ceilings, pulls []float64 // each capped car's highest speed, and the rate at which it nears it
}

// newAnyLaw returns that of the cars that are automated, or of the others.
func newAnyLaw(r *Ring, automated bool) *anyLaw {
	m := r.model
	f := &anyLaw{Ring: r, law: m.Following(), delay: m.Delay, plain: m.Eps == 0 && m.Manual().EqualDrivers(), pastAt: math.NaN()}
	if automated {
		f.law, f.delay = m.Controller(), m.AutoDelay
	}
	for car := range m.N {
		if m.Automated(car) == automated {
			f.cars = append(f.cars, car)
		}
	}
	f.batch = law.NewBatch(f.law, m.CarLength)
	if automated {
		f.batch = onlyFor(f.cars, f.batch)
	}
	for _, buffer := range [...]*[]float64{
		&f.headways, &f.leaderSpeeds, &f.pastHeadways, &f.pastSpeeds, &f.pastLeaderSpeeds,
		&f.factors, &f.felt[0], &f.felt[1], &f.felt[2], &f.felt[3],
	} {
		*buffer = make([]float64, m.N)
	}
	return f
}

func (f *anyLaw) accelerations(a, x, v []float64, s, _ float64) {
	differences(f.headways, x, f.model.L)
	ofLeaders(f.leaderSpeeds, v)
	f.inputs = law.Columns{f.headways, v, f.leaderSpeeds, f.headways, v, f.leaderSpeeds}
	if f.delay > 0 {
		f.lookBack(v, s)
		f.inputs[3], f.inputs[4], f.inputs[5] = f.pastHeadways, f.pastSpeeds, f.pastLeaderSpeeds
	}
	if !f.plain {
		f.divideByFactors(x)
	}
	f.batch(a, &f.inputs)
	if f.ceilings != nil {
		for _, j := range f.cars {
			a[j] = min(a[j], f.pulls[j]*(f.ceilings[j]-f.inputs[1][j]))
		}
	}
	if !f.plain {
		for _, j := range f.cars {
			a[j] *= f.sensitivity[j] * f.factors[j]
		}
	}
}

// lookBack sets what the drivers saw one delay before a stage.
func (f *anyLaw) lookBack(v []float64, s float64) {
	delay := f.delay
	then := f.t + s - delay
	switch {
	case !seesHistory(s, delay):
		copy(f.pastHeadways, f.headways)
		f.extrapolate(f.pastHeadways, s, s-delay)
		for j, speed := range v {
			f.pastSpeeds[j] = speed - delay*f.work.firstA[j]
		}
		f.pastAt = math.NaN()
	case then == f.pastAt: // both middle stages see the same, as do the last stage and the next first
		return
	default:
		f.past.headways(f.pastHeadways, then)
		f.past.speeds(f.pastSpeeds, then)
		f.pastAt = then
	}
	ofLeaders(f.pastLeaderSpeeds, f.pastSpeeds)
}

// divideByFactors turns the speeds among the inputs into those that the law feels; see [Driver].
func (f *anyLaw) divideByFactors(x []float64) {
	for j, position := range x {
		f.factors[j] = f.speed[j] * f.works.share(position)
	}
	for i, column := range [...]int{1, 2, 4, 5} {
		if i >= 2 && f.delay == 0 {
			f.inputs[column] = f.felt[i-2]
			continue
		}
		speeds, felt := f.inputs[column], f.felt[i]
		for j, factor := range f.factors {
			felt[j] = speeds[j] / factor
		}
		f.inputs[column] = felt
	}
}

// cap makes a car near its ceiling at the rate at which the law itself nears that speed.
func (f *anyLaw) cap(ceilings []float64) {
	f.ceilings, f.pulls = ceilings, make([]float64, len(ceilings))
	for j, ceiling := range ceilings {
		if j > 0 && ceiling == ceilings[j-1] {
			f.pulls[j] = f.pulls[j-1]
		} else {
			f.pulls[j] = f.relaxationRate(ceiling)
		}
	}
}

func (f *anyLaw) relaxationRate(speed float64) float64 {
	const slowest = 0.01 // a law that all but ignores that speed gets the rate of its time scale
	m := f.model
	_, longest := m.Lengths()
	if headway, ok := law.SteadyHeadway(f.law, speed, m.CarLength, longest/float64(m.N)); ok {
		by := f.law.Gradient(law.Steady(headway, speed, m.CarLength))
		if rate := -(by.Speed + by.LeaderSpeed + by.PastSpeed + by.PastLeaderSpeed); rate > slowest/f.scales.Time {
			return min(rate, 1/f.dt)
		}
	}
	return 1 / f.scales.Time
}

// ofLeaders writes each car's leader's value.
func ofLeaders(dst, values []float64) {
	last := copy(dst, values[1:])
	dst[last] = values[0]
}

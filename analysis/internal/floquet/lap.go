package floquet

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"ringroad/analysis/internal/krylov"
	"ringroad/sim"
	"ringroad/sim/law"
)

// Lap is the variational equation along one period of a motion that has no symmetry.
// Its disturbances are rows one step apart, as those of a [History].
type Lap struct {
	flow  flow
	steps int
	// overshoot is the share of the last step that lies beyond the period.
	overshoot float64
}

// Set linearises about a motion, which situation gives at every half step up to
// the first whole step past the period. It reuses the lap's memory.
func (l *Lap) Set(m sim.Model, period, step float64, rows int, situation func(car, halfSteps int) (float64, law.Inputs)) {
	l.steps = int(math.Ceil(period / step))
	l.overshoot = float64(l.steps) - period/step
	perCar := 2*l.steps + 1
	l.flow = flow{delay: m.Delay, dt: step, offsets: make([]int, m.N), table: responses{present: l.flow.table.present[:0], past: l.flow.table.past[:0]}}
	for car := range m.N {
		driver := m.Driver(car)
		l.flow.offsets[car] = car * perCar
		for i := range perCar {
			l.flow.table.add(driver.Derivatives(situation(car, i)), m.Delay > 0, 1)
		}
	}
	l.flow.allocate(rows + 1)
}

// Advance returns a disturbance one period later.
func (l *Lap) Advance(disturbance []float64) []float64 {
	f, n := &l.flow, len(l.flow.offsets)
	f.run(disturbance, l.steps)
	later := make([]float64, len(disturbance))
	for i := range len(f.rows) - 1 {
		row := later[2*n*i:]
		between(row[:n], row[n:2*n], f.rows, float64(i)+l.overshoot, f.dt)
	}
	return later
}

// Multipliers returns those of a periodic motion, given the disturbance that shifts it in time.
func (l *Lap) Multipliers(ctx context.Context, shift []float64, accuracy Accuracy) (Multipliers, error) {
	shift = slices.Clone(shift)
	krylov.Normalise(shift)
	drift := l.Advance(shift)
	krylov.AddScaled(drift, -1, shift)
	space := krylov.NewArnoldi(l.Advance, [][]float64{shift}, l.Advance(noise(len(shift))))
	pairs, blur, err := converge(ctx, space, accuracy, l.steps*len(l.flow.offsets))
	if err != nil {
		return Multipliers{}, err
	}
	m := Multipliers{Error: 3*max(krylov.Normalise(drift)/max(cmplx.Abs(pairs[0].Value), 1), accuracy.residual) + math.Expm1(blur)}
	for _, pair := range pairs {
		m.Values = append(m.Values, pair.Value)
	}
	return m, nil
}

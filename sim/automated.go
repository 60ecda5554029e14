package sim

import "ringroad/sim/law"

// Automated reports whether a car is one of the Auto that are. They are spread evenly: car floor(i·N/Auto), for i from 0.
func (m Model) Automated(car int) bool {
	first := (car*m.Auto + m.N - 1) / m.N // the least i whose car is not behind this one
	return first < m.Auto && first*m.N/m.Auto == car
}

// Controller returns the law that the automated cars follow.
func (m Model) Controller() law.Law { return m.orPapers(m.AutoLaw) }

// LawOf returns the law that a car follows, and its delay.
func (m Model) LawOf(car int) (following law.Law, delay float64) {
	if m.Automated(car) {
		return m.Controller(), m.AutoDelay
	}
	return m.Following(), m.Delay
}

// LongestDelay returns how far back any car looks.
func (m Model) LongestDelay() float64 {
	if m.Auto == 0 {
		return m.Delay
	}
	return max(m.Delay, m.AutoDelay)
}

// Manual returns the model without automated cars.
func (m Model) Manual() Model {
	m.Auto, m.AutoLaw, m.AutoDelay = 0, nil, 0
	return m
}

// mixedLaws is the [following] of a ring with automated cars. Their accelerations overwrite those of the drivers' law.
type mixedLaws struct{ human, automated *anyLaw }

func (f mixedLaws) accelerations(a, x, v []float64, s, dt float64) {
	f.human.accelerations(a, x, v, s, dt)
	f.automated.accelerations(a, x, v, s, dt)
}

func (f mixedLaws) cap(ceilings []float64) {
	f.human.cap(ceilings)
	f.automated.cap(ceilings)
}

// onlyFor returns a batch that leaves all but some cars alone.
func onlyFor(cars []int, batch law.Batch) law.Batch {
	var gathered law.Columns
	for i := range gathered {
		gathered[i] = make([]float64, len(cars))
	}
	found := make([]float64, len(cars))
	return func(accelerations []float64, inputs *law.Columns) {
		for i, column := range inputs {
			for j, car := range cars {
				gathered[i][j] = column[car]
			}
		}
		batch(found, &gathered)
		for j, car := range cars {
			accelerations[car] = found[j]
		}
	}
}

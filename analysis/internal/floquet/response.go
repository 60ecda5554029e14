package floquet

import (
	"math"

	"ringroad/analysis/internal/orbit"
	"ringroad/sim"
)

// response holds the derivatives of a car's acceleration by its present state and its leader's, in the law's time scale.
type response struct{ position, speed, leaderPosition, leaderSpeed float64 }

// to returns the change of the acceleration, given what the past adds. The speed is known last, and so is added last.
func (r *response) to(past, leaderX, leaderV, x, v float64) float64 {
	return past + r.leaderPosition*leaderX + r.leaderSpeed*leaderV + r.position*x + r.speed*v
}

// pastResponse holds those by its inputs one delay ago.
type pastResponse struct{ headway, speed, leaderSpeed float64 }

// responses is a table of them. It has no past ones without a delay.
type responses struct {
	present []response
	past    []pastResponse
	// pastSpeeds means that some of those matter.
	pastSpeeds bool
	// coupled means that some car heeds its leader's present state.
	coupled bool
}

// clear empties the table, and makes room for so many entries.
func (r *responses) clear(entries int, delayed bool) {
	*r = responses{present: roomFor(entries, r.present), past: r.past[:0]}
	if delayed {
		r.past = roomFor(entries, r.past)
	}
}

// roomFor returns an empty slice. Unlike [slices.Grow], it keeps little to spare.
func roomFor[Entry any](entries int, old []Entry) []Entry {
	if cap(old) < entries {
		return make([]Entry, 0, entries+entries/16)
	}
	return old[:0]
}

func (r *responses) add(by sim.Derivatives, delayed bool, unit float64) {
	if delayed {
		r.past = append(r.past, pastResponse{by.PastHeadway * unit * unit, by.PastSpeed * unit, by.PastLeaderSpeed * unit})
		r.pastSpeeds = r.pastSpeeds || by.PastSpeed != 0 || by.PastLeaderSpeed != 0
	} else {
		by.Headway += by.PastHeadway
		by.Speed += by.PastSpeed
		by.LeaderSpeed += by.PastLeaderSpeed
	}
	now := response{(by.Position - by.Headway) * unit * unit, by.Speed * unit, by.Headway * unit * unit, by.LeaderSpeed * unit}
	r.present = append(r.present, now)
	r.coupled = r.coupled || by.Headway != 0 || by.LeaderSpeed != 0
}

// responsesAlong tabulates a wave's at so many half steps of a period, both ends included.
//
// They jump at a kink. The Runge–Kutta method weighs its samples as Simpson's
// rule does, so each stands for a cell, and one with a kink gets its mean.
func responsesAlong(o orbit.Orbit, halfSteps int, unit float64) (table responses) {
	driver := o.Model.Driver(0)
	at := func(halfStep float64) sim.Derivatives {
		return driver.Derivatives(o.Situation(halfStep/float64(halfSteps), o.Model.Delay))
	}
	table.clear(halfSteps+1, o.Model.Delay > 0)
	situation := o.Situations(halfSteps, o.Model.Delay)
	for i := range halfSteps {
		reach, middle := float64(1+i%2)/3, float64(i)
		by := driver.Derivatives(situation(i))
		for _, kink := range o.Kinks {
			if offset := math.Remainder(kink*float64(halfSteps)-middle, float64(halfSteps)); math.Abs(offset) < reach {
				by = mean(at(middle+(offset-reach)/2), at(middle+(offset+reach)/2), (reach-offset)/(2*reach))
			}
		}
		table.add(by, o.Model.Delay > 0, unit)
	}
	table.present = append(table.present, table.present[0])
	if o.Model.Delay > 0 {
		table.past = append(table.past, table.past[0])
	}
	return table
}

// mean gives b a share, and a the rest.
func mean(a, b sim.Derivatives, share float64) sim.Derivatives {
	a.Position += share * (b.Position - a.Position)
	a.Headway += share * (b.Headway - a.Headway)
	a.Speed += share * (b.Speed - a.Speed)
	a.LeaderSpeed += share * (b.LeaderSpeed - a.LeaderSpeed)
	a.PastHeadway += share * (b.PastHeadway - a.PastHeadway)
	a.PastSpeed += share * (b.PastSpeed - a.PastSpeed)
	a.PastLeaderSpeed += share * (b.PastLeaderSpeed - a.PastLeaderSpeed)
	return a
}

package analysis

import (
	"slices"

	"ringroad/sim"
	"ringroad/sim/law"
)

// FreeHeadway returns the headway at which drivers are at nearly top speed. Under a
// law that nears it only slowly, or has none, it is a few of the law's lengths.
func FreeHeadway(m sim.Model) float64 {
	const nearly, mostLengths = 0.96, 3
	scales := m.Scales()
	farthest := scales.Standing + mostLengths*scales.Length
	if m.Law == nil {
		farthest = sim.MaxHeadway
	}
	headway, reached := law.SteadyHeadway(m.Following(), nearly*scales.Speed, m.CarLength, farthest)
	if !reached || headway <= scales.Standing && m.Law != nil {
		return farthest
	}
	return headway
}

// SteepestHeadway returns where the steady speed rises fastest with the headway, and jams
// form most easily. If that is where cars hardly move, it is the middle of the steep stretch.
func SteepestHeadway(m sim.Model) float64 {
	const samples, spacing = 140, 0.02 // in the law's length scale
	const steep = 0.9                  // of the greatest slope
	scales, following := m.Scales(), m.Following()
	width := spacing * scales.Length
	headway := func(i int) float64 { return scales.Standing + width*float64(i+1) }
	if m.Law == nil {
		headway = func(i int) float64 { return spacing * float64(i+10) }
	}
	rises := make([]float64, samples)
	for i := range rises {
		below, errBelow := law.SteadySpeed(following, headway(i)-width/2, m.CarLength)
		above, errAbove := law.SteadySpeed(following, headway(i)+width/2, m.CarLength)
		if errBelow == nil && errAbove == nil {
			rises[i] = above - below
		}
	}
	greatest := slices.Max(rises)
	if rises[0] < steep*greatest {
		return headway(slices.Index(rises, greatest))
	}
	end := 0
	for end < samples && rises[end] >= steep*greatest {
		end++
	}
	return headway(end / 2)
}

package analysis

import "ringroad/sim"

// Assessment is what can be said of uniform flow without computing a root.
type Assessment struct {
	Speed float64
	// Stable means that no small disturbance grows, and Neutral that drivers ignore small changes of headway.
	Stable, Neutral bool
	// GrowingModes is as [GrowingModes] counts them. It is 0 in unstable flow if all cars swing in unison.
	GrowingModes int
}

// Assess is a [LinearStability] whose cost does not grow with the number of cars.
func Assess(m sim.Model) (Assessment, error) {
	u, err := uniformFlow(m)
	if err != nil {
		return Assessment{}, err
	}
	counts := u.modeCounts()
	return Assessment{
		Speed:        u.velocity,
		Stable:       counts.stable(m.N),
		Neutral:      u.headway+u.pastHeadway == 0,
		GrowingModes: counts.growingModes(m.N),
	}, nil
}

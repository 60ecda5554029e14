package triggers

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/sim"
	"ringroad/sim/law"
)

const (
	// Horizon is the time at which a trial is judged, in the law's time scale; see [sim.Model.Scales].
	Horizon = 2000
	// JamSpread is the range of speeds, as a share of the top speed, above which there is a jam.
	JamSpread = 0.1
	// The ring is looked at this many times.
	looks = 200
	// A run can be cancelled after about this many car-steps.
	workPerBatch = 20000
)

// road is a model with the sizes by which its traffic is judged.
type road struct {
	sim.Model
	scales law.Scales
	// topSpeed is that of the scales, or that of the steady flow under a law that goes beyond it.
	topSpeed float64
	// platoon is the speed above which a car is only catching up with a slower driver.
	platoon float64
	// uniform tells of the uniform flow, if the drivers are equal and have one.
	uniform analysis.Assessment
}

// roadOf refuses a model in which standing cars cannot be set out, or never settle to a speed.
func roadOf(m sim.Model) (road, error) {
	if err := m.Validate(); err != nil {
		return road{}, err
	}
	if m.Headway() <= m.CarLength {
		return road{}, fmt.Errorf("%w: the cars fill the whole ring", analysis.ErrNotApplicable)
	}
	scales, err := law.ScalesOf(m.Following(), m.CarLength)
	if err != nil {
		return road{}, fmt.Errorf("%w: %w", analysis.ErrNotApplicable, err)
	}
	r := road{Model: m, scales: scales, topSpeed: scales.Speed, platoon: math.Inf(1)}
	driver := m.Plain().Driver(0)
	if steady := driver.Optimal(m.Headway()); steady > r.topSpeed {
		r.topSpeed = steady
	}
	if !m.EqualDrivers() {
		r.platoon = m.PlatoonSpeed() * (r.topSpeed / scales.Speed)
	} else if flow, err := analysis.Assess(m); err == nil {
		r.uniform = flow
	}
	if m.Auto > 0 { // a low set speed makes even a full stop a small change
		r.topSpeed = min(r.topSpeed, r.platoon)
	}
	return r, nil
}

func (r road) horizon() float64 { return Horizon * r.scales.Time }

// jamSpread is the range of speeds above which there is a jam.
func (r road) jamSpread() float64 { return JamSpread * r.topSpeed }

// start stands all cars, car 0 with a headway of its own.
func (r road) start(gap float64) (*sim.Ring, error) {
	return sim.New(r.Model, sim.GapStart(r.Model, gap))
}

// advance runs a ring up to a time, in batches between which it can be cancelled.
func advance(ctx context.Context, ring *sim.Ring, until float64) error {
	batch, last := 1+workPerBatch/len(ring.Speeds()), until-ring.StepSize()/2
	for ring.Time() < last {
		for i := 0; i < batch && ring.Time() < last; i++ {
			ring.Step()
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return checkFinite(ring)
}

func checkFinite(ring *sim.Ring) error {
	if spread := spreadOf(ring.Speeds()); math.IsNaN(spread) || math.IsInf(spread, 0) {
		return fmt.Errorf("%w: the model diverges at these settings", analysis.ErrNoConvergence)
	}
	return nil
}

func spreadOf(speeds []float64) float64 { return slices.Max(speeds) - slices.Min(speeds) }

// outcome is how a trial ends.
type outcome int

const (
	fades outcome = iota
	jams
	// runsThrough means that speeds have evened out, but with cars in or beyond the ones that they follow.
	runsThrough
)

// calmOutcome judges a ring whose speeds have evened out.
func (r road) calmOutcome(ring *sim.Ring) outcome {
	for car := range r.N {
		if ring.Headway(car) < r.CarLength {
			return runsThrough
		}
	}
	return fades
}

// platoonSpeeds writes the speeds, capped at the platoon's.
func (r road) platoonSpeeds(dst []float64, ring *sim.Ring) {
	for car, speed := range ring.Speeds() {
		dst[car] = min(speed, r.platoon)
	}
}

// trial runs the start with one odd gap, with steps so many times the ring's own. If hasty, it guesses as soon as the trend is clear.
func (r road) trial(ctx context.Context, gap float64, stride int, hasty bool) (outcome, error) {
	ring, err := r.start(gap)
	if err == nil {
		ring, err = sim.NewCoarse(r.Model, sim.GapStart(r.Model, gap), r.longStep(ring.StepSize(), stride))
	}
	if err != nil {
		return fades, err
	}
	speeds, wasOver := make([]float64, r.N), false
	var trend trend
	for look := 1; look <= looks; look++ {
		if err := advance(ctx, ring, r.horizon()*float64(look)/looks); err != nil {
			return fades, err
		}
		// The looks are further apart than any delay of the papers' law.
		over := overForGood(ring, r.Model)
		if over && wasOver || r.isCaptured(ring) {
			return r.calmOutcome(ring), nil
		}
		wasOver = over
		r.platoonSpeeds(speeds, ring)
		jam, sure := trend.guess(speeds, r.topSpeed)
		switch {
		case hasty && sure && jam:
			return jams, nil
		case hasty && sure:
			return r.calmOutcome(ring), nil
		}
	}
	if spreadOf(speeds) > r.jamSpread() {
		return jams, nil
	}
	return r.calmOutcome(ring), nil
}

// longStep lengthens the ring's own step by up to a factor, under the papers' law. Another may have corners, which the stepper does not locate.
func (r road) longStep(own float64, stride int) float64 {
	const ofRelaxation = 0.7
	if r.Law != nil || r.Auto > 0 {
		return own
	}
	sensitivity := 0.0
	for car := range r.N {
		sensitivity = max(sensitivity, r.Factors(car).Alpha)
	}
	step := min(float64(stride)*own, ofRelaxation/(r.scales.Rate*sensitivity))
	if r.Delay >= step/2 { // as the ring's own, it then divides the delay
		step = r.Delay / math.Ceil(r.Delay/step-1e-9)
	}
	return max(step, own)
}

// isCaptured reports whether a ring is so near to stable uniform flow that only the linear terms act.
// The modes of equal drivers are orthogonal, so no mix of them can swell before it fades.
func (r road) isCaptured(ring *sim.Ring) bool {
	const near = JamSpread / 20 // of the top speed, and of the law's length scale
	if !r.uniform.Stable {
		return false
	}
	for car, speed := range ring.Speeds() {
		if math.Abs(speed-r.uniform.Speed) > near*r.topSpeed || math.Abs(ring.Headway(car)-r.Headway()) > near*r.scales.Length {
			return false
		}
	}
	return true
}

// overForGood reports whether all cars are on a flat stretch of the papers' V, too far in for
// their speeds to take any off it. No such short cut is known for other laws.
func overForGood(ring *sim.Ring, m sim.Model) bool {
	if m.Law != nil || m.OV != sim.Step && m.OV != sim.Cubic || !m.EqualDrivers() {
		return false
	}
	reach := 2 * spreadOf(ring.Speeds()) * (1/m.Alpha + m.Delay) * (1 + m.Aggression)
	standing, free := true, m.OV == sim.Step
	for car := range m.N {
		standing = standing && ring.Headway(car) <= 1-reach
		free = free && ring.Headway(car) > 1+reach
	}
	return standing || free
}

// trend follows the variance of the speeds, which grows with a jam's size.
type trend struct {
	variance        float64
	rising, falling int // looks in a row
}

func (t *trend) guess(speeds []float64, topSpeed float64) (jam, sure bool) {
	// A jam wobbles by up to this share as single cars cross its fronts, so it is compared with a running mean.
	const wobble, memory = 0.03, 3
	const sureRising, sureFalling, rounding = 16, 4, 1e-20
	var sum, squares float64
	for _, speed := range speeds {
		share := speed / topSpeed
		sum += share
		squares += share * share
	}
	variance, spread := squares-sum*sum/float64(len(speeds)), spreadOf(speeds)/topSpeed
	t.rising++
	t.falling++
	if spread < 3*JamSpread || variance < (1-wobble)*t.variance {
		t.rising = 0
	}
	if variance > t.variance+rounding || spread > JamSpread/2 {
		t.falling = 0
	}
	t.variance += (variance - t.variance) / memory
	return t.rising > 0, t.rising >= sureRising || t.falling >= sureFalling
}

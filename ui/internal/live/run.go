// Package live plays a ring against the clock, and records what it does.
package live

import (
	"math"

	"ringroad/sim"
	"ringroad/sim/law"
)

const (
	// A frame that comes later than this, in seconds, counts as this late, so a stall causes no burst.
	longestFrame = 0.25
	// The clock is read about once in this many car-steps.
	workPerClockReading = 4000
	// MostPassages is how many of the detector's latest passages are kept.
	MostPassages = 200
	// A ring has diverged once a car covers so many length scales in a time scale.
	absurdSpeed = 1e6
)

// Run is a ring on show.
type Run struct {
	Ring   *sim.Ring
	Record *Record
	// Passages are the detector's latest, oldest first.
	Passages []sim.Passage
	// ChangedAt is the model time of the last change of model.
	ChangedAt float64

	road
	detector float64 // its place, in laps
	tracker  tracker
	posts    postWatch
	owed     float64 // model time that is due but not yet stepped
	pace     float64 // the share of the wanted playback speed that is achieved
	diverged bool
	actions
	rides
}

// road is a model with what follows from it, which is too slow to derive at every step.
type road struct {
	model   sim.Model
	scales  law.Scales
	equal   bool    // whether its drivers are
	platoon float64 // the speed above which a car is only catching up with a slower driver
}

func roadOf(m sim.Model) road {
	r := road{model: m, scales: m.Scales(), equal: m.EqualDrivers(), platoon: math.Inf(1)}
	if !r.equal {
		r.platoon = m.PlatoonSpeed()
	}
	return r
}

// sameCurve reports whether two roads' drivers keep the same speeds at the same headways, as far as their scales tell.
func (r road) sameCurve(other road) bool {
	same := func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(a) }
	a, b := r.scales, other.scales
	return r.model.OV == other.model.OV && same(a.Speed, b.Speed) && same(a.Length, b.Length) && same(a.Standing, b.Standing)
}

// New starts a run.
func New(m sim.Model, start sim.Start) (*Run, error) {
	ring, err := sim.New(m, start)
	if err != nil {
		return nil, err
	}
	r := &Run{Ring: ring, Record: &Record{Window: windowFor(m)}, road: roadOf(m), pace: 1, actions: actions{held: -1}}
	r.sample()
	return r, nil
}

// Change gives the running ring a new model.
func (r *Run) Change(m sim.Model) error {
	if err := r.Ring.Change(m); err != nil {
		return err
	}
	if automation(m.Auto) != automation(r.model.Auto) {
		r.noteSwitch()
	}
	next := roadOf(m)
	if !r.sameCurve(next) {
		r.Passages = nil // they belong to another curve
	}
	if r.held >= 0 {
		r.held = r.held * m.N / r.model.N
	}
	if m.N != r.model.N || m.L != r.model.L {
		r.tracker.forgetFronts()
	}
	if m.N != r.model.N {
		r.chain = chain{}
		r.ForgetRides()
	}
	if m.Eps == 0 || m.N != r.model.N {
		r.posts = postWatch{}
	}
	r.before = nil // the change, and not the action, would show in the comparison
	r.road = next
	r.ChangedAt = r.Ring.Time()
	r.Record.Window = windowFor(m)
	return nil
}

// PlaceDetector puts the detector at a share of a lap. It forgets what it saw elsewhere.
func (r *Run) PlaceDetector(place float64) {
	if place != r.detector {
		r.detector, r.Passages = place, nil
	}
}

// Standing reports whether the traffic has settled into a pattern that stands at the road works.
func (r *Run) Standing() bool { return r.model.Eps > 0 && r.posts.standing(r.Ring.Time(), &r.road) }

// Play advances by the model time that is due after so many seconds at a
// playback speed. The steps are the model's own, whatever the frames. If the
// frame's budget expires first, the rest is dropped and the run is slower.
func (r *Run) Play(seconds, speed float64, expired func() bool) {
	seconds = min(seconds, longestFrame)
	r.owed += seconds * speed
	dropped := 0.0
	if !r.CatchUp(expired) {
		dropped, r.owed = r.owed, 0
	}
	if seconds > 0 {
		r.pace += seconds * (max(1-dropped/(seconds*speed), 0) - r.pace)
	}
}

// Owe makes more model time due. CatchUp then steps it.
func (r *Run) Owe(duration float64) { r.owed += max(duration, r.Ring.StepSize()) }

// Behind reports whether a step is due.
func (r *Run) Behind() bool { return r.owed >= r.Ring.StepSize()*(1-1e-9) }

// CatchUp takes the steps that are due, and reports whether the budget sufficed.
func (r *Run) CatchUp(expired func() bool) bool {
	batch := 1 + workPerClockReading/r.model.N
	for steps := 1; r.Behind(); steps++ {
		r.step()
		if r.diverged {
			return false
		}
		r.owed -= r.Ring.StepSize()
		if steps%batch == 0 && expired() {
			return !r.Behind()
		}
	}
	return true
}

// Pace is the share of the wanted playback speed achieved over about the last second.
func (r *Run) Pace() float64 { return r.pace }

func (r *Run) step() {
	r.Ring.Step()
	r.chain.observe(r.Ring)
	if r.limitUntil > 0 && r.LimitLeft() == 0 {
		r.LimitFor(0)
	}
	r.Passages = r.Ring.Passages(r.Passages, r.detector*r.model.L)
	if r.model.Eps > 0 {
		r.posts.observe(r.Ring, &r.road)
	}
	if extra := len(r.Passages) - MostPassages; extra > 0 {
		r.Passages = r.Passages[:copy(r.Passages, r.Passages[extra:])]
	}
	if r.Record.due(r.Ring.Time()) && !r.Diverged() {
		r.sample()
	}
}

// Diverged reports whether a speed has left all reason. Nothing more is recorded then.
func (r *Run) Diverged() bool {
	limit := absurdSpeed * r.scales.Length / r.scales.Time
	for _, speed := range r.Ring.Speeds() {
		r.diverged = r.diverged || !(math.Abs(speed) < limit)
	}
	return r.diverged
}

func (r *Run) sample() {
	r.Record.add(r.Ring, r.model.L)
	r.Record.Latest().Auto = r.model.Auto
	r.tracker.observe(r.Ring, &r.road, r.Record.Window)
}

// Traffic describes the ring as of the last sample.
func (r *Run) Traffic() Traffic { return r.tracker.traffic }

// Place returns a car's place in laps, moved on by the part of a step that is
// due, so that slow motion is smooth.
func (r *Run) Place(car int) float64 {
	ahead := min(r.owed, r.Ring.StepSize())
	return (r.Ring.Positions()[car] + ahead*r.Ring.Speeds()[car]) / r.model.L
}

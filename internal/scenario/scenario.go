// Package scenario holds everything that a visitor can set. One table of
// parameters gives each its control, its link key, its validation and its
// row in the manual.
package scenario

import (
	"fmt"
	"math"

	"ringroad/analysis"
	"ringroad/internal/numeral"
	"ringroad/sim"
)

// The starts.
const (
	StartBrake    = "brake"
	StartMode     = "mode"
	StartRandom   = "random"
	StartJam      = "jam"
	StartWave     = "wave"
	StartRotation = "rotation"
	StartGap      = "gap"
)

// The views.
const (
	ViewOnset        = "onset"
	ViewWaves        = "waves"
	ViewWorks        = "works"
	ViewTriggers     = "triggers"
	ViewAutomation   = "automation"
	ViewMeasurements = "measurements"
	ViewData         = "data"
)

// What the bifurcation diagram can plot.
const (
	MeasureAmplitude = "amplitude"
	MeasurePeriod    = "period"
	MeasureHeadway   = "headway"
	MeasureFlow      = "flow"
	MeasureNorm      = "norm"
)

// What the panes on road works, triggers and measurements can show.
const (
	FloquetReduced = "reduced"
	FloquetLap     = "lap"
	SectionCar     = "car"
	SectionRing    = "ring"
	TwinPaths      = "paths"
	TwinAmplitude  = "amplitude"
	RideDiagram    = "diagram"
	RideTime       = "time"
	Speed          = "speed"
	Density        = "density"
	Flow           = "flow"
)

// NoCar stands for no pace car.
const NoCar = -1

// Scenario is a model, how its ring starts, and how it is shown.
type Scenario struct {
	ModelSettings
	StartSettings
	ViewSettings
}

// ModelSettings are a model, and the keys from which its law was made. To change
// the law or its parameters, use [Scenario.With] or [Of], which keep the two in step.
type ModelSettings struct {
	sim.Model
	LawSettings
	Automation Automation
}

// LawSettings are the keys of one law.
type LawSettings struct {
	LawName   string
	Formula   string       // as it was typed
	LawValues []NamedValue // sorted by name; they replace the values in the law's text
}

// StartSettings say how the ring starts, and what is done to its traffic.
type StartSettings struct {
	Start string
	Kick  float64 // size of the starting disturbance
	Mode  int     // wave number of the wave start
	Gap   float64 // car 0's headway in the start with one odd gap, in mean headways

	K          int // jams in the chosen wave
	Wave       int // its rank among those at this L, from the largest
	Doubled    int // 1 if it is one of those that branch off at period doublings
	Multiplier int // the chosen multiplier's rank
	Push       int // which way the wave start is pushed along its direction, or 0
	Rotation   int // the chosen one among those that coexist

	Brake    float64 // the share of its speed that a braked car loses
	Tap      float64 // for how long at least
	Limit    float64 // the speed limit, as a share of the top speed
	LimitFor float64 // how long it holds
	Pace     float64 // the pace car's speed, as a share of the top speed
	Pacer    int     // the pace car, or NoCar
}

// ViewSettings say what is shown, and how.
type ViewSettings struct {
	Watch int     // the watched car
	Speed float64 // playback, in time units a second
	View  string

	// These may belong to another law. Read them with [Scenario.VerticalAxis],
	// [Scenario.HorizontalAxis] and [Scenario.BranchAxis].
	Axis, Across, Along analysis.Parameter
	AutoAxis            analysis.Parameter // read it with [Scenario.FleetAxis]

	Measure  string  // what the bifurcation diagram has upwards
	Detector float64 // its place, in laps
	Floquet  string  // which multipliers of a rotation are shown
	Section  string  // what the Poincaré section shows
	Plot     string  // what the measured diagrams have upwards
	Ride     string  // how the watched car is shown
	Colour   string  // what colours space and time
	Sweep    int     // 1 if a sweep of L is overlaid
	Twin     string  // how the runs beside a threshold are shown

	Preset          string
	Lesson          string
	Step            int // of the lesson, from 1, or 0 before it has begun
	Units           string
	Metres, Seconds float64 // in a unit of length and of time
	Show            string  // the numbers of the panes on show, or ShowAll
	Theme           string
	Present, Embed  int // 1 for on
}

// ShowAll shows every pane of a view.
const ShowAll = "all"

// Default returns the scenario of an empty link. Links of format 1 rely on it, so it never changes.
func Default() Scenario {
	return Scenario{
		ModelSettings{Model: sim.Default(), LawSettings: LawSettings{LawName: LawPapers}, Automation: idle(smallController)},
		StartSettings{
			Start: StartBrake, Kick: 0.8, Mode: 1, Gap: 0.5, K: 1,
			Brake: 1, Tap: 2, Limit: 0.7, LimitFor: 300, Pace: 0.4, Pacer: NoCar,
		},
		ViewSettings{
			Speed: 5, View: ViewOnset, Axis: analysis.Sensitivity, Across: analysis.RingLength, Along: analysis.RingLength,
			AutoAxis: analysis.OfController("U"),
			Measure:  MeasureAmplitude, Floquet: FloquetReduced, Section: SectionCar,
			Plot: Flow, Ride: RideDiagram, Colour: Speed, Twin: TwinPaths,
			Preset: None, Lesson: None, Units: UnitsModel, Metres: 5.23, Seconds: 0.4184, Show: ShowAll, Theme: "auto",
		},
	}
}

// Of returns the scenario with a model, and its law's defaults for all else.
func Of(m sim.Model) Scenario {
	s := Default()
	papers := s.Model
	s.Model = m
	if m.Law != nil {
		s.LawSettings = settingsOf(m.Law)
		s.takeHandling(s.usual())
	}
	if m.Law != nil && (m.Auto == 0 || m.AutoLaw != nil) {
		s.OV, s.V0, s.Alpha = papers.OV, papers.V0, papers.Alpha
		s.Aggression, s.TMin, s.TPower = papers.Aggression, papers.TMin, papers.TPower
	}
	s.Automation = idle(s.usualController())
	if m.Auto > 0 {
		s.Automation = Automation{LawSettings: settingsOf(m.AutoLaw), Cars: m.Auto, On: 1, Delay: m.AutoDelay, law: m.AutoLaw}
	}
	s.automate()
	return s
}

// OfAnyLength is [Of] for a result that does not depend on L.
func OfAnyLength(m sim.Model) Scenario {
	m.L = float64(m.N)
	if m.Law != nil {
		scales := m.Scales()
		m.L = anySize.clamp(m.L * (scales.Standing + scales.Length))
	}
	return Of(m)
}

// StartsOnASolution reports whether the start must first be computed by a job.
func (s Scenario) StartsOnASolution() bool { return s.Start == StartWave || s.Start == StartRotation }

// Values returns every parameter by key, as plain JSON values.
func (s Scenario) Values() Changes {
	values := make(Changes, len(Params))
	for _, p := range Params {
		values[p.Key] = p.Value(s)
	}
	return values
}

// SameModel reports whether two models are equal in every field that their law heeds.
func SameModel(a, b sim.Model) bool { return Fingerprint(a) == Fingerprint(b) }

// Fingerprint returns text that is equal for equal models, and only for them.
func Fingerprint(m sim.Model) string { return Of(m).Link() }

// Initial returns the state in which the scenario's ring starts. For a start
// on a solution, this returns the start to fall back on.
func (s Scenario) Initial() (sim.Start, error) {
	switch s.Start {
	case StartMode:
		return s.modeStart()
	case StartRandom:
		return sim.RandomStart(s.Model, s.Kick), nil
	case StartJam:
		return sim.JamStart(s.Model), nil
	case StartGap:
		return sim.GapStart(s.Model, s.Gap*s.Headway()), nil
	default:
		return sim.BrakeStart(s.Model, s.Kick), nil
	}
}

// modeStart follows the mode's rightmost root. A law without a linearisation has none to follow.
func (s Scenario) modeStart() (sim.Start, error) {
	var root complex128
	if s.Smooth() && s.SteadyProblem() == nil {
		roots, err := analysis.ModeRoots(s.Plain(), s.Mode, math.Inf(-1), 1)
		if err != nil {
			return sim.Start{}, fmt.Errorf("the wave start: %w", err)
		}
		root = roots[0]
	}
	room := min(math.Abs(s.Headway()-s.CarLength), 2*s.Scales().Length)
	return sim.ModeStart(s.Model, s.Mode, root, s.Kick*room/10), nil
}

// FreeHeadway is a round headway beyond which drivers are at nearly top speed.
// Sliders and axes end near it.
func (s Scenario) FreeHeadway() float64 {
	if s.Law == nil {
		return max(3, math.Ceil(analysis.FreeHeadway(s.Model)))
	}
	return numeral.FineCeil(analysis.FreeHeadway(s.Model))
}

// SteepestHeadway is where V is steepest, and jams form most easily.
func (s Scenario) SteepestHeadway() float64 { return analysis.SteepestHeadway(s.Model) }

// Caps returns the pace car's cap, and the speed limit for whenever it is put up.
func (s Scenario) Caps() sim.Caps {
	top := s.Scales().Speed
	caps := sim.Caps{Limit: s.Limit * top}
	if s.Pacer != NoCar {
		caps.Pace, caps.PaceCar = s.Pace*top, s.Pacer
	}
	return caps
}

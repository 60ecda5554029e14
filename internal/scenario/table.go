package scenario

import (
	"slices"

	"ringroad/analysis"
	"ringroad/internal/numeral"
	"ringroad/internal/units"
	"ringroad/sim"
)

// The groups of controls. Parameters in GroupNone have their control elsewhere on the page.
const (
	GroupNone    = ""
	GroupRoad    = "Road"
	GroupDrivers = "Drivers"
	GroupLaw     = "law" // the parameters in a law's text
	GroupModel   = "More about the drivers"
	GroupAuto    = "Automated cars"
	GroupStart   = "Start and disturbances"
	GroupUnits   = "Units"
)

const (
	mostCars    = 2000
	largestSeed = 1<<53 - 1 // JavaScript holds every whole number up to here
)

// Params lists every parameter, in the order of the controls and of a link.
// The order of validation is also this one, except that n and length come straight after the law.
var Params = []*Param{
	{
		Key: "law", Label: "Law", Hint: "How drivers follow the car ahead",
		field: func(s *Scenario) any { return &s.LawName }, Choices: lawChoices(Laws),
	},
	{
		Key: formulaKey, Label: "Formula", field: func(s *Scenario) any { return formulaText{&s.LawSettings} },
		rule: "the text of a law, of up to 4000 characters",
	},
	{
		Key: "params", Label: "The law's parameters", field: func(s *Scenario) any { return valueList{&s.LawSettings} },
		rule: "names of the law's parameters, each with any number",
	},
	{
		Key: "L", Unit: units.Length, Label: "Ring length", Symbol: "L", Hint: "Shorter ring, denser traffic", Group: GroupRoad,
		field:  func(s *Scenario) any { return &s.L },
		rule:   "0.02 to 50 per car",
		bounds: ringLengths, slider: ringLengthSlider,
	},
	{
		Key: "n", Label: "Cars", Symbol: "n", Hint: "More cars, denser traffic", Group: GroupRoad,
		field: func(s *Scenario) any { return &s.N }, bounds: between(2, mostCars), slider: carsSlider,
	},
	{
		Key: "alpha", Unit: units.Rate, Label: "Sensitivity", Symbol: "α", Hint: "How fast drivers adjust their speed", Group: GroupDrivers,
		Belongs: underThePapers,
		field:   func(s *Scenario) any { return &s.Alpha }, bounds: between(0.02, 20), slider: span(0.1, 6, 0.01),
	},
	{
		Key: "delay", Unit: units.Time, Label: "Reaction delay", Symbol: "τ", Hint: "How old their view of the gap is", Group: GroupDrivers,
		field: func(s *Scenario) any { return &s.Delay }, bounds: delays, slider: timeSlider(0, 2, 0.01),
	},
	{
		Key: "aggression", Label: "Aggressiveness", Symbol: "g", Hint: "Urge to match the leader's speed", Group: GroupDrivers,
		Belongs: underThePapers,
		field:   func(s *Scenario) any { return &s.Aggression }, bounds: between(0, 10), slider: span(0, 6, 0.05),
	},
	{
		Key: "eps", Label: "Road works", Symbol: "ε", Hint: "How much one stretch slows them", Group: GroupRoad,
		field: func(s *Scenario) any { return &s.Eps }, bounds: between(0, 0.95), slider: span(0, 0.95, 0.01),
	},
	{
		Key:     "ov",
		Label:   "Speed law",
		Symbol:  "V",
		Hint:    "The speed that drivers want at each headway, the distance to the car ahead. Each law is named after the paper that uses it",
		Group:   GroupModel,
		Belongs: underThePapers,
		field:   func(s *Scenario) any { return (*string)(&s.OV) },
		Choices: []Choice{
			{string(sim.Cubic), "Cubic (Orosz)"}, {string(sim.Tanh), "Tanh (Seidel)"},
			{string(sim.Rational), "Rational (Gasser)"}, {string(sim.Step), "Step (Helbing)"},
		},
	},
	{
		Key: "v0", Unit: units.Speed, Label: "Top speed", Symbol: "v₀", Hint: "Their speed on an empty road", Group: GroupModel,
		Belongs: underThePapers,
		field:   func(s *Scenario) any { return &s.V0 }, bounds: between(0.1, 20), slider: span(0.1, 10, 0.01),
	},
	{
		Key:     "tmin",
		Label:   "Time factor",
		Symbol:  "T₀",
		Hint:    "Scales the time that drivers take to adjust when very close. Below 1 they are quicker then",
		Group:   GroupModel,
		Belongs: underThePapers,
		field:   func(s *Scenario) any { return &s.TMin },
		bounds:  between(0.05, 1),
		slider:  span(0.05, 1, 0.01),
	},
	{
		Key: "tpower", Label: "Changeover", Symbol: "p", Hint: "With T₀ below 1: how suddenly they relax as the headway grows", Group: GroupModel,
		Belongs: underThePapers,
		field:   func(s *Scenario) any { return &s.TPower },
		Choices: []Choice{{"2", "Gentle (2)"}, {"4", "Firm (4)"}, {"6", "Sharp (6)"}},
	},
	{
		Key: "length", Unit: units.Length, Label: "Car length", Hint: "Cars collide where the headway is less", Group: GroupModel,
		field: func(s *Scenario) any { return &s.CarLength }, bounds: carLengths, slider: carLengthSlider,
	},
	{
		Key: "width", Unit: units.Length, Label: "Works width", Group: GroupModel,
		Hint:  "How far the road works reach to either side of their middle",
		field: func(s *Scenario) any { return worksWidth{s} }, bounds: worksWidths, slider: worksWidthSlider,
	},
	{
		Key: "spread", Label: "Scatter", Hint: "Each car's top speed and sensitivity differ by up to this share", Group: GroupModel,
		field: func(s *Scenario) any { return &s.Spread }, bounds: between(0, 0.5), slider: span(0, 0.5, 0.01),
	},
	{
		Key:   "drivers",
		Label: "Single cars",
		Hint:  "Car, then factors on its top speed and sensitivity. 0:0.8:0.6 makes car 0 a lorry; join several with ;",
		Group: GroupModel,
		field: func(s *Scenario) any { return driverList{s} },
		rule:  "a list of cars from 0 to n − 1, each once, with factors from 0.1 to 5",
	},
	{
		Key: "auto", Label: "Automated", Hint: "How many cars, evenly spread", Group: GroupAuto,
		field: func(s *Scenario) any { return &s.Automation.Cars }, rule: "a whole number from 0 to n",
		bounds: func(s Scenario) (float64, float64) { return 0, float64(s.N) },
		slider: func(s Scenario) Span { return Span{0, float64(s.N), 1} },
	},
	{
		Key: "autoon", Label: "Automation", Group: GroupAuto, field: func(s *Scenario) any { return &s.Automation.On },
		Choices: []Choice{{"1", "Switched on"}, {"0", "Switched off"}}, Applies: func(s Scenario) bool { return s.Automation.Cars > 0 },
	},
	{
		Key: "autolaw", Label: "Their controller", Group: GroupAuto,
		field: func(s *Scenario) any { return &s.Automation.LawName }, Choices: lawChoices(controllers),
	},
	{
		Key:   Automated.Key(formulaKey),
		Label: "The controller's formula",
		field: func(s *Scenario) any { return formulaText{s.LawIn(Automated)} },
		rule:  "the text of a law, of up to 4000 characters",
	},
	{
		Key: "autoparams", Label: "The controller's parameters", field: func(s *Scenario) any { return valueList{s.LawIn(Automated)} },
		rule: "names of the controller's parameters, each with any number",
	},
	{
		Key: "autodelay", Unit: units.Time, Label: "Auto delay", Hint: "How old their readings are", Group: GroupAuto,
		field: func(s *Scenario) any { return &s.Automation.Delay }, bounds: delays, slider: timeSlider(0, 2, 0.01),
	},
	{
		Key: "start", Label: "Start", Hint: "Choosing one restarts the ring", Group: GroupStart,
		field: func(s *Scenario) any { return &s.Start },
		Choices: []Choice{
			{StartBrake, "One car brakes"}, {StartMode, "A wave mode"}, {StartRandom, "Random speeds"}, {StartJam, "One standing jam"},
			{StartWave, "The wave chosen under Waves"}, {StartRotation, "The pattern under Road works"},
			{StartGap, "All stand, one odd gap"},
		},
	},
	{
		Key: "mode", Label: "Wave mode", Symbol: "k", Hint: "How many waves fit round the ring", Group: GroupStart,
		field: func(s *Scenario) any { return &s.Mode }, rule: "a whole number from 1 to n/2",
		bounds:  waveNumbers,
		Applies: func(s Scenario) bool { return s.Start == StartMode },
	},
	{
		Key: "kick", Label: "Disturbance", Hint: "How far the start is from uniform flow", Group: GroupStart,
		field: func(s *Scenario) any { return &s.Kick }, bounds: between(0, 1), slider: span(0, 1, 0.01),
		Applies: func(s Scenario) bool {
			return !slices.Contains([]string{StartJam, StartRotation, StartGap}, s.Start) && (s.Start != StartWave || s.Push != 0)
		},
	},
	{
		Key: "gap", Label: "The odd gap", Hint: "Car 0's headway, in mean headways. The others share the rest", Group: GroupStart,
		field: func(s *Scenario) any { return &s.Gap }, rule: "0.001 to n − 0.05", slider: span(0.01, 1.95, 0.01),
		bounds:  func(s Scenario) (float64, float64) { return 0.001, numeral.Round(float64(s.N)-0.05, 12) },
		Applies: func(s Scenario) bool { return s.Start == StartGap },
	},
	{
		Key: "seed", Label: "Seed", Hint: "Decides the scatter of drivers and the start with random speeds", Group: GroupStart,
		field: func(s *Scenario) any { return &s.Seed }, bounds: between(-largestSeed, largestSeed), rule: "a whole number below 2⁵³ in size",
	},
	{
		Key: "watch", Label: "Watched car", Hint: "Marked on the ring, and followed under Measurements", Group: GroupStart,
		field: func(s *Scenario) any { return &s.Watch }, rule: "a whole number from 0 to n − 1",
		bounds: func(s Scenario) (float64, float64) { return 0, float64(s.N - 1) },
	},
	{
		Key: "brake", Label: "Brake strength", Hint: "The share of its speed that a braked car loses", Group: GroupStart,
		field: func(s *Scenario) any { return &s.Brake }, bounds: between(0.01, 1), slider: span(0.01, 1, 0.01),
	},
	{
		Key: "tap", Unit: units.Time, Label: "Brake time", Hint: "How long a tap brakes it", Group: GroupStart,
		field: func(s *Scenario) any { return &s.Tap }, bounds: times(0.1, 100), slider: timeSlider(0.1, 10, 0.1),
	},
	{
		Key: "limit", Label: "Speed limit", Hint: "As a share of the top speed", Group: GroupStart,
		field: func(s *Scenario) any { return &s.Limit }, bounds: between(0.01, 1), slider: span(0.01, 1, 0.01),
	},
	{
		Key: "limitfor", Unit: units.Time, Label: "Limit time", Hint: "How long the speed limit stays up", Group: GroupStart,
		field: func(s *Scenario) any { return &s.LimitFor }, bounds: times(1, 100000), slider: timeSlider(10, 1000, 10),
	},
	{
		Key: "pace", Label: "Pace car's speed", Hint: "The most that it aims for, as a share of the top speed", Group: GroupStart,
		field: func(s *Scenario) any { return &s.Pace }, bounds: between(0.01, 1), slider: span(0.01, 1, 0.01),
	},
	{
		Key: "pacer", Label: "Pace car", field: func(s *Scenario) any { return &s.Pacer }, rule: "a car from 0 to n − 1, or −1 for none",
		bounds: func(s Scenario) (float64, float64) { return NoCar, float64(s.N - 1) },
	},
	{
		Key: "speed", Label: "Playback speed", Hint: "Time units a second",
		field: func(s *Scenario) any { return &s.Speed }, bounds: times(0.1, 200),
	},
	{
		Key: "view", Label: "View", Hint: "The panes on show",
		field: func(s *Scenario) any { return &s.View },
		Choices: []Choice{
			{ViewOnset, "Onset"}, {ViewWaves, "Waves"}, {ViewWorks, "Road works"}, {ViewTriggers, "Triggers"},
			{ViewAutomation, "Automation"}, {ViewMeasurements, "Measurements"}, {ViewData, "Your data"},
		},
	},
	{
		Key: "axis", Label: "Vertical axis", Hint: "What the Hopf boundary and the phase diagram have upwards",
		field: func(s *Scenario) any { return axisChoice{s, &s.Axis} }, rule: anyAxis,
		Choices: []Choice{
			{string(analysis.Sensitivity), "Sensitivity"}, {string(analysis.Delay), "Delay"},
			{string(analysis.TopSpeed), "Top speed"}, {string(analysis.Aggression), "Aggressiveness"},
		},
	},
	{
		Key: "across", Label: "Horizontal axis", Hint: "What the Hopf boundary and the phase diagram have across",
		field: func(s *Scenario) any { return axisChoice{s, &s.Across} }, rule: anyAxis,
	},
	{
		Key: "along", Label: "Axis of the branch", Hint: "What the bifurcation diagram has across",
		field: func(s *Scenario) any { return axisChoice{s, &s.Along} }, rule: anyBranchAxis,
	},
	{
		Key: "autoaxis", Label: "Axis against the automated cars",
		field: func(s *Scenario) any { return axisChoice{s, &s.AutoAxis} }, rule: anyBranchAxis,
	},
	{
		Key:    "k",
		Label:  "Jams in a wave",
		field:  func(s *Scenario) any { return &s.K },
		bounds: waveNumbers,
		rule:   "a whole number from 1 to n/2",
	},
	{
		Key: "measure", Label: "Measure of a wave", field: func(s *Scenario) any { return &s.Measure },
		Choices: []Choice{
			{MeasureAmplitude, "Amplitude"},
			{MeasurePeriod, "Period"},
			{MeasureHeadway, "Least headway"},
			{MeasureFlow, "Mean flow"},
			{MeasureNorm, "Gasser's norm"},
		},
	},
	{Key: "wave", Label: "Chosen wave", field: func(s *Scenario) any { return &s.Wave }, bounds: between(0, 99)},
	{Key: "doubled", Label: "Doubled period", field: func(s *Scenario) any { return &s.Doubled }, bounds: between(0, 1)},
	{Key: "multiplier", Label: "Chosen multiplier", field: func(s *Scenario) any { return &s.Multiplier }, bounds: between(0, 999)},
	{Key: "push", Label: "Push", field: func(s *Scenario) any { return &s.Push }, bounds: between(-1, 1)},
	{Key: "detector", Label: "Detector's place in laps", field: func(s *Scenario) any { return &s.Detector }, bounds: between(0, 1)},
	{Key: "rotation", Label: "Chosen rotation", field: func(s *Scenario) any { return &s.Rotation }, bounds: between(0, 99)},
	{
		Key: "floquet", Label: "Kind of multiplier", field: func(s *Scenario) any { return &s.Floquet },
		Choices: []Choice{{FloquetReduced, "Car to car"}, {FloquetLap, "Over a lap"}},
	},
	{
		Key: "section", Label: "What the section shows", field: func(s *Scenario) any { return &s.Section },
		Choices: []Choice{{SectionCar, "Passing car"}, {SectionRing, "All cars"}},
	},
	{
		Key: "plot", Label: "Axes of the measurements", field: func(s *Scenario) any { return &s.Plot },
		Choices: []Choice{{Flow, "Flow, density"}, {Speed, "Speed, headway"}},
	},
	{
		Key: "ride", Label: "How the watched car is shown", field: func(s *Scenario) any { return &s.Ride },
		Choices: []Choice{{RideDiagram, "Diagram"}, {RideTime, "Over time"}},
	},
	{
		Key: "colour", Label: "Colour of space and time", field: func(s *Scenario) any { return &s.Colour },
		Choices: []Choice{{Speed, "Speed"}, {Density, "Density"}, {Flow, "Flow"}},
	},
	{
		Key: "twin", Label: "How the two runs are shown", field: func(s *Scenario) any { return &s.Twin },
		Choices: []Choice{{TwinPaths, "Paths"}, {TwinAmplitude, "Amplitude"}},
	},
	{Key: "sweep", Label: "Sweep of L", field: func(s *Scenario) any { return &s.Sweep }, bounds: between(0, 1)},
	{
		Key:     "units",
		Label:   "Units",
		Hint:    "The scales start at values that suit the default drivers. Other speed laws need others",
		Group:   GroupUnits,
		field:   func(s *Scenario) any { return &s.Units },
		Belongs: func(s Scenario) bool { return !s.lawNamesMetres() },
		Choices: []Choice{{UnitsModel, "The model's own"}, {UnitsReal, "Metres, seconds, km/h"}},
	},
	{
		Key: "metres", Label: "Length scale", Hint: "Metres in one of the model's lengths", Group: GroupUnits,
		field: func(s *Scenario) any { return &s.Metres }, bounds: between(0.01, 1000), Applies: inRealUnits, Belongs: scalable,
	},
	{
		Key: "seconds", Label: "Time scale", Hint: "Seconds in one of its time units", Group: GroupUnits,
		field: func(s *Scenario) any { return &s.Seconds }, bounds: between(0.001, 1000), Applies: inRealUnits, Belongs: scalable,
	},
	{
		Key: "show", Label: "Panes on show", field: func(s *Scenario) any { return &s.Show },
		Choices: paneChoices(), rule: "all, or some of the digits 1 to 4 in that order",
	},
	{
		Key: "theme", Label: "Theme", field: func(s *Scenario) any { return &s.Theme },
		Choices: []Choice{{"auto", "As the device"}, {"light", "Light"}, {"dark", "Dark"}},
	},
	{Key: "present", Label: "Presenting", field: func(s *Scenario) any { return &s.Present }, bounds: between(0, 1)},
	{Key: "embed", Label: "Embedded", field: func(s *Scenario) any { return &s.Embed }, bounds: between(0, 1)},
	{
		Key:     "preset",
		Label:   "Preset",
		field:   func(s *Scenario) any { return &s.Preset },
		Choices: presetChoices(),
		rule:    "none, or the name of one under Presets",
	},
	{Key: "lesson", Label: "Lesson", field: func(s *Scenario) any { return &s.Lesson }, Choices: lessonChoices()},
	{Key: "step", Label: "Step of the lesson", field: func(s *Scenario) any { return &s.Step }, bounds: between(0, 99)},
}

// paneChoices lists every selection from a view's four panes.
func paneChoices() []Choice {
	selections := []string{""}
	for _, digit := range "1234" {
		for _, before := range selections {
			selections = append(selections, before+string(digit))
		}
	}
	choices := []Choice{{Value: ShowAll}}
	for _, selection := range selections[1:] {
		choices = append(choices, Choice{Value: selection})
	}
	return choices
}

func inRealUnits(s Scenario) bool { return s.Units == UnitsReal }

// scalable reports whether the law's own units can be given a size.
func scalable(s Scenario) bool { return s.LawName != LawFormula && !s.InMetres() }

func underThePapers(s Scenario) bool { return s.Law == nil }

func waveNumbers(s Scenario) (float64, float64) { return 1, float64(s.N / 2) }

func between(low, high float64) func(Scenario) (float64, float64) {
	return func(Scenario) (float64, float64) { return low, high }
}

func span(low, high, step float64) func(Scenario) Span {
	return func(Scenario) Span { return Span{low, high, step} }
}

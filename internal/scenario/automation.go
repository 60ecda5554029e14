package scenario

import (
	"slices"
	"strings"

	"ringroad/analysis"
	"ringroad/sim"
	"ringroad/sim/law"
)

// Automation holds the keys of the automated cars. The model has those cars only while they are on.
type Automation struct {
	LawSettings
	Cars  int
	On    int // 1 or 0
	Delay float64
	law   law.Law
}

// Role says whose law is meant. It begins the keys of that law.
type Role string

// The roles.
const (
	Human     Role = ""
	Automated Role = "auto"
)

// Key returns the role's version of law, formula, params or delay.
func (r Role) Key(key string) string { return string(r) + key }

// The controllers that a ring has at first: on a road in metres, and at the papers' scale.
const largeController, smallController = "followerstopper", "stopper"

// smallControllers serve only as those, and are not in the menu of laws.
var smallControllers = []NamedLaw{
	{Name: smallController, Title: "FollowerStopper", Credit: "After Stern et al. 2018, in the papers' units", Controller: true},
	{Name: "cruise", Title: "Cruise control", Credit: "A constant time gap, in the papers' units", Controller: true},
}

// controllers lists every law that automated cars can follow, those made for them first.
var controllers = func() []NamedLaw {
	var made, others []NamedLaw
	for _, named := range slices.Backward(Laws) {
		if named.Controller {
			made = append(made, named)
		} else {
			others = slices.Insert(others, 0, named)
		}
	}
	return slices.Concat(made, smallControllers, others)
}()

func idle(controller string) Automation {
	return Automation{LawSettings: LawSettings{LawName: controller}, On: 1, law: builtins()[controller]}
}

// LawIn returns the keys of a role's law.
func (s *ModelSettings) LawIn(role Role) *LawSettings {
	if role == Automated {
		return &s.Automation.LawSettings
	}
	return &s.LawSettings
}

// LawFor returns that law, whether or not any car follows it.
func (s ModelSettings) LawFor(role Role) law.Law {
	if role == Automated {
		return s.Fleet().Controller()
	}
	return s.Following()
}

// Fleet returns the model with the automated cars on, and at least one of them.
func (s ModelSettings) Fleet() sim.Model {
	m := s.Model
	m.Auto, m.AutoLaw, m.AutoDelay = max(s.Automation.Cars, 1), s.Automation.law, s.Automation.Delay
	return m
}

// automate brings the model into step with the keys.
func (s *ModelSettings) automate() {
	s.Model = s.Fleet()
	if s.Automation.Cars == 0 || s.Automation.On == 0 {
		s.Model = s.Manual()
	}
}

// atRoadScale reports whether the drivers' lengths are like those of a road in metres, and not like the papers'.
func (s ModelSettings) atRoadScale() bool {
	const leastLength = 4
	if s.LawName == LawFormula {
		return s.Scales().Length > leastLength
	}
	return s.NamedLaw().inMetres
}

func (s ModelSettings) usualController() string {
	if s.atRoadScale() {
		return largeController
	}
	return smallController
}

// Suits reports whether a controller's numbers fit the scale of the drivers' law.
func (s ModelSettings) Suits(controller string) bool {
	return controller == LawFormula || LawSettings{LawName: controller}.NamedLaw().inMetres == s.atRoadScale()
}

// TogglingAutomation returns the changes that switch the automated cars off, or on. If there are none, it adds one.
func (s Scenario) TogglingAutomation() Changes {
	if s.Auto > 0 {
		return Changes{"autoon": 0}
	}
	return Changes{"autoon": 1, "auto": s.Fleet().Auto}
}

// FleetAxes lists what the number of automated cars can be plotted against, their own parameters first.
func (s Scenario) FleetAxes() []analysis.Parameter {
	all, human := analysis.Parameters(s.Fleet()), analysis.Parameters(s.Manual())
	return slices.Concat(all[len(human):], slices.DeleteFunc(human, func(p analysis.Parameter) bool { return p == analysis.Spread }))
}

// FleetAxis returns the one in force. Where the key autoaxis does not suit the laws, it is a time gap or else the first.
func (s Scenario) FleetAxis() analysis.Parameter {
	all := s.FleetAxes()
	for _, wanted := range [...]analysis.Parameter{s.AutoAxis, analysis.OfController("T")} {
		if slices.Contains(all, wanted) {
			return wanted
		}
	}
	return all[0]
}

// switchedOn returns the model with whatever automated cars it has on.
func (s ModelSettings) switchedOn() sim.Model {
	s.Automation.On = 1
	s.automate()
	return s.Model
}

// HardBraking is the deceleration from which braking counts as hard: 1 m/s², or about that at a law's own scale.
func (s Scenario) HardBraking() float64 {
	const timesToStop = 30
	if s.InMetres() {
		return 1
	}
	return s.Scales().Speed / (timesToStop * s.Scales().Time)
}

// SetSpeed returns the controller's parameter U if that is a speed to keep, as a FollowerStopper's is, and otherwise nil.
func (s Scenario) SetSpeed() *Param {
	if p := s.Param(string(analysis.OfController("U"))); p != nil && strings.HasSuffix(p.Label, "set speed") {
		return p
	}
	return nil
}

package lesson

import (
	"slices"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/session"
)

// Phase is how far a step has come.
type Phase int

// The phases.
const (
	Asking Phase = iota
	Doing
	Explaining
)

// Guide leads through the lesson that the scenario names, or one from the visitor's own file.
type Guide struct {
	// Lesson is nil while there is none.
	Lesson *Lesson
	Phase  Phase
	// Guess is the visitor's choice, counted from 1.
	Guess int

	session  *session.Session
	name     string // the scenario's lesson and step, as the guide last saw them
	number   int
	atGuess  scenario.Scenario
	observer Observer
	since    float64 // from when the conditions have held, or −1
}

// NewGuide returns a guide, which Update keeps in step with the session.
func NewGuide(s *session.Session) *Guide { return &Guide{session: s, name: scenario.None} }

// Step returns the step under way, and its number from 1.
func (g *Guide) Step() (*Step, int) { return &g.Lesson.Steps[g.number-1], g.number }

// Update follows the link, and notices when the step has happened. Call it after every frame.
func (g *Guide) Update() {
	if s := g.session.Scenario; s.Lesson != g.name || s.Step != g.number {
		g.followLink()
	}
	if g.Lesson == nil || g.Phase != Doing {
		return
	}
	step, _ := g.Step()
	now := g.session.Run.Ring.Time()
	switch {
	case slices.ContainsFunc(step.Until, func(c Condition) bool { return !c.Holds(g.observer) }):
		g.since = -1
	case g.since < 0 || g.since > now:
		g.since = now
	case now-g.since >= step.For:
		g.Phase = Explaining
		g.session.Complain(g.session.Problem)
	}
}

// followLink takes up a lesson where the link left it, or begins it if the link has no step.
func (g *Guide) followLink() {
	s := g.session.Scenario
	g.Lesson, g.name, g.number, g.Phase = nil, s.Lesson, s.Step, Asking
	if s.Lesson == scenario.None {
		return
	}
	lesson, err := BuiltIn(s.Lesson)
	if g.Lesson = lesson; err != nil {
		g.session.Complain(err)
	} else if s.Step < 1 || s.Step > len(lesson.Steps) {
		g.enter(1)
	} else if again := lesson.Steps[s.Step-1].Again; again != "" {
		g.session.Restart(changesIn(again))
	}
}

// Begin starts a lesson. Its name is [scenario.None] if it comes from a file.
func (g *Guide) Begin(name string, lesson *Lesson) {
	g.Lesson, g.name = lesson, name
	g.enter(1)
}

func (g *Guide) enter(number int) {
	g.number, g.Phase = number, Asking
	step, _ := g.Step()
	next, err := step.scenarioAfter(g.session.Scenario)
	switch next.Lesson, next.Step = g.name, number; {
	case err != nil: // the visitor has changed something that the step relies on
		g.session.Input(scenario.Changes{"lesson": g.name, "step": number})
		g.session.Complain(err)
	case step.Open != "":
		g.session.Begin(next)
	default:
		g.session.Input(next.Values())
	}
}

// Predict notes the visitor's choice.
func (g *Guide) Predict(choice int) {
	g.atGuess = g.session.Scenario
	g.Guess, g.Phase, g.observer, g.since = choice, Doing, Observe(g.session), -1
	g.session.Play(true)
}

// Ready reports whether the visitor has done their part, so that only the traffic is awaited.
func (g *Guide) Ready() bool {
	step, _ := g.Step()
	return !slices.ContainsFunc(step.Until, func(c Condition) bool { return c.byVisitor && !c.Holds(g.observer) })
}

// Miss says which setting the visitor has moved, but not into the range that the step needs.
func (g *Guide) Miss() string {
	step, _ := g.Step()
	s := g.session.Scenario
	for _, c := range step.Until {
		if p := c.setting; p != nil && p.Group != scenario.GroupNone && !c.Holds(g.observer) && p.Number(s) != p.Number(g.atGuess) {
			return p.Label + map[bool]string{true: " is too low.", false: " is too high."}[p.Number(s) <= c.value]
		}
	}
	return ""
}

// Act does what the step asks of the visitor.
func (g *Guide) Act() {
	step, _ := g.Step()
	if act := actions[step.Act]; act != nil {
		act(g.session)
	} else {
		g.session.Input(changesIn(step.Act))
	}
	g.session.Play(true)
}

// Retry sets the ring as it would be had the page done every earlier step, and asks again.
func (g *Guide) Retry() {
	s := g.session.Scenario.Afresh()
	for i, step := range g.Lesson.Steps[:g.number] {
		s, _ = step.scenarioAfter(s) // Parse has tried these
		switch {
		case i+1 == g.number:
			s, _ = s.With(changesIn(step.Again))
		case step.Act == "pace":
			s, _ = s.With(s.TogglingPaceCar())
		case actions[step.Act] == nil:
			s, _ = s.With(changesIn(step.Act))
		}
	}
	s.Lesson, s.Step, g.Phase = g.name, g.number, Asking
	g.session.Begin(s)
}

// Next goes on to the next step, or ends the lesson after the last.
func (g *Guide) Next() {
	if g.number == len(g.Lesson.Steps) {
		g.Leave()
	} else {
		g.enter(g.number + 1)
	}
}

// Leave ends the lesson, and leaves the ring as it is.
func (g *Guide) Leave() {
	g.session.Input(scenario.Changes{"lesson": scenario.None, "step": 0, "show": scenario.ShowAll})
	g.Lesson, g.name, g.number = nil, scenario.None, 0
}

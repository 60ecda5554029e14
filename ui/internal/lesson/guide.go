package lesson

import (
	"slices"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/session"
)

// Phase is how far a step has come.
type Phase int

// The phases. Only the last step has a recap.
const (
	Asking Phase = iota
	Doing
	Explaining
	Recapping
)

// Guide leads through the lesson that the scenario names, or one from the visitor's own file.
type Guide struct {
	// Lesson is nil while there is none.
	Lesson *Lesson
	Phase  Phase
	// Guess is the visitor's choice, counted from 1, or 0 if a lecturer has gone on without one.
	Guess int

	session *session.Session
	store   Store
	name    string // the scenario's lesson and step, as the guide last saw them
	number  int
	// outside is the scenario from before the lesson, if that is known.
	outside *scenario.Scenario
	attempt
}

// NewGuide returns a guide, which Update keeps in step with the session.
func NewGuide(s *session.Session, store Store) *Guide {
	return &Guide{session: s, store: store, name: scenario.None}
}

// Step returns the step under way, and its number from 1.
func (g *Guide) Step() (*Step, int) { return &g.Lesson.Steps[g.number-1], g.number }

// Pane returns the ID of the pane to show now, or "".
func (g *Guide) Pane() string {
	step, _ := g.Step()
	if g.Phase == Asking && step.AskPane != "" {
		return step.AskPane
	}
	return step.Pane
}

// Update follows the link, and notices when the step has happened. Call it after every frame.
func (g *Guide) Update() {
	if s := g.session.Scenario; s.Lesson != g.name || s.Step != g.number {
		g.followLink()
	}
	teaching := g.Lesson != nil
	if teaching && g.Phase <= Doing {
		g.watch()
	}
	g.session.Teaching, g.session.Hurried = teaching, teaching && g.session.Hurried
	g.session.Leisurely = teaching && (g.Phase != Doing || !g.engaged())
}

// followLink takes up a lesson where the link left it, or begins it if the link has no step.
func (g *Guide) followLink() {
	s := g.session.Scenario
	g.Lesson, g.name, g.number, g.Phase = nil, s.Lesson, s.Step, Asking
	progress := g.ProgressIn(s.Lesson)
	if s.Lesson == Own && (s.Step == 0 || s.Step != progress.Step) {
		return
	}
	lesson, err := g.Load(s.Lesson)
	g.Lesson, g.session.Teaching = lesson, err == nil
	switch {
	case err != nil && s.Lesson == Own:
	case err != nil:
		g.session.Complain(err)
	case s.Step < 1 || s.Step > len(lesson.Steps):
		g.enter(1)
	case progress.Step == s.Step && progress.Phase == Recapping:
		g.turnTo(Recapping)
	case progress.Step == s.Step && progress.Phase != Asking: // the link holds the answer
		g.Retry()
	case scenario.SameModel(s.Model, scenario.Default().Model): // it may name nothing but the step
		g.Retry()
	default:
		if again := lesson.Steps[s.Step-1].Again; again != "" {
			g.session.Restart(changesIn(again))
		}
		g.turnTo(Asking)
	}
}

// Begin starts a lesson, or takes it up at the step where the visitor left it.
func (g *Guide) Begin(name string, lesson *Lesson) {
	if outside := g.session.Scenario; g.Lesson == nil {
		g.outside = &outside
	}
	g.Lesson, g.name, g.number = lesson, name, 1
	if p := g.ProgressIn(name); p.Phase != Recapping && !lesson.Lecture && p.Step <= len(lesson.Steps) {
		g.number = max(p.Step, 1)
	}
	from := g.session.Scenario
	if g.number > 1 {
		from = g.fresh()
	}
	g.session.Depart(g.replayed(from))
	g.session.Teaching = true
	g.turnTo(Asking)
}

func (g *Guide) turnTo(phase Phase) {
	g.Phase, g.session.Hurried = phase, false
	if phase == Asking {
		g.session.Pinned = nil
	}
	g.remember()
	g.session.Redraw()
}

func (g *Guide) enter(number int) {
	g.number = number
	step, _ := g.Step()
	next, err := step.scenarioAfter(g.session.Scenario)
	switch next.Lesson, next.Step = g.name, number; {
	case err != nil: // the visitor has changed something that the step relies on
		g.session.Input(scenario.Changes{"lesson": g.name, "step": number})
		g.session.Complain(err)
	case step.Open != "":
		g.session.Begin(next)
		g.thaw()
	default:
		g.session.Input(next.Values())
	}
	g.turnTo(Asking)
}

func (g *Guide) fresh() scenario.Scenario {
	return g.session.Scenario.Afresh().InUnitsOf(g.session.Scenario)
}

// replayed returns a scenario as it would be had the page done every step before this one.
func (g *Guide) replayed(s scenario.Scenario) scenario.Scenario {
	for i, step := range g.Lesson.Steps[:g.number] {
		s, _ = step.scenarioAfter(s) // Parse has tried these
		switch {
		case i+1 == g.number && i > 0:
			s, _ = s.With(changesIn(step.Again))
		case i+1 == g.number:
		case step.Act == "pace":
			s, _ = s.With(s.TogglingPaceCar())
		case actions[step.Act] == nil:
			s, _ = s.With(changesIn(step.Act))
		}
	}
	s.Lesson, s.Step = g.name, g.number
	return s
}

// Retry sets the ring as the step found it, and asks again.
func (g *Guide) Retry() {
	s := g.replayed(g.fresh())
	if g.number == 1 {
		s, _ = s.With(changesIn(g.Lesson.Steps[0].Again))
	}
	g.session.Begin(s)
	g.thaw()
	g.turnTo(Asking)
}

// Next goes on to the next step, after the last to the recap, and from that out of the lesson.
func (g *Guide) Next() {
	switch {
	case g.Phase == Recapping:
		g.Leave()
	case g.number == len(g.Lesson.Steps):
		g.turnTo(Recapping)
	default:
		g.enter(g.number + 1)
	}
}

// following returns the name of the built-in lesson to take next, or "".
func (g *Guide) following() string {
	names := Names()
	if i := slices.Index(names, g.name); i >= 0 && i+1 < len(names) && names[i+1] != Lecture {
		return names[i+1]
	}
	return ""
}

// Leave ends the lesson. The ring stays as it is, and plays as fast as before the lesson.
func (g *Guide) Leave() {
	speed := g.session.Scenario.UsualSpeed()
	if g.outside != nil && g.outside.LawName == g.session.Scenario.LawName {
		speed = g.outside.Speed
	}
	g.session.Compare(false)
	g.thaw()
	g.session.Input(scenario.Changes{"lesson": scenario.None, "step": 0, "show": scenario.ShowAll, "speed": speed})
	g.Lesson, g.name, g.number, g.outside = nil, scenario.None, 0, nil
	g.Update()
}

// HidesDirection reports whether the lesson has yet to reveal which way a jam moves.
func (g *Guide) HidesDirection() bool {
	if g.Lesson == nil {
		return false
	}
	toCome := g.Lesson.Steps[g.number-1:]
	if g.Phase >= Explaining {
		toCome = toCome[1:]
	}
	return slices.ContainsFunc(toCome, func(step Step) bool {
		return slices.ContainsFunc(step.Until, func(c Condition) bool { return c.name == "jamSpeed" })
	})
}

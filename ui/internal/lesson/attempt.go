package lesson

import (
	"slices"

	"ringroad/internal/scenario"
)

// attempt is what the visitor does after a guess.
type attempt struct {
	atGuess  scenario.Scenario
	observer Observer
	since    float64 // from when the conditions have held, or −1
	frozen   bool
}

// Predict notes the visitor's choice. In a lecture, the page then does the step.
func (g *Guide) Predict(choice int) {
	step, _ := g.Step()
	g.Guess, g.attempt = choice, attempt{atGuess: g.session.Scenario, observer: Observe(g.session), since: -1}
	g.session.Compare(step.Compare)
	g.session.Play(true)
	g.turnTo(Doing)
	if g.Lesson.Lecture {
		g.Act()
	}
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

// watch turns to the explanation once the step has happened.
func (g *Guide) watch() {
	const stirred = 1e-4 // of the top speed; rounding errors grow on an unstable ring
	step, _ := g.Step()
	if g.Phase == Asking || !g.engaged() {
		g.since = -1
		if traffic := g.session.Run.Traffic(); step.Calm && traffic.Fastest-traffic.Slowest > stirred*g.session.Scenario.Scales().Speed {
			g.session.Restart(nil)
		}
		return
	}
	switch now := g.session.Run.Ring.Time(); {
	case slices.ContainsFunc(step.Until, func(c Condition) bool { return !c.Holds(g.observer) }):
		g.since = -1
	case g.since < 0 || g.since > now:
		g.since = now
	case now-g.since >= step.For:
		g.session.Playing = g.session.Playing && !step.Freeze
		g.frozen = step.Freeze
		g.turnTo(Explaining)
	}
}

// thaw plays a ring that the guide itself has paused.
func (g *Guide) thaw() {
	if g.frozen {
		g.frozen = false
		g.session.Play(true)
	}
}

// engaged reports whether the visitor has done anything towards the step. Only one with a target needs a change for that.
func (g *Guide) engaged() bool {
	step, _ := g.Step()
	if step.Target == nil {
		return g.Ready() || g.Lesson.Format == 1
	}
	p := g.session.Scenario.Param(step.Settings()[0])
	return p != nil && p.Number(g.session.Scenario) != p.Number(g.atGuess)
}

// Ready reports whether the visitor has done their part, so that only the traffic is awaited.
func (g *Guide) Ready() bool {
	step, _ := g.Step()
	if step.Target != nil {
		return g.engaged() && g.offTarget(step.Settings()[0]) == 0
	}
	return !slices.ContainsFunc(step.Until, func(c Condition) bool { return c.byVisitor && !c.Holds(g.observer) })
}

// offTarget returns −1 or 1 if the visitor has moved a setting to below or above the step's range, and else 0.
func (g *Guide) offTarget(key string) int {
	step, _ := g.Step()
	low, high, _ := step.Range(key)
	s := g.session.Scenario
	switch p := s.Param(key); {
	case p == nil || p.Number(s) == p.Number(g.atGuess):
		return 0
	case p.Number(s) < low:
		return -1
	case p.Number(s) > high:
		return 1
	}
	return 0
}

// Miss says what to do if the visitor has moved a setting, but not into the step's range.
// A target is only a hint, so the outcome may still come.
func (g *Guide) Miss() string {
	step, _ := g.Step()
	for _, key := range step.Settings() {
		switch side := g.offTarget(key); {
		case side != 0 && step.Target != nil:
			return "Watch for a moment. If nothing happens, try the marked stretch."
		case side != 0:
			return g.session.Scenario.Param(key).Label + map[int]string{-1: " is too low.", 1: " is too high."}[side]
		}
	}
	return ""
}

// AsksFor reports whether the step under way has the visitor change a setting.
func (g *Guide) AsksFor(key string) bool {
	return g.Lesson != nil && slices.Contains(g.Lesson.Steps[g.number-1].Settings(), key)
}

package lesson

import (
	"cmp"
	"slices"
	"strings"

	"ringroad/internal/scenario"
)

// Card is what a lesson says and offers at one moment.
type Card struct {
	Lead, Text string
	// Settings holds the keys whose controls it shows.
	Settings []string
	Buttons  []Button
}

// Button is one on the card. A leading one is filled.
type Button struct {
	Label   string
	Do      func()
	Leading bool
}

// Card returns that of the lesson under way.
func (g *Guide) Card() Card {
	s, opening := g.session.Scenario, g.Lesson.Steps[0].Open
	if g.Lesson.Format == 1 && s.Law != nil && !strings.Contains(opening, "law=") {
		return Card{Lead: "This lesson is about the optimal velocity law.", Buttons: []Button{{Label: "Go back to it", Do: g.Retry}}}
	}
	if g.Lesson.Format == 1 && s.System().Real() && !s.InMetres() && !strings.Contains(opening, "units=real") {
		useThose := func() { g.session.Input(scenario.Changes{"units": scenario.UnitsModel}) }
		return Card{Lead: "This lesson's numbers are in the model's own units.", Buttons: []Button{{Label: "Use those", Do: useThose}}}
	}
	card := [...]func() Card{Asking: g.question, Doing: g.task, Explaining: g.explanation, Recapping: g.recap}[g.Phase]()
	card.Lead, card.Text = g.say(card.Lead), g.say(card.Text)
	return card
}

func (g *Guide) say(text string) string { return g.Lesson.Say(text, g.session.Scenario.System()) }

func (g *Guide) question() Card {
	step, _ := g.Step()
	card := Card{Lead: "First, a guess.", Text: step.Ask}
	for i, choice := range step.Choices {
		card.Buttons = append(card.Buttons, Button{Label: g.say(choice), Do: func() { g.Predict(i + 1) }})
	}
	return card
}

// actionLabels name the button of an action.
var actionLabels = map[string]string{"brake": "Brake a car", "limit": "Speed limit", "pace": "Pace car"}

func (g *Guide) task() Card {
	step, _ := g.Step()
	card := Card{Lead: "Watch. The lesson goes on when the outcome is clear.", Text: step.Do, Settings: g.settings()}
	switch {
	case !g.Ready():
		card.Lead = g.Miss()
		if card.Lead == "" && g.Guess > 0 {
			card.Lead = "Your guess: “" + step.Choices[g.Guess-1] + "”. Now try it."
		}
		label := actionLabels[step.Act]
		if step.Act != "" {
			card.Buttons = []Button{{Label: cmp.Or(label, "Do it for me"), Do: g.Act, Leading: label != ""}}
		}
	case !g.session.Playing:
		card.Lead, card.Buttons = "The ring is paused.", []Button{{Label: "Play", Do: func() { g.session.Play(true) }}}
	case g.Lesson.Lecture:
		card.Lead = "Watch."
	case step.Act == "brake": // one brake may not have been enough
		card.Buttons = []Button{{Label: "Brake again", Do: g.Act}}
	}
	return card
}

// settings leaves out those that have a control on the ring or in a pane, and in a lecture those without a target.
func (g *Guide) settings() []string {
	step, _ := g.Step()
	return slices.DeleteFunc(step.Settings(), func(key string) bool {
		p := g.session.Scenario.Param(key)
		return p == nil || p.Group == scenario.GroupNone && key != "speed" || g.Lesson.Lecture && step.Target == nil
	})
}

func (g *Guide) explanation() Card {
	step, _ := g.Step()
	card := Card{Lead: "The answer: “" + step.Choices[step.Answer-1] + "”.", Text: step.Explain}
	if g.Lesson.Lecture {
		return card
	}
	if g.Guess == step.Answer {
		card.Lead = "As you guessed."
	} else {
		card.Lead = "Not as you guessed. " + card.Lead
	}
	card.Buttons = []Button{{Label: "Next", Do: g.Next, Leading: true}}
	return card
}

func (g *Guide) recap() Card {
	card := Card{Lead: "To sum up.", Text: cmp.Or(g.Lesson.Recap, g.Lesson.Summary, "That was the last step.")}
	if g.Lesson.Lecture {
		return card
	}
	card.Buttons = []Button{{Label: "Explore on my own", Do: g.Leave}}
	name := g.following()
	if next, err := BuiltIn(name); err == nil {
		card.Buttons = append(card.Buttons, Button{Label: "Next lesson: " + next.Title, Do: func() { g.Begin(name, next) }, Leading: true})
	}
	return card
}

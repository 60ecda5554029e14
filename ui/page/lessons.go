//go:build js

package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"syscall/js"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/lesson"
	"ringroad/ui/internal/panes"
)

// lessons is their menu, and the card that leads through one.
type lessons struct {
	*app
	guide                          *lesson.Guide
	main, dialog, problem          *dom.Element
	card, title, words, lead, text *dom.Element
	buttons                        controlBar
	giveBack                       func()
	phase                          lesson.Phase // the last one shown
}

func newLessons(a *app) *lessons {
	v := &lessons{
		app: a, giveBack: func() {}, guide: lesson.NewGuide(a.Session), problem: dom.ByID("lesson-problem"), buttons: controlBar{root: dom.ByID("lesson-buttons")},
		card: dom.ByID("lesson"), title: dom.ByID("lesson-title"), words: dom.ByID("lesson-words"), lead: dom.ByID("lesson-lead"), text: dom.ByID("lesson-text"),
	}
	v.main = dom.ByID("app")
	v.dialog = newDialog("lessons", v.fillMenu)
	dom.ByID("lesson-retry").On("click", func(js.Value) { v.act(v.guide.Retry) })
	dom.ByID("lesson-leave").On("click", func(js.Value) { v.act(v.guide.Leave) })
	picker := dom.ByID("lesson-file")
	picker.On("change", func(js.Value) {
		if files := picker.Get("files"); files.Length() > 0 {
			v.read(files.Index(0))
		}
		picker.Set("value", "") // so that the same file can be chosen again once it is mended
	})
	return v
}

func (v *lessons) fillMenu() {
	list := dom.ByID("lesson-list")
	if v.problem.Text(""); list.Get("childElementCount").Int() > 0 {
		return
	}
	for i, choice := range scenario.Lookup("lesson").Choices[1:] {
		built, err := lesson.BuiltIn(choice.Value)
		if err != nil {
			v.problem.Text(fmt.Sprintf("%s cannot be used: %v.", choice.Label, err))
			continue
		}
		addEntry(v.dialog, list, fmt.Sprintf("%d. %s", i+1, built.Title), built.Summary, func() { v.begin(choice.Value, built) }).Attr("data-name", choice.Value)
	}
}

// act redraws the card at once, so that a second click cannot land on a button of the step before.
func (v *lessons) act(do func()) {
	do()
	v.update(frame{changed: true})
}

func (v *lessons) begin(name string, chosen *lesson.Lesson) {
	v.act(func() { v.guide.Begin(name, chosen) })
	v.words.Call("focus")
}

func (v *lessons) read(file js.Value) {
	refuse := func(why any) {
		v.problem.Text(fmt.Sprintf("“%s” cannot be used: %v.", file.Get("name").String(), why))
	}
	dom.Then(file.Call("slice", 0, lesson.LargestFile+1).Call("arrayBuffer"), func(buffer js.Value) {
		data := make([]byte, buffer.Get("byteLength").Int())
		js.CopyBytesToGo(data, dom.Window.Get("Uint8Array").New(buffer))
		own, err := lesson.Parse(data)
		if err != nil {
			refuse(err)
			return
		}
		v.dialog.Call("close")
		v.begin(scenario.None, own)
		if own.Warning != "" {
			v.Complain(errors.New(own.Warning))
		}
	}, func(js.Value) { refuse("the browser could not read it") })
}

func (v *lessons) update(f frame) {
	g := v.guide
	g.Update()
	teaching := g.Lesson != nil
	v.card.Show(teaching)
	v.main.Class("teaching", teaching).Class("asking", teaching && g.Phase == lesson.Asking)
	if !teaching {
		v.giveBack()
		v.phase = lesson.Asking
	}
	if !teaching || !f.changed {
		return
	}
	step, number := g.Step()
	v.title.Text(fmt.Sprintf("%s (%d of %d)", g.Lesson.Title, number, len(g.Lesson.Steps)))
	// A pressed button may go away, so the focus moves to the words that replace it.
	button := func(label string, do func()) panes.Control {
		return panes.Control{Label: label, Do: func(int) {
			v.act(do)
			v.words.Call("focus", map[string]any{"preventScroll": true})
		}}
	}
	lead, text, buttons := v.prompt(button)
	v.lead.Text(lead)
	v.text.Text(text).Class("explaining", g.Phase == lesson.Explaining)
	v.buttons.show(buttons)
	if g.Phase != v.phase {
		v.phase = g.Phase
		v.reveal(step)
	}
}

// prompt returns what the card says and offers now.
func (v *lessons) prompt(button func(string, func()) panes.Control) (lead, text string, buttons []panes.Control) {
	g := v.guide
	step, number := g.Step()
	switch {
	case v.Scenario.Law != nil && !strings.Contains(g.Lesson.Steps[0].Open, "law="):
		return "This lesson is about the optimal velocity law.", "", []panes.Control{button("Go back to it", g.Retry)}
	case v.Scenario.System().Real() && !v.Scenario.InMetres() && !strings.Contains(g.Lesson.Steps[0].Open, "units=real"):
		return "This lesson's numbers are in the model's own units.", "", []panes.Control{button("Use those", func() { v.Input(scenario.Changes{"units": scenario.UnitsModel}) })}
	case g.Phase == lesson.Asking:
		for i, choice := range step.Choices {
			buttons = append(buttons, button(choice, func() { g.Predict(i + 1) }))
		}
		return "First, a guess.", step.Ask, buttons
	case g.Phase == lesson.Doing && !g.Ready():
		return cmp.Or(g.Miss(), "Your guess: “"+step.Choices[g.Guess-1]+"”. Now try it."), step.Do, []panes.Control{button("Do it for me", g.Act)}
	case g.Phase == lesson.Doing && !v.Playing:
		return "The ring is paused.", step.Do, []panes.Control{button("Play", func() { v.Play(true) })}
	case g.Phase == lesson.Doing:
		return "Good. Watch the ring: the lesson goes on by itself when the outcome is clear.", step.Do, nil
	}
	if lead = "As you guessed."; g.Guess != step.Answer {
		lead = "Not as you guessed."
	}
	if number < len(g.Lesson.Steps) {
		return lead, step.Explain, []panes.Control{button("Next", g.Next)}
	}
	another := panes.Control{Label: "Another lesson", Do: func(int) {
		v.act(g.Next)
		dom.ByID("open-lessons").Call("click")
	}}
	return lead, step.Explain, []panes.Control{button("Finish", g.Next), another}
}

// reveal lends the card a control that lies in a fold, or brings an explanation into sight.
func (v *lessons) reveal(step *lesson.Step) {
	if v.giveBack(); v.phase != lesson.Doing {
		v.card.Call("scrollIntoView", map[string]any{"block": "nearest"})
		return
	}
	for key, value := range scenario.ChangesIn(step.Act) {
		if control := dom.ByID("control-" + key); value != scenario.Typed("") && !control.IsNull() && !control.Call("closest", "details").IsNull() {
			v.giveBack = lend(control.Call("closest", ".control"), dom.ByID("lesson-control"))
			break
		}
	}
}

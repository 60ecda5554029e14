//go:build js

package main

import (
	"fmt"
	"strings"
	"syscall/js"

	"ringroad/internal/ui/lesson"
	"ringroad/internal/ui/panes"
	"ringroad/internal/ui/scenario"
	"ringroad/web/internal/dom"
)

// lessons is their menu, and the card that leads through one.
type lessons struct {
	*app
	guide                          *lesson.Guide
	dialog, problem                *dom.Element
	card, title, words, lead, text *dom.Element
	buttons                        controlBar
	phase                          lesson.Phase // the last one shown
}

func newLessons(a *app) *lessons {
	v := &lessons{
		app: a, guide: lesson.NewGuide(a.Session), problem: dom.ByID("lesson-problem"), buttons: controlBar{root: dom.ByID("lesson-buttons")},
		card: dom.ByID("lesson"), title: dom.ByID("lesson-title"), words: dom.ByID("lesson-words"), lead: dom.ByID("lesson-lead"), text: dom.ByID("lesson-text"),
	}
	v.dialog = newDialog("lessons", v.fillMenu)
	dom.ByID("lesson-retry").On("click", func(js.Value) { v.guide.Retry() })
	dom.ByID("lesson-leave").On("click", func(js.Value) { v.guide.Leave() })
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

func (v *lessons) begin(name string, chosen *lesson.Lesson) {
	v.guide.Begin(name, chosen)
	v.update(frame{changed: true})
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
	}, func(js.Value) { refuse("the browser could not read it") })
}

func (v *lessons) update(f frame) {
	g := v.guide
	g.Update()
	if v.card.Show(g.Lesson != nil); g.Lesson == nil || !f.changed {
		return
	}
	step, number := g.Step()
	v.title.Text(fmt.Sprintf("%s (%d of %d)", g.Lesson.Title, number, len(g.Lesson.Steps)))
	// A pressed button may go away, so the focus moves to the words that replace it.
	button := func(label string, do func()) panes.Control {
		return panes.Control{Label: label, Do: func(int) {
			do()
			v.words.Call("focus", map[string]any{"preventScroll": true})
		}}
	}
	var lead, text string
	var buttons []panes.Control
	switch {
	case g.Phase == lesson.Asking:
		lead, text = "First, a guess.", step.Ask
		for i, choice := range step.Choices {
			buttons = append(buttons, button(choice, func() { g.Predict(i + 1) }))
		}
	case g.Phase == lesson.Doing && !g.Ready():
		lead, text, buttons = "Your guess: “"+step.Choices[g.Guess-1]+"”. Now try it.", step.Do, []panes.Control{button("Do it for me", g.Act)}
	case g.Phase == lesson.Doing && !v.Playing:
		lead, text, buttons = "The ring is paused.", step.Do, []panes.Control{button("Play", func() { v.Play(true) })}
	case g.Phase == lesson.Doing:
		lead, text = "Good. Watch the ring: the lesson goes on by itself when the outcome is clear.", step.Do
	default:
		lead, text, buttons = "As you guessed: “"+step.Choices[step.Answer-1]+"”.", step.Explain, []panes.Control{button("Next", g.Next)}
		if g.Guess != step.Answer {
			lead = "Not as you guessed. It is: “" + step.Choices[step.Answer-1] + "”."
		}
		if number == len(g.Lesson.Steps) {
			buttons[0].Label = "Finish"
		}
	}
	v.lead.Text(lead)
	v.text.Text(text).Class("explaining", g.Phase == lesson.Explaining)
	v.buttons.show(buttons)
	if g.Phase != v.phase {
		v.phase = g.Phase
		v.reveal(step)
	}
}

// reveal opens the fold that holds the control to use, or brings an explanation into sight.
func (v *lessons) reveal(step *lesson.Step) {
	if v.phase != lesson.Doing {
		v.card.Call("scrollIntoView", map[string]any{"block": "nearest"})
		return
	}
	for key := range scenario.ChangesIn(step.Act) {
		control := dom.ByID("control-" + key)
		if control.IsNull() || !strings.Contains(step.Act, "=") {
			continue
		}
		if fold := control.Call("closest", "details"); !fold.IsNull() {
			fold.Set("open", true)
			control.Call("scrollIntoView", map[string]any{"block": "nearest"})
		}
	}
}

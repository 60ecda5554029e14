//go:build js

package main

import (
	"errors"
	"strings"
	"syscall/js"

	"ringroad/internal/scenario"
	"ringroad/sim/law"
	"ringroad/ui/internal/dom"
)

// The ring follows once typing has paused this long, so that it is spared most half-typed numbers.
const typingPauseMillis = 200

// editor holds the text of the visitor's own law.
type editor struct {
	*app
	page, box, body, toggle, field *dom.Element
	alert, note                    *dom.Element
	// A copy of the text lies behind the field. It gives the field its height, and marks a mistake in place.
	before, marked, after *dom.Element

	// drafting means that the field holds a mistake, so the scenario has the last good text.
	drafting bool
	mistake  error
	// source and text are the scenario's formula as last seen: as typed, and with the sliders' values.
	source, text string
	folded       bool
	timer        js.Value // while typing has not paused
	onPause      js.Func
}

func newEditor(a *app) *editor {
	e := &editor{
		app: a, page: dom.ByID("app"), box: dom.ByID("editor"), body: dom.ByID("editor-body"),
		toggle: dom.ByID("editor-toggle"), field: dom.ByID("formula"),
		alert: dom.ByID("formula-problem"), note: dom.ByID("formula-note"),
		before: dom.ByID("formula-before"), marked: dom.ByID("formula-mark"), after: dom.ByID("formula-after"),
	}
	e.onPause = dom.Callback(func(js.Value) { e.flush() })
	e.field.On("input", func(js.Value) {
		e.mark(nil)
		dom.Window.Call("clearTimeout", e.timer)
		e.timer = dom.Window.Call("setTimeout", e.onPause, typingPauseMillis)
	})
	e.field.On("blur", func(js.Value) { e.flush() })
	e.toggle.On("click", func(js.Value) {
		e.folded = !e.folded
		e.update()
	})
	dom.ByID("formula-fit").On("click", func(js.Value) { a.Restart(a.Scenario.FittingTheLaw()) })
	return e
}

func (e *editor) typed() string { return e.field.Get("value").String() }

// flush puts what has been typed in force, unless it has a mistake.
func (e *editor) flush() {
	if !e.timer.Truthy() {
		return
	}
	dom.Window.Call("clearTimeout", e.timer)
	e.timer = js.Undefined()
	if e.Scenario.LawName != scenario.LawFormula {
		return
	}
	e.mistake = e.Retype(e.typed())
	e.drafting = e.mistake != nil
	e.source, e.text = e.Scenario.Formula, e.Scenario.LawText()
	e.update()
}

func (e *editor) discardDraft() { e.drafting, e.folded, e.text = false, false, "" }

func (e *editor) focus() {
	e.update()
	e.field.Call("focus")
}

func (e *editor) update() {
	s := e.Scenario
	own := s.LawName == scenario.LawFormula
	e.box.Show(own)
	e.page.Class("editing", own && !e.folded)
	if !own {
		e.alert.Text("")
		return
	}
	e.body.Show(!e.folded)
	e.toggle.Attr("aria-expanded", !e.folded).Text(map[bool]string{true: "Show", false: "Hide"}[e.folded])
	if e.timer.Truthy() {
		return
	}
	e.follow()
	e.mark(e.mistake)
	e.field.Attr("aria-invalid", e.mistake != nil)
	e.alert.Text(e.problem())
	e.note.Text(e.advice())
}

// advice names a setting that does not suit the formula.
func (e *editor) advice() string {
	switch s := e.Scenario; {
	case s.MissesTheLaw() && s.SteadyProblem() == nil: // else the fault is the law's
		return "This ring is too short or too long for cars to follow each other. Press Fit the ring to this law."
	case s.IgnoresDelay() && s.Delay > 0:
		return "The reaction delay has no effect, because nothing in the formula is inside past(…)."
	default:
		return ""
	}
}

// follow shows a change that came from elsewhere. A slider leaves a draft alone; another formula replaces it.
func (e *editor) follow() {
	s := e.Scenario
	source, text := s.Formula, s.LawText()
	keepsDraft := e.drafting && (source == e.source || text == e.text)
	if !keepsDraft && (text != e.text || text == "") {
		e.field.Fill(text)
		e.drafting, e.mistake = false, nil
		if s.Mistake() != nil {
			_, e.mistake = law.Parse(e.typed()) // the field has its own line ends, so the place may differ
		}
	}
	e.source, e.text = source, text
}

// problem says what is wrong with the text, or else with the law that it spells.
func (e *editor) problem() string {
	s := e.Scenario
	switch {
	case e.mistake != nil && s.Mistake() != nil:
		return sentence(e.mistake.Error()) + " Until it is mended, the cars follow the Intelligent Driver Model."
	case e.mistake != nil:
		return sentence(e.mistake.Error()) + " The last good law runs on."
	}
	err := s.SteadyProblem()
	switch {
	case err == nil:
		return ""
	case errors.Is(err, law.ErrNotANumber):
		return sentence(err.Error()) + " Look for 0/0, or a root, power or log of a negative number."
	default:
		return sentence(err.Error()) + " The ring is still simulated."
	}
}

// mark copies the text behind the field, and marks the place of a mistake in it.
func (e *editor) mark(mistake error) {
	text := []rune(e.typed() + " ") // the space keeps an empty last line, and can be marked
	from, to := 0, 0
	if place, ok := errors.AsType[*law.SyntaxError](mistake); ok {
		from = min(place.From, len(text)-1)
		to = min(max(place.To, from+1), len(text))
	}
	e.before.Text(string(text[:from]))
	e.marked.Text(string(text[from:to]))
	e.after.Text(string(text[to:]))
}

// sentence gives a message a capital, and a full stop unless it is a question.
func sentence(message string) string {
	letters := []rune(strings.TrimSpace(message))
	first := min(1, len(letters))
	text := strings.ToUpper(string(letters[:first])) + string(letters[first:])
	if strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}

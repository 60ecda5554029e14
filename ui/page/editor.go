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

// editor holds the text of the visitor's own law, for the drivers or for the automated cars.
type editor struct {
	*app
	role                           scenario.Role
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

func newEditor(a *app, role scenario.Role) *editor {
	part := func(id string) *dom.Element { return dom.ByID(role.Key(id)) }
	e := &editor{
		app: a, role: role, page: dom.ByID("app"), box: part("editor"), body: part("editor-body"),
		toggle: part("editor-toggle"), field: part("formula"),
		alert: part("formula-problem"), note: part("formula-note"),
		before: part("formula-before"), marked: part("formula-mark"), after: part("formula-after"),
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
	return e
}

func (e *editor) law() *scenario.LawSettings { return e.Scenario.LawIn(e.role) }

func (e *editor) typed() string { return e.field.Get("value").String() }

// flush puts what has been typed in force, unless it has a mistake.
func (e *editor) flush() {
	if !e.timer.Truthy() {
		return
	}
	dom.Window.Call("clearTimeout", e.timer)
	e.timer = js.Undefined()
	if e.law().LawName != scenario.LawFormula {
		return
	}
	e.mistake = e.Retype(e.role, e.typed())
	e.drafting = e.mistake != nil
	e.source, e.text = e.law().Formula, e.Scenario.LawText(e.role)
	e.update()
}

func (e *editor) discardDraft() { e.drafting, e.folded, e.text = false, false, "" }

func (e *editor) focus() {
	e.update()
	e.field.Call("focus")
}

func (e *editor) update() {
	own := e.law().LawName == scenario.LawFormula
	e.box.Show(own)
	e.page.Class(e.role.Key("editing"), own && !e.folded)
	if !own {
		e.alert.Text("")
		return
	}
	e.body.Show(!e.folded)
	e.toggle.Attr("aria-expanded", !e.folded).Text(either(e.folded, "Show", "Hide"))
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
	case e.role == scenario.Human && s.MissesTheLaw() && s.SteadyProblem() == nil: // else the fault is the law's
		return "This ring is too short or too long for cars to follow each other. Press Fit the ring to this law."
	case s.IgnoresDelay(e.role) && scenario.Lookup(e.role.Key("delay")).Number(s) > 0:
		return "The delay has no effect, because nothing in the formula is inside past(…)."
	default:
		return ""
	}
}

// follow shows a change that came from elsewhere. A slider leaves a draft alone; another formula replaces it.
func (e *editor) follow() {
	source, text := e.law().Formula, e.Scenario.LawText(e.role)
	keepsDraft := e.drafting && (source == e.source || text == e.text)
	if !keepsDraft && (text != e.text || text == "") {
		e.field.Fill(text)
		e.drafting, e.mistake = false, nil
		if e.law().Mistake() != nil {
			_, e.mistake = law.Parse(e.typed()) // the field has its own line ends, so the place may differ
		}
	}
	e.source, e.text = source, text
}

// problem says what is wrong with the text, or else with the law that it spells.
func (e *editor) problem() string {
	switch {
	case e.mistake != nil && e.law().Mistake() != nil:
		return sentence(e.mistake.Error()) + " Until it is mended, the cars follow the Intelligent Driver Model."
	case e.mistake != nil:
		return sentence(e.mistake.Error()) + " The last good law runs on."
	case e.role == scenario.Automated: // the verdict speaks of the mixed ring's flow
		return ""
	}
	err := e.Scenario.SteadyProblem()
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

//go:build js

package main

import (
	"fmt"
	"strings"

	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/lesson"
	"ringroad/ui/internal/panes"
)

// lessons is the card that leads through one, and its title in the header.
type lessons struct {
	*app
	menu                        *lessonMenu
	root, head, title, dots     *dom.Element
	card, words, lead, text     *dom.Element
	exits, retry, turn, forward *dom.Element
	buttons                     controlBar
	controls                    *lessonControls
}

func newLessons(a *app) *lessons {
	v := &lessons{
		app: a, root: dom.Root(), head: dom.ByID("lesson-head"), title: dom.ByID("lesson-title"), dots: dom.ByID("lesson-dots"),
		card: dom.ByID("lesson"), words: dom.ByID("lesson-words"), lead: dom.ByID("lesson-lead"), text: dom.ByID("lesson-text"),
		exits: dom.ByID("lesson-exits"), turn: dom.ByID("lecture-buttons"),
		buttons: controlBar{root: dom.ByID("lesson-buttons")}, controls: newLessonControls(a),
	}
	v.menu = newLessonMenu(a, func() {
		v.act(func() { a.Play(!prefersStillness()) })
		dom.Window.Call("scrollTo", 0, 0)
	})
	v.retry = onClick("lesson-retry", func() { v.act(a.guide.Retry) })
	onClick("lesson-leave", func() { v.act(a.guide.Leave) })
	onClick("lecture-back", a.guide.Backward)
	v.forward = onClick("lecture-forward", func() {
		if a.guide.Phase == lesson.Recapping {
			v.act(a.guide.Leave)
		} else {
			a.guide.Forward()
		}
	})
	return v
}

// act redraws the card at once, so that a second click cannot land on a button of the step before.
// The pressed button may go away, so the focus moves to what replaces it.
func (v *lessons) act(do func()) {
	do()
	v.update(frame{changed: true})
	next := v.words
	if !v.Teaching {
		next = dom.ByID("play")
	}
	next.Call("focus", map[string]any{"preventScroll": true})
}

func (v *lessons) update(f frame) {
	g := v.guide
	g.Update()
	v.card.Show(v.Teaching)
	v.head.Show(v.Teaching)
	v.exits.Show(v.Teaching)
	v.root.Class("teaching", v.Teaching).Class("lecturing", v.lecturing()).Class("asking", v.Teaching && g.Phase == lesson.Asking)
	if !v.Teaching || !f.changed {
		return
	}
	v.showHead()
	card := g.Card()
	v.lead.Text(card.Lead)
	v.text.Text(card.Text).Class("explaining", g.Phase >= lesson.Explaining)
	v.controls.update(f, card.Settings)
	var buttons []panes.Control
	for _, b := range card.Buttons {
		buttons = append(buttons, panes.Control{Label: b.Label, Leading: b.Leading, Do: func(int) { v.act(b.Do) }})
	}
	v.buttons.show(buttons)
	v.turn.Show(v.lecturing())
	v.retry.Show(!v.lecturing())
	v.forward.Text([...]string{lesson.Asking: "Show", lesson.Doing: "Hurry", lesson.Explaining: "Next", lesson.Recapping: "Finish"}[g.Phase])
}

func (v *lessons) showHead() {
	const mostDots = 10
	_, number := v.guide.Step()
	steps := len(v.guide.Lesson.Steps)
	dots := fmt.Sprintf("%d of %d", number, steps)
	v.dots.Attr("aria-label", "Step "+dots)
	if steps <= mostDots {
		dots = strings.Repeat("●", number) + strings.Repeat("○", steps-number)
	}
	v.title.Text(v.guide.Lesson.Title)
	v.dots.Text(dots)
}

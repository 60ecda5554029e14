//go:build js

package main

import (
	"strings"
	"syscall/js"

	"ringroad/ui/internal/dom"
)

// problem shows what was wrong with the last input.
type problem struct {
	*app
	box, text *dom.Element
}

func newProblem(a *app) *problem {
	dom.ByID("problem-close").On("click", func(js.Value) { a.Complain(nil) })
	return &problem{a, dom.ByID("problem"), dom.ByID("problem-text")}
}

func (p *problem) update(f frame) {
	if !f.changed {
		return
	}
	var sentences []string
	for line := range strings.Lines(describe(p.Problem)) {
		sentences = append(sentences, sentence(line))
	}
	p.box.Show(p.Problem != nil)
	p.text.Text(strings.Join(sentences, "\n"))
}

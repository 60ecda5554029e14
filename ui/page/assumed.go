//go:build js

package main

import (
	"slices"
	"strings"
	"syscall/js"

	"ringroad/internal/recording"
	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/session"
)

// assumed is the dialog that shows how a file was read, and in which that can be changed. It opens by itself to ask.
type assumed struct {
	*app
	dialog, title, head, problem, outcome, list, forget *dom.Element
	rows                                                map[string]*assumedRow
	asked                                               *session.Opening // the problem for which it last opened
}

type assumedRow struct {
	root, field, mark *dom.Element
	choices           []string
}

func newAssumed(a *app) *assumed {
	v := &assumed{
		app: a, dialog: newDialog("assumed", a.Redraw), title: dom.ByID("assumed-name"), problem: dom.ByID("assumed-problem"),
		outcome: dom.ByID("assumed-outcome"), list: dom.ByID("assumed-list"), rows: map[string]*assumedRow{},
		head:   dom.ByID("assumed-head"),
		forget: onClick("assumed-forget", func() { a.Assume(nil) }),
	}
	v.dialog.On("close", func(js.Value) {
		if a.Opening != nil && a.Opening.Problem != "" && !v.isOpen() {
			a.Abandon()
		}
	})
	return v
}

func (v *assumed) isOpen() bool { return v.dialog.Get("open").Bool() }

func (v *assumed) update(f frame) {
	o := v.Opening
	asking := o != nil && o.Problem != "" && o != v.asked
	if asking && !v.isOpen() {
		v.dialog.Call("showModal")
	}
	if !f.changed || !v.isOpen() {
		return
	}
	name, problem, outcome := "", "", ""
	switch {
	case o != nil && o.Problem != "":
		name, problem = o.Source.Name, sentence(strings.Replace(o.Problem, " ("+o.Asked+")", "", 1))
	case o != nil:
		name, outcome = o.Source.Name, "Reading…"
	case v.Data != nil:
		name, outcome = v.Data.Source.Name, "It was read as "+v.Described()
	}
	v.title.Text(name)
	v.head.Text(strings.Join(v.Head(), "\n")).Show(v.Head() != nil)
	v.problem.Text(problem)
	v.outcome.Text(outcome)
	v.showRows(v.Assumptions())
	if asking {
		v.asked = o
		if v.rows[o.Asked] != nil {
			v.rows[o.Asked].field.Call("focus")
		}
	}
}

func (v *assumed) showRows(all []recording.Assumption) {
	for key, row := range v.rows {
		row.root.Show(slices.ContainsFunc(all, func(a recording.Assumption) bool { return a.Key == key }))
	}
	var previous js.Value
	for _, a := range all {
		if v.rows[a.Key] == nil {
			v.rows[a.Key] = v.addRow(a, previous)
		}
		v.rows[a.Key].show(a, v.Opening != nil && v.Opening.Asked == a.Key)
		previous = v.rows[a.Key].root.Value
	}
	v.forget.Show(slices.ContainsFunc(all, func(a recording.Assumption) bool { return a.Given }))
}

func (v *assumed) addRow(a recording.Assumption, previous js.Value) *assumedRow {
	row := &assumedRow{root: v.list.Add("p", "")}
	if previous.Truthy() {
		previous.Call("after", row.root.Value)
	}
	row.root.Add("label", "").Text(a.Label).Attr("for", "assumed-"+a.Key)
	if a.Choices == nil {
		row.field = row.root.Add("input", "wide").Attr("type", "text").Attr("autocomplete", "off").Attr("spellcheck", "false")
	} else {
		row.field = row.root.Add("select", "")
	}
	row.mark = row.root.Add("small", "")
	row.field.Attr("id", "assumed-"+a.Key).On("change", func(js.Value) {
		v.Assume(recording.Options{a.Key: row.field.Get("value").String()})
	})
	return row
}

func (row *assumedRow) show(a recording.Assumption, asked bool) {
	choices := a.Choices
	if choices != nil && a.Value == "" {
		choices = append([]string{""}, choices...)
	}
	if !slices.Equal(choices, row.choices) {
		row.choices = choices
		row.field.Call("replaceChildren")
		for _, choice := range choices {
			row.field.Add("option", "").Text(choice).Attr("value", choice)
		}
	}
	row.field.Attr("aria-invalid", asked).Fill(a.Value)
	row.mark.Text(either(a.Given, "yours", ""))
}

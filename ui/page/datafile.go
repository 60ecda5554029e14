//go:build js

package main

import (
	"errors"
	"strings"
	"syscall/js"

	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
)

// dataFile takes a recording by the chooser or by a drop, and says which one is open.
type dataFile struct {
	*app
	root, start, panel, name, facts, notes *dom.Element
	reading, readingName, progress         *dom.Element
}

func newDataFile(a *app) *dataFile {
	v := &dataFile{
		app: a, root: dom.Root(), start: dom.ByID("data-start"), panel: dom.ByID("data"),
		name: dom.ByID("data-name"), facts: dom.ByID("data-facts"), notes: dom.ByID("data-notes"),
		reading: dom.ByID("data-reading"), readingName: dom.ByID("data-reading-name"), progress: dom.ByID("data-progress"),
	}
	chooser := dom.ByID("data-file")
	chooser.On("change", func(js.Value) {
		v.open(chooser.Get("files"))
		chooser.Set("value", "") // so that the same file can be chosen again once it is mended
	})
	for _, id := range [...]string{"data-choose", "data-other"} {
		onClick(id, func() { chooser.Call("click") })
	}
	onClick("data-example", func() { a.Load(jobs.ExampleName, nil, nil, nil) })
	onClick("data-stop", a.Abandon)
	v.takeDrops()
	return v
}

// takeDrops does so anywhere, or the browser would leave the page to show the file.
func (v *dataFile) takeDrops() {
	claim := func(event js.Value) bool {
		transfer := event.Get("dataTransfer")
		ours := transfer.Truthy() && transfer.Get("types").Call("includes", "Files").Bool() && !comesFrom(event, "#lesson-file")
		if ours {
			event.Call("preventDefault")
		}
		v.root.Class("dropping", ours && event.Get("type").String() == "dragover")
		return ours
	}
	dom.On(dom.Window, "dragover", func(event js.Value) { claim(event) })
	dom.On(dom.Window, "dragleave", func(js.Value) { v.root.Class("dropping", false) })
	dom.On(dom.Window, "drop", func(event js.Value) {
		if claim(event) {
			v.open(event.Get("dataTransfer").Get("files"))
		}
	})
}

func (v *dataFile) open(files js.Value) {
	switch {
	case files.Length() > 1:
		v.Complain(errors.New("a recording is one file with all of its cars. Drop one file at a time"))
	case files.Length() == 1:
		v.Load(nameOfFile(files.Index(0)), dom.Blob{Value: files.Index(0)}, nil, nil)
	}
}

func nameOfFile(blob js.Value) string {
	if name := blob.Get("name"); name.Type() == js.TypeString {
		return name.String()
	}
	return "The recording"
}

// awaitingData reports whether the view of a recording has none.
func (a *app) awaitingData() bool {
	return a.Scenario.View == scenario.ViewData && a.Data == nil && !a.Teaching
}

func (v *dataFile) update(f frame) {
	if !f.changed {
		return
	}
	v.root.Class("replaying", v.Replaying())
	v.start.Show(v.awaitingData())
	reading := v.Opening != nil && v.Opening.Problem == ""
	v.reading.Show(reading)
	if reading {
		v.readingName.Text("Reading " + v.Opening.Source.Name)
		v.progress.Prop("value", v.Opening.Share)
	}
	v.panel.Show(v.Replaying())
	if v.Replaying() {
		v.name.Text(v.Data.Source.Name)
		v.facts.Text(v.Described())
		v.notes.Text(strings.Join(v.Data.Notes, " "))
	}
}

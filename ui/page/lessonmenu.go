//go:build js

package main

import (
	"cmp"
	"errors"
	"fmt"
	"syscall/js"

	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/lesson"
)

// lessonMenu lists the lessons with the visitor's progress, and opens their own from a file.
type lessonMenu struct {
	*app
	dialog, list, problem *dom.Element
	entries               map[string]*dom.Element
	begun                 func()
}

func newLessonMenu(a *app, begun func()) *lessonMenu {
	v := &lessonMenu{
		app:     a,
		list:    dom.ByID("lesson-list"),
		problem: dom.ByID("lesson-problem"),
		entries: map[string]*dom.Element{},
		begun:   begun,
	}
	v.dialog = newDialog("lessons", v.fill)
	onClick("tour", func() { v.begin(lesson.Tour) })
	onClick("start-lecture", func() { v.begin(lesson.Lecture) })
	picker := dom.ByID("lesson-file")
	picker.On("change", func(js.Value) {
		if files := picker.Get("files"); files.Length() > 0 {
			v.read(files.Index(0))
		}
		picker.Set("value", "") // so that the same file can be chosen again once it is mended
	})
	return v
}

func (v *lessonMenu) fill() {
	v.problem.Text("")
	for i, name := range append(lesson.Names(), lesson.Own) {
		listed, err := v.guide.Load(name)
		if err != nil && name != lesson.Own {
			v.problem.Text(fmt.Sprintf("The lesson %s cannot be used: %v.", name, err))
		}
		if err != nil {
			continue
		}
		if v.entries[name] == nil {
			v.entries[name] = addEntry(v.dialog, v.list, "", "", func() { v.begin(name) }).Attr("data-name", name)
			v.entries[name].Add("small", "")
		}
		kind := cmp.Or(map[string]string{lesson.Tour: "Tour: ", lesson.Lecture: "Lecture: ", lesson.Own: "Your own: "}[name], fmt.Sprint(i, ". "))
		for part, text := range [...]string{kind + listed.Title, listed.Summary, describeProgress(v.guide.ProgressIn(name), listed)} {
			v.entries[name].Get("children").Index(part).Set("textContent", text)
		}
	}
}

func describeProgress(p lesson.Progress, of *lesson.Lesson) string {
	switch {
	case of.Lecture:
		return ""
	case p.Step > 1 && p.Phase != lesson.Recapping:
		return fmt.Sprintf("Go on at step %d of %d", p.Step, len(of.Steps))
	case p.Finished:
		return "✓ Finished"
	}
	return ""
}

func (v *lessonMenu) begin(name string) {
	chosen, err := v.guide.Load(name)
	if err != nil {
		v.Complain(err)
		return
	}
	v.guide.Begin(name, chosen)
	v.begun()
}

func (v *lessonMenu) read(file js.Value) {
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
		var warnings []error
		if !v.guide.BeginOwn(own) {
			warnings = append(warnings, errors.New("this browser does not let the page keep the lesson, so open the file again after a reload"))
		}
		if own.Warning != "" {
			warnings = append(warnings, errors.New(own.Warning))
		}
		v.begun()
		v.Complain(errors.Join(append(warnings, v.Problem)...))
	}, func(js.Value) { refuse("the browser could not read it") })
}

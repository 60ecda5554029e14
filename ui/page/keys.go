//go:build js

package main

import (
	"strings"
	"syscall/js"

	"ringroad/ui/internal/dom"
)

// keys are those that work wherever the focus is.
type keys struct {
	*app
	single *dom.Element // the switch for keys without Ctrl, which can get in the way of speech input
	// typing means that a box holds text that has not been entered, so Ctrl+Z is the box's own.
	typing bool
}

const singleKeysOff = "single keys off"

func listenToKeys(a *app) {
	k := &keys{app: a, single: dom.ByID("single-keys")}
	k.single.Set("checked", storage{}.Get(singleKeysOff) == "")
	k.single.On("change", func(js.Value) {
		storage{}.Set(singleKeysOff, either(k.single.Get("checked").Bool(), "", "yes"))
	})
	dom.On(dom.Window, "input", func(event js.Value) { k.typing = comesFrom(event, "input[type=text]") })
	dom.On(dom.Window, "change", func(js.Value) { k.typing = false })
	dom.On(dom.Window, "focusout", func(js.Value) { k.typing = false })
	dom.On(dom.Window, "keydown", func(event js.Value) {
		if act := k.actionOf(event); act != nil {
			event.Call("preventDefault")
			act()
		}
	})
}

func comesFrom(event js.Value, selector string) bool {
	target := event.Get("target")
	return target.Get("closest").Truthy() && !target.Call("closest", selector).IsNull()
}

func (k *keys) actionOf(event js.Value) func() {
	if event.Get("defaultPrevented").Bool() || event.Get("altKey").Truthy() || event.Get("key").Type() != js.TypeString {
		return nil
	}
	key := strings.ToLower(event.Get("key").String())
	if event.Get("ctrlKey").Bool() || event.Get("metaKey").Bool() {
		return k.historyAction(key, event)
	}
	act := k.lectureAction(key, event)
	if act == nil {
		act = k.pauseAction(key, event)
	}
	if act != nil && event.Get("repeat").Bool() {
		return func() {}
	}
	return act
}

func (k *keys) historyAction(key string, event js.Value) func() {
	switch {
	case k.typing || comesFrom(event, "textarea"):
		return nil
	case key == "y" || key == "z" && event.Get("shiftKey").Bool():
		return k.Redo
	case key == "z":
		return k.Undo
	}
	return nil
}

// lectureAction leaves the arrows to a control that uses them. A clicker's page keys always turn the page.
func (k *keys) lectureAction(key string, event js.Value) func() {
	if !k.lecturing() || comesFrom(event, "dialog") {
		return nil
	}
	arrowsAreFree := !comesFrom(event, "input, select")
	switch {
	case key == "pagedown" || arrowsAreFree && (key == "arrowright" || key == "arrowdown"):
		return k.guide.Forward
	case key == "pageup" || arrowsAreFree && (key == "arrowleft" || key == "arrowup"):
		return k.guide.Backward
	}
	return nil
}

func (k *keys) pauseAction(key string, event js.Value) func() {
	if !k.single.Get("checked").Bool() || comesFrom(event, "textarea, input.wide") {
		return nil
	}
	blankScreen := k.lecturing() && (key == "b" || key == ".") // a clicker's third button
	letter := (key == "k" || blankScreen) && !comesFrom(event, "input[type=text]")
	space := key == " " && !comesFrom(event, "button, summary, select, dialog, input:not([type=range])") && !k.scrolls()
	if letter || space {
		return func() { k.Play(!k.Playing) }
	}
	return nil
}

// scrolls reports whether the page is higher than the window, so that Space has work of its own.
func (k *keys) scrolls() bool {
	return dom.Root().Get("scrollHeight").Int() > dom.Window.Get("innerHeight").Int()
}

func (a *app) lecturing() bool { return a.guide.Lesson != nil && a.guide.Lesson.Lecture }

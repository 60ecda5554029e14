//go:build js

package main

import (
	"syscall/js"
	"time"

	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/lesson"
	"ringroad/ui/internal/panes"
	"ringroad/ui/internal/session"
	"ringroad/ui/internal/worker"
)

// Stepping may take this much of a frame. The rest is for drawing and for input.
const steppingBudget = 9 * time.Millisecond

// The worker starts this long after the page, so that the ring loads first.
const workerPauseMillis = 1500

// A view keeps a part of the page in step with the session.
type view interface {
	update(frame)
}

// frame tells the views what is new.
type frame struct {
	now time.Duration
	// changed is true if the session's revision is new. Otherwise only the cars have moved.
	changed bool
	// last is true if no frame follows, so nothing may be put off.
	last bool
}

// app runs the frames. It asks for one only while something moves or has changed.
type app struct {
	*session.Session
	host      js.Value
	enlarged  *enlarged
	guide     *lesson.Guide
	phone     *phone
	panes     map[string][]*panes.Pane // of each view
	views     []view
	reported  map[string]bool // the faults that frames have met
	onFrame   js.Func
	requested bool
	moving    bool
	unseen    bool // scrolled out of a course page
	previous  time.Duration
	revision  int
}

func startApp(host js.Value) error {
	a := &app{host: host, reported: map[string]bool{}}
	a.onFrame = dom.Callback(func(stamp js.Value) { a.frame(time.Duration(stamp.Float() * float64(time.Millisecond))) })
	jobs := worker.NewPool(host)
	var err error
	if a.Session, err = session.New(currentLink(), jobs, a.wake); err != nil {
		return err
	}
	dom.OnFault(a.showFault)
	a.Playing = true
	dom.Attempt(func() { a.Playing = !prefersStillness() })
	newDialog("unsaved", nil) // assets/download.js fills it
	a.guide, a.panes = lesson.NewGuide(a.Session, storage{}), panes.Views()
	a.enlarged, a.phone = newEnlarged(a), newPhone(a)
	settingsGrip().onDrag = a.Drag
	dom.ByID("menu").Prop("inert", false)
	listenToKeys(a)
	// The lesson and the panes come before the ring, as they decide what it shows.
	a.views = []view{
		newLessons(a), newDisplay(a), a.phone, newMenu(a), newControls(a), newPlayback(a),
		newDataFile(a), newAssumed(a), newReplay(a), newFitPanel(a), newViews(a),
		newRing(a, host.Get("showScene")), newJamMarks(a), newDetector(a), newActions(a), newWords(a),
		a.enlarged, newPresets(a), newShare(a), newHelp(a), newProblem(a), newAddress(a),
	}
	dom.ByID("loading").Show(false)
	dom.ByID("app").Show(true)
	a.draw(0, false)
	dom.ByID("app").OnSight(func(seen bool) {
		a.unseen = !seen
		a.wake()
	})
	dom.OnDensity(a.wake)
	dom.Window.Call("setTimeout", dom.Callback(func(js.Value) { jobs.Prepare() }), workerPauseMillis)
	host.Call("connect", scriptingEngine(a, jobs))
	return nil
}

func (a *app) wake() {
	if !a.requested {
		a.requested = dom.Attempt(func() { dom.Window.Call("requestAnimationFrame", a.onFrame) })
	}
}

func (a *app) frame(now time.Duration) {
	a.requested = false
	seconds := 0.0
	if a.moving {
		seconds = (now - a.previous).Seconds()
	}
	a.previous, a.moving = now, false
	a.shielded(func() { a.moving = a.Frame(seconds, budget()) && !a.unseen })
	a.draw(now, !a.moving)
	if a.moving {
		a.wake()
	}
}

func (a *app) draw(now time.Duration, last bool) {
	f := frame{now: now, changed: a.revision != a.Revision, last: last}
	a.revision = a.Revision
	for _, v := range a.views {
		a.shielded(func() { v.update(f) })
	}
}

// budget returns a function that reports whether the time for stepping has run out.
func budget() func() bool {
	began := time.Now()
	return func() bool { return time.Since(began) > steppingBudget }
}

// throttle limits how often something follows the running ring.
type throttle struct{ last time.Duration }

func (t *throttle) due(f frame, every time.Duration) bool {
	if !f.changed && !f.last && f.now-t.last < every {
		return false
	}
	t.last = f.now
	return true
}

// either picks what a control shows.
func either[T any](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}

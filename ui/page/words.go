//go:build js

package main

import (
	"math"
	"strconv"
	"time"

	"ringroad/internal/palette"
	"ringroad/ui/internal/dom"
)

// words is the text in and below the ring.
type words struct {
	*app
	headline, detail, unphysical            *dom.Element
	verdict, verdictHeadline, verdictDetail *dom.Element
	hint, announcer, works, watched         *dom.Element
	legendEnd, advice, key, likeness        *dom.Element
	ticks                                   throttle
}

func newWords(a *app) *words {
	dom.ByID("legend-scale").Style("background", palette.Speeds.Gradient())
	return &words{
		app: a, headline: dom.ByID("status-headline"), detail: dom.ByID("status-detail"), unphysical: dom.ByID("unphysical"),
		verdict: dom.ByID("verdict"), verdictHeadline: dom.ByID("verdict-headline"), verdictDetail: dom.ByID("verdict-detail"),
		hint: dom.ByID("ring-hint"), announcer: dom.ByID("announcer"), works: dom.ByID("works-label"), watched: dom.ByID("watched-label"),
		legendEnd: dom.ByID("legend-end"), advice: dom.ByID("verdict-advice"), key: dom.ByID("ring-key"), likeness: dom.ByID("likeness"),
	}
}

func (w *words) update(f frame) {
	if f.changed {
		verdict := w.RingVerdict()
		w.verdict.Prop("className", string(verdict.Tone)).Attr("aria-busy", verdict.Stale)
		w.verdictHeadline.Text(verdict.Headline)
		w.advice.Text(verdict.Advice)
		w.verdictDetail.Text(verdict.Detail)
		if w.Teaching { // the lesson's card speaks
			w.announcer.Text("")
		} else if !verdict.Stale { // only the headline, whose words do not change with every number
			w.announcer.Text(verdict.Headline)
		}
		w.works.Show(w.Scenario.Eps > 0 && !w.Replaying()).Class("lowered", math.Abs(w.Scenario.Detector-0.5) < 0.09)
		w.watched.Text(w.watchedCar())
		w.legendEnd.Text(w.FullSpeedInWords())
		w.showLikeness()
	}
	w.key.Show(w.Marks.Watched || w.Replaying())
	if w.ticks.due(f, 400*time.Millisecond) {
		status := w.Status()
		w.headline.Text(status.Headline)
		if w.guide.HidesDirection() {
			status.Detail = status.Undirected
		}
		w.detail.Text(status.Detail)
		w.unphysical.Text(status.Unphysical)
		if w.Blurred() {
			w.hint.Text("At this playback speed, fast cars blur into streaks.")
		} else {
			w.hint.Text("Tap a car to brake it. Hold to keep it stopped.")
		}
	}
}

func (w *words) watchedCar() string {
	if w.Replaying() {
		return "car " + w.Recording().Cars[w.Data.Car].Name
	}
	return "watched car " + strconv.Itoa(w.Scenario.Watch)
}

// showLikeness keeps saying whether the drivers do what was recorded, while they run on the recording's ring.
func (w *words) showLikeness() {
	shown := w.OnRecordedRing() && !w.Replaying()
	w.likeness.Show(shown)
	if shown {
		verdict := w.Likeness()
		w.likeness.Text(verdict.String()).Prop("className", string(verdict.Tone)).Attr("aria-busy", verdict.Stale)
	}
}

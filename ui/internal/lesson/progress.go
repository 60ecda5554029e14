package lesson

import (
	"encoding/json"

	"ringroad/internal/scenario"
)

// Store keeps texts from one visit to the next. A missing one is "".
type Store interface {
	Get(key string) string
	// Set reports false if the text could not be kept.
	Set(key, value string) bool
}

// Own is the name of the lesson from the visitor's file.
const Own = scenario.None

const ownText = "own lesson"

// Progress is how far a visitor has come in a lesson.
type Progress struct {
	// Step is 0 unless they are in the middle of it.
	Step     int
	Phase    Phase
	Finished bool
}

// ProgressIn returns what is remembered of a lesson.
func (g *Guide) ProgressIn(name string) (p Progress) {
	if json.Unmarshal([]byte(g.store.Get("lesson "+name)), &p) != nil {
		return Progress{}
	}
	return p
}

func (g *Guide) remember() {
	finished := g.ProgressIn(g.name).Finished || g.Phase == Recapping
	text, _ := json.Marshal(Progress{g.number, g.Phase, finished}) // it holds only plain values
	g.store.Set("lesson "+g.name, string(text))
}

// Load returns a built-in lesson, or the last one from a file.
func (g *Guide) Load(name string) (*Lesson, error) {
	if name == Own {
		return Parse([]byte(g.store.Get(ownText)))
	}
	return BuiltIn(name)
}

// BeginOwn starts a lesson from a file, and reports whether it will outlast a reload.
func (g *Guide) BeginOwn(lesson *Lesson) (kept bool) {
	g.store.Set("lesson "+Own, "")
	kept = g.store.Set(ownText, lesson.source)
	if !kept {
		g.store.Set(ownText, "") // or an older one would come back
	}
	g.Begin(Own, lesson)
	return kept
}

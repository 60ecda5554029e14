// Package lesson reads lessons from data files, and guides a visitor through one.
package lesson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"ringroad/assets"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/panes"
	"ringroad/ui/internal/session"
)

// LargestFile is the most bytes that a lesson may have.
const LargestFile = 256 << 10

const newestFormat, mostSteps = 2, 99

// Lesson is a file's content. docs/teaching.md describes it.
type Lesson struct {
	Format         int
	Title, Summary string
	Steps          []Step
	// Recap is said after the last step.
	Recap string
	// Lecture means that one person clicks through it for a class, and the page does each step itself.
	Lecture bool
	// Warning says what had to be guessed in reading the file.
	Warning string `json:"-"`

	source string
}

// Step asks for a prediction, has the visitor do something, waits for its effect, and explains it.
type Step struct {
	// Open is a link that restarts the ring, and Set one that acts on it as it runs.
	Open, Set string
	// Again is a link that brings back what the earlier steps left on the road, after a reload or a reset.
	Again   string
	Ask     string
	Choices []string
	Answer  int // counted from 1
	// Do tells the visitor what to do, and Act is the same for the page to do.
	Do, Act string
	// The step is done once Until has held for the model time For.
	Until   []Condition
	For     float64
	Explain string

	// Pane is the ID of the one pane on show, if any. AskPane stands in for it during the question, if it would give the answer away.
	Pane, AskPane string
	// Target is a range of the setting in Act that is sure to work. It is marked on the slider.
	Target []float64
	// Calm keeps the ring undisturbed until the visitor acts, and Compare keeps ghosts of the curves from before that.
	Calm, Compare bool
	// Freeze pauses the ring at the explanation, so that it does not answer the next question.
	Freeze bool
}

// actions are what Act can name instead of a link.
var actions = map[string]func(*session.Session){
	"brake": (*session.Session).Tap, "limit": (*session.Session).ToggleLimit, "pace": (*session.Session).TogglePaceCar,
}

// Names lists the built-in lessons in order.
func Names() (names []string) {
	for _, choice := range scenario.Lookup("lesson").Choices[1:] {
		names = append(names, choice.Value)
	}
	return names
}

// BuiltIn returns the lesson that the key "lesson" names.
func BuiltIn(name string) (*Lesson, error) {
	for _, choice := range scenario.Lookup("lesson").Choices {
		if data, err := assets.Lessons.ReadFile(choice.Label); choice.Value == name && err == nil {
			return Parse(data)
		}
	}
	return nil, fmt.Errorf("there is no lesson %q", name)
}

// Parse reads a lesson's file, and names the first thing that is wrong with it.
func Parse(data []byte) (*Lesson, error) {
	if len(data) > LargestFile {
		return nil, errors.New("it is larger than 256 KB")
	}
	data, warning, err := asUTF8(data)
	if err != nil {
		return nil, err
	}
	if len(bytes.TrimSpace(data)) == 0 {
		return nil, errors.New("it is empty")
	}
	var version struct{ Format int }
	if err := json.Unmarshal(data, &version); err != nil {
		return nil, locate(err, data)
	}
	if version.Format == 0 {
		return nil, fmt.Errorf(`it needs "format": %d`, newestFormat)
	}
	if version.Format < 0 || version.Format > newestFormat {
		return nil, fmt.Errorf("it has format %d, and this page knows formats 1 to %d", version.Format, newestFormat)
	}
	lesson, decoder := &Lesson{Warning: warning, source: string(data)}, json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(lesson); err != nil {
		return nil, locate(err, data)
	}
	if lesson.Title == "" || len(lesson.Steps) == 0 || len(lesson.Steps) > mostSteps {
		return nil, fmt.Errorf("it needs a title, and from 1 to %d steps", mostSteps)
	}
	s := scenario.Default()
	for i := range lesson.Steps {
		step := &lesson.Steps[i]
		step.Act = strings.TrimSpace(step.Act)
		if s, err = step.check(s); err == nil && lesson.Format > 1 {
			_, err = inUnits(fmt.Sprint(step.Ask, step.Choices, step.Do, step.Explain), units.System{})
		}
		if err != nil {
			return nil, fmt.Errorf("step %d: %w", i+1, err)
		}
	}
	return lesson, nil
}

// check returns the scenario after the step, as far as its links tell.
func (step Step) check(s scenario.Scenario) (scenario.Scenario, error) {
	for _, id := range [...]string{step.Pane, step.AskPane} {
		if id != "" && panes.Named(panes.Views(), id) == nil {
			return s, fmt.Errorf("there is no pane %q", id)
		}
	}
	switch {
	case step.Ask == "" || step.Do == "" || step.Explain == "" || len(step.Until) == 0:
		return s, errors.New("it needs ask, do, until and explain")
	case step.Target != nil && (len(step.Target) != 2 || step.Target[0] > step.Target[1] || len(step.Settings()) != 1):
		return s, errors.New("its target needs a lower and an upper end, and an act that changes one setting")
	case len(step.Choices) < 2 || len(step.Choices) > 6 || step.Answer < 1 || step.Answer > len(step.Choices):
		return s, errors.New("it needs 2 to 6 choices, and the answer's number among them, counted from 1")
	case slices.ContainsFunc(step.Until, func(c Condition) bool { return c.read == nil }):
		return s, errors.New("one of its conditions is empty")
	}
	s, err := step.scenarioAfter(s)
	if err == nil {
		_, err = s.With(changesIn(step.Again))
	}
	if err == nil && actions[step.Act] == nil {
		s, err = s.With(changesIn(step.Act))
	}
	return s, err
}

// scenarioAfter applies Open and Set.
func (step Step) scenarioAfter(s scenario.Scenario) (scenario.Scenario, error) {
	var err error
	if step.Open != "" {
		before := s
		s, err = s.Afresh().With(changesIn(step.Open))
		s = s.InUnitsOf(before)
	}
	if err == nil {
		s, err = s.With(changesIn(step.Set))
	}
	return s, err
}

// Settings returns the keys that the visitor is to change.
func (step Step) Settings() (keys []string) {
	if actions[step.Act] == nil {
		keys = slices.Collect(maps.Keys(changesIn(step.Act)))
	}
	for _, c := range step.Until {
		if c.setting != nil && step.Target == nil && actions[step.Act] == nil {
			keys = append(keys, c.setting.Key)
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

// Range returns the values of a setting that the step asks for: its target, or else what its conditions allow.
func (step Step) Range(key string) (low, high float64, given bool) {
	if step.Target != nil {
		return step.Target[0], step.Target[1], true
	}
	low, high = math.Inf(-1), math.Inf(1)
	for _, c := range step.Until {
		if c.setting == nil || c.setting.Key != key {
			continue
		}
		given = true
		if !c.compare(math.Inf(-1), c.value) {
			low = max(low, c.value)
		}
		if !c.compare(math.Inf(1), c.value) {
			high = min(high, c.value)
		}
	}
	return low, high, given
}

// changesIn takes a link as Share gives it, or only its keys.
func changesIn(link string) scenario.Changes {
	if _, fragment, whole := strings.Cut(link, "#"); whole {
		link = fragment
	}
	changes := scenario.ChangesIn(link)
	for _, key := range [...]string{"v", "lesson", "step"} {
		delete(changes, key)
	}
	return changes
}

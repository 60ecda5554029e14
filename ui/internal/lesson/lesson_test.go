package lesson

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/sessiontest"
)

type visitor struct {
	*Guide
	worker *sessiontest.Worker
}

// wait plays for up to so many seconds at the lesson's own speed, and returns how long the step took to be noticed.
func (g visitor) wait(seconds float64) (took float64) {
	for phase := g.Phase; took < seconds && g.Phase == phase; took += 0.05 {
		g.session.Frame(0.05, func() bool { return false })
		g.Update()
		g.worker.Finish()
	}
	return took
}

// memory is a store that lasts as long as a test.
type memory map[string]string

func (m memory) Get(key string) string { return m[key] }

func (m memory) Set(key, value string) bool {
	m[key] = value
	return true
}

// visit opens a link with a worker that answers only what a verdict needs.
func visit(t *testing.T, link string, store memory) visitor {
	s, worker := sessiontest.Open(t, link)
	worker.Ignore = []string{jobs.LastingJob}
	v := visitor{NewGuide(s, store), worker}
	v.Update()
	return v
}

// setTo does the step as the page would if share is negative, and else with a value from its target.
func (g visitor) setTo(share float64) {
	step, _ := g.Step()
	if step.Target == nil || share < 0 {
		g.Act()
		return
	}
	g.session.Input(scenario.Changes{step.Settings()[0]: step.Target[0] + share*(step.Target[1]-step.Target[0])})
}

func TestEveryLessonPlaysThroughAtBothEndsOfItsTargets(t *testing.T) {
	for _, name := range Names() {
		// How long the visitor reads decides where the cars are.
		for pause, share := range map[float64]float64{0.3: 0, 4: -1, 11: 1} {
			g := visit(t, "lesson="+name, memory{})
			for s := g.session; g.Phase != Recapping; g.Next() {
				step, number := g.Step()
				g.wait(pause)
				g.Predict(step.Answer)
				if step.Act != "" && !g.Lesson.Lecture {
					if g.wait(pause); g.Phase != Doing || g.Ready() {
						t.Fatalf("%s, step %d: done before the visitor has acted", name, number)
					}
					g.setTo(share)
				}
				took := g.wait(40)
				if g.Phase != Explaining || s.Problem != nil || !g.Ready() || s.Status().Unphysical != "" {
					t.Errorf("%s, step %d, at %v: not noticed in %.0f s: %+v, %v", name, number, share, took, s.Run.Traffic(), s.Problem)
				}
				t.Logf("%s, step %d, at %v: %.0f s", name, number, share, took)
				if g.wait(2); s.Scene().Blurred() {
					t.Errorf("%s, step %d ends on streaks", name, number)
				}
			}
		}
	}
}

func TestEveryStepCanBeTakenUpAgain(t *testing.T) {
	for _, name := range Names() {
		lesson, err := BuiltIn(name)
		for number := 1; err == nil && number <= len(lesson.Steps); number++ {
			g := visit(t, fmt.Sprintf("lesson=%s&step=%d&n=3&L=100", name, number), memory{})
			g.Retry()
			g.wait(5)
			if g.Predict(1); !lesson.Lecture {
				g.Act()
			}
			if g.wait(40); g.Phase != Explaining {
				t.Errorf("%s, step %d: %+v", name, number, g.session.Run.Traffic())
			}
		}
	}
}

func TestAValueBeyondTheTargetCountsIfItWorks(t *testing.T) {
	for length, works := range map[float64]bool{32.5: true, 49: true, 60: false, 20: false} {
		g := visit(t, "lesson=nothing&step=2&L=70&kick=0.1&speed=50", memory{})
		g.Predict(1)
		g.session.Input(scenario.Changes{"L": length})
		if g.wait(60); (g.Phase == Explaining) != works || strings.Contains(g.Miss(), "too") {
			t.Errorf("L = %v: phase %d, %q", length, g.Phase, g.Miss())
		}
	}
}

func TestProgressAndAnOwnLessonOutliveAReload(t *testing.T) {
	store := memory{}
	g := visit(t, "speed=2&units=real&theme=dark", store)
	own, _ := Parse([]byte(format1(t)))
	g.BeginOwn(own)
	g.Predict(1)
	g.Act()
	again := visit(t, g.session.Scenario.Link(), store)
	if s := again.session.Scenario; again.Lesson == nil || again.Lesson.Title != own.Title || s.L != 70 || !s.System().Real() || s.Theme != "dark" {
		t.Fatalf("got %+v at %s", again.Lesson, s.Link())
	}
	if stranger := visit(t, g.session.Scenario.Link(), memory{}); stranger.Lesson != nil || stranger.session.Problem != nil {
		t.Errorf("another browser gets %+v, %v", stranger.Lesson, stranger.session.Problem)
	}
	g.Next()
	if g.Next(); g.Lesson != nil || g.session.Scenario.Speed != 2 || !again.ProgressIn(Own).Finished {
		t.Errorf("left at %s, with %v", g.session.Scenario.Link(), store)
	}
	if g.session.Undo(); g.session.Scenario.Link() != "v=1&speed=2&units=real&theme=dark" {
		t.Errorf("undone to %s", g.session.Scenario.Link())
	}
}

func TestNumbersInTextsFollowTheUnits(t *testing.T) {
	const text = "From {length 44} to {time 2}."
	metric := scenario.Default()
	metric.Units = scenario.UnitsReal
	for format, want := range map[int]string{1: text, 2: "From 230\u00a0m to 0.84\u00a0s."} {
		if got := (&Lesson{Format: format}).Say(text, metric.System()); got != want {
			t.Errorf("format %d: got %q", format, got)
		}
	}
}

func format1(t testing.TB) string {
	data, err := os.ReadFile("testdata/format1.json")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// Teachers keep files like this one. It must open in every release.
func TestAFileOfFormat1AsEditorsSaveIt(t *testing.T) {
	text, wide := format1(t), []byte{0xff, 0xfe}
	for _, r := range text {
		wide = append(wide, byte(r), byte(r>>8))
	}
	for _, data := range []string{text, "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"), string(wide)} {
		if lesson, err := Parse([]byte(data)); err != nil || lesson.Title != "Fußgängers’ <b>view</b>" || len(lesson.Steps[0].Until) != 2 || lesson.Steps[0].For != 5 {
			t.Errorf("got %+v, %v", lesson, err)
		}
	}
}

// This is the manual's example.
func TestAFileOfFormat2Plays(t *testing.T) {
	data, err := os.ReadFile("testdata/format2.json")
	if manual, _ := os.ReadFile("../../../docs/teaching.md"); err != nil || !strings.Contains(string(manual), string(data)) {
		t.Fatal("the manual has another example", err)
	}
	own, err := Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	g := visit(t, "units=real", memory{})
	if g.BeginOwn(own); !strings.Contains(g.Card().Text, "366\u00a0m") {
		t.Errorf("it asks %q", g.Card().Text)
	}
	g.Predict(2)
	g.Act()
	if g.wait(40); g.Phase != Explaining {
		t.Errorf("it is in phase %d", g.Phase)
	}
}

func TestAFaultyFileIsToldWhatIsWrong(t *testing.T) {
	for change, want := range map[[2]string]string{
		{`"format": 1`, `"format": 3`}: "format 3", {`"for": 5`, `"pane": "hopff"`}: "no pane", {`"answer": 1`, `"answer": 3`}: "step 1: it needs 2 to 6", {`"answer": 1`, `"answer": "1"`}: "line 11",
		{`"for"`, `"four"`}: `"four"`, {"jams", "jms"}: "jms >= 1", {"L=44", "L=-4"}: "step 1: Ring length", {`"steps": [`, `"steps": [,`}: "line 5", {`"L <= 46"`, "null"}: "empty",
	} {
		if _, err := Parse([]byte(strings.Replace(format1(t), change[0], change[1], 1))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", change, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(format1(f)))
	f.Fuzz(func(t *testing.T, data []byte) {
		if lesson, err := Parse(data); err == nil {
			s, _ := sessiontest.Open(t, "")
			g := NewGuide(s, memory{})
			g.Begin(scenario.None, lesson)
			g.Predict(1)
			if g.Update(); g.Lesson != lesson {
				t.Error("the lesson was dropped")
			}
		}
	})
}

package lesson

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/sessiontest"
)

// wait plays for up to so many seconds at the lesson's own speed, and returns how long the step took to be noticed.
func wait(g *Guide, seconds float64) (took float64) {
	for ; took < seconds && g.Phase != Explaining; took += 0.05 {
		g.session.Frame(0.05, func() bool { return false })
		g.Update()
	}
	return took
}

func TestEveryLessonPlaysThrough(t *testing.T) {
	for _, choice := range scenario.Lookup("lesson").Choices[1:] {
		for _, pause := range []float64{0.3, 4, 11} { // how long the visitor reads decides where the cars are
			s, _ := sessiontest.Open(t, "lesson="+choice.Value)
			g := NewGuide(s)
			for g.Update(); g.Lesson != nil; g.Next() {
				step, number := g.Step()
				wait(g, pause)
				g.Predict(step.Answer)
				if wait(g, pause); g.Phase != Doing || g.Ready() {
					t.Fatalf("%s, step %d: done before the visitor has acted", choice.Value, number)
				}
				g.Act()
				if took := wait(g, 30); g.Phase != Explaining || s.Problem != nil || !g.Ready() || s.Run.Traffic().Collision {
					t.Fatalf("%s, step %d: not noticed in %.0f s: %+v, %v", choice.Value, number, took, s.Run.Traffic(), s.Problem)
				} else if pause == 4 {
					t.Logf("%s, step %d: %.0f s", choice.Value, number, took)
				}
			}
		}
	}
}

func TestEveryStepCanBeTakenUpAgain(t *testing.T) {
	for _, choice := range scenario.Lookup("lesson").Choices[1:] {
		lesson, err := BuiltIn(choice.Value)
		for number := 1; err == nil && number <= len(lesson.Steps); number++ {
			s, _ := sessiontest.Open(t, fmt.Sprintf("lesson=%s&step=%d&n=3&L=100", choice.Value, number))
			g := NewGuide(s)
			g.Update()
			g.Retry()
			if wait(g, 5); lesson.Steps[number-1].Again != "" && s.Run.Traffic().Jams == 0 {
				t.Errorf("%s, step %d: the jam is not back", choice.Value, number)
			}
			g.Predict(1)
			g.Act()
			if wait(g, 40); g.Phase != Explaining {
				t.Errorf("%s, step %d: %+v", choice.Value, number, s.Run.Traffic())
			}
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

func TestAFaultyFileIsToldWhatIsWrong(t *testing.T) {
	for change, want := range map[[2]string]string{
		{`"format": 1`, `"format": 2`}: "format 2", {`"answer": 1`, `"answer": 3`}: "step 1: it needs 2 to 6", {`"answer": 1`, `"answer": "1"`}: "line 11",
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
			g := NewGuide(s)
			g.Begin(scenario.None, lesson)
			g.Predict(1)
			if g.Update(); g.Lesson != lesson {
				t.Error("the lesson was dropped")
			}
		}
	})
}

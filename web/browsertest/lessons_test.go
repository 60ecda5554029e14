//go:build !js

package browsertest

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"ringroad/internal/scenario"
)

func TestALessonNoticesWhatHappensAndOutlivesAReload(t *testing.T) {
	t.Parallel()
	p := openPrivately(t)
	p.click("#open-lessons")
	p.click("[data-name=nothing]")
	p.click("#lesson-buttons button")
	p.says("#lesson", "Now try it")
	p.do(chromedp.MouseClickXY(p.onRing(0.3)))
	p.says("#lesson", "Not as you guessed")
	p.click("#lesson-buttons button")
	p.until("location.hash.includes('step=2')")
	p.do(chromedp.Reload())
	p.says("#lesson-dots", "●●○○")
	p.click("#lesson-buttons > :nth-child(2)")
	p.enter("#lesson-box-L", "33")
	p.says("#lesson", "As you guessed")
	p.click("#lesson-leave")
	p.until("document.querySelectorAll('#panes .pane:not([hidden])').length === 4 && ringroad.get().L === 33 && ringroad.get().speed === 5")
}

func TestATeachersOwnLessonStaysText(t *testing.T) {
	t.Parallel()
	p, faulty := openPrivately(t), filepath.Join(t.TempDir(), "mine.json")
	good, err := filepath.Abs("../../ui/internal/lesson/testdata/format1.json")
	if err != nil || os.WriteFile(faulty, []byte("{\n\"format\": 1,,}"), 0o600) != nil {
		t.Fatal("cannot write the file", err)
	}
	p.click("#open-lessons")
	p.do(chromedp.SetUploadFiles("#lesson-file", []string{faulty}))
	p.says("#lesson-problem", "“mine.json” cannot be used: line 2")
	p.do(chromedp.SetUploadFiles("#lesson-file", []string{good}))
	p.says("#lesson-title", "<b>view</b>")
	p.click("#lesson-buttons button")
	p.says("#lesson-buttons", "Do it for me")
	p.click("#lesson-buttons button")
	p.says("#lesson", "It does.")
	p.do(chromedp.Reload())
	p.says("#lesson-title", "<b>view</b>")
}

// stepIsInSight holds if the ring, any pane and the card all lie in the window, with no more than one pane or slider.
const stepIsInSight = fitsTheWindow + ` && ['ring', 'lesson', 'analysis'].every(id => {
	const box = document.getElementById(id).getBoundingClientRect();
	return box.top >= 0 && box.bottom <= innerHeight;
}) && ['.pane', 'input[type=range]'].every(kind => [...document.querySelectorAll(kind)].filter(e => e.checkVisibility()).length <= 1)`

func TestEveryStepOfEveryLessonFitsEveryScreen(t *testing.T) {
	t.Parallel()
	p := openPrivately(t)
	for _, lesson := range scenario.Lookup("lesson").Choices[1:] {
		p.run(fmt.Sprintf("ringroad.set({lesson: %q, step: 0})", lesson.Value))
		p.until("ringroad.get().step === 1 && document.getElementById('lesson-dots').textContent.startsWith('●○')")
		for step := range len([]rune(p.text("#lesson-dots"))) {
			p.run(fmt.Sprintf("(ringroad.set({step: %d}), new Promise(requestAnimationFrame))", step+1))
			p.run("(document.getElementById('lesson-retry').click(), ringroad.pause())")
			for _, phase := range []string{"the question", "the task"} {
				for _, size := range screens {
					p.resize(size)
					if !evaluate[bool](p, stepIsInSight) {
						t.Errorf("%s, step %d: %s does not fit %v", lesson.Value, step+1, phase, size)
					}
				}
				p.run("(document.querySelector('#lesson-buttons button').click(), ringroad.pause())")
			}
		}
	}
}

func TestAClickerLeadsThroughTheLecture(t *testing.T) {
	t.Parallel()
	const verdictShows = "getComputedStyle(document.getElementById('verdict')).visibility === 'visible'"
	p := openPrivately(t)
	p.more("#start-lecture")
	p.says("#lesson", "Can there be a jam?")
	p.expect("!(" + verdictShows + ")")
	p.do(chromedp.KeyEvent(kb.PageDown), chromedp.KeyEvent(kb.ArrowRight))
	p.says("#lesson", "One jam has formed")
	p.expect(verdictShows)
	p.do(chromedp.KeyEvent("k"))
	p.says("#play", "Play")
	p.do(chromedp.KeyEvent(kb.PageDown))
	p.says("#lesson", "eases off")
	p.do(chromedp.KeyEvent(kb.PageUp))
	p.says("#lesson", "Can there be a jam?")
}

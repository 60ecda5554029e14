//go:build !js

package browsertest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"ringroad/internal/recording/recordingtest"
)

var recordedRing, _ = recordingtest.Ring(recordingtest.Jam)

func (p page) drop(name, text string) {
	p.run(fmt.Sprintf(`(files => {
		files.items.add(new File([%q], %q));
		document.body.dispatchEvent(new DragEvent('drop', {dataTransfer: files, bubbles: true, cancelable: true}));
	})(new DataTransfer())`, text, name))
}

func TestARecordingIsWatchedFittedAndPutOnTheRing(t *testing.T) {
	t.Parallel()
	p, path := open(t, "view=data"), filepath.Join(t.TempDir(), "ring.csv")
	if err := os.WriteFile(path, []byte(recordingtest.CSV(recordedRing)), 0o600); err != nil {
		t.Fatal(err)
	}
	p.box("#data-choose")
	p.do(chromedp.SetUploadFiles("#data-file", []string{path}))
	p.says("#data", "12 cars on a ring of 130\u00a0m")
	p.says("#status-detail", "Jams move backwards")
	p.until("ringroad.state().t > 1 && ringroad.state().x.length === 12")
	p.click("#replay-now")
	p.until("Math.abs(ringroad.state().t - 30) < 1")

	p.click("#fit-headways")
	p.says("#fit-free", "0.70 ± ")
	p.says("#verdict", "These drivers make the recorded jam")
	p.until("!document.querySelector('.pane[aria-busy=true]') && " + clipped + ".length === 0")
	p.click("#fit-ring")
	p.says("#likeness", "make the recorded jam")
	p.says("#pane-hopf", "When do jams form?")
	p.enter("#box-params\\.a", "2.8")
	p.says("#likeness", "do not make the recorded jam")
}

func TestADroppedFileAsksAndItsNamesStayText(t *testing.T) {
	t.Parallel()
	platoon := recordingtest.Platoon(recordedRing, 3)
	platoon.Cars[1].Name = "<img src=x onerror=alert(1)>"
	p := open(t, "")
	p.drop("<i>.csv", strings.Replace(recordingtest.CSV(platoon), "time", "<b>aika</b>", 1))
	p.says("#assumed-problem", "“<i>.csv” cannot be read: it is not clear which column holds the time")
	p.expect("ringroad.get().view === 'onset' && document.activeElement.id === 'assumed-time'")
	p.run("(menu => { menu.value = '<b>aika</b>'; menu.dispatchEvent(new Event('change')) })(document.activeElement)")
	p.says("#assumed-outcome", "3 cars on an open road")
	p.click("#assumed .close")
	p.says("#ring-key", "<img src=x")
	p.says("#pane-likeness", "Does the swing grow?")
	p.expect("!document.querySelector('main img, dialog img, #assumed b, #data i')")

	p.drop("letter.txt", "Dear reader")
	p.says("#problem", "no table of numbers")
	p.says("#data-name", "<i>.csv")
}

func TestAScriptLoadsAndFitsEvenAfterTheWorkerHasDied(t *testing.T) {
	t.Parallel()
	p := prepared(t, withCores(2)+noteJobs).visit(chromium.WithoutStage)
	p.run(fmt.Sprintf("(ringroad.pause(), window.file = new Blob([%q]))", strings.Replace(recordingtest.CSV(recordedRing), "time", "aika", 1)))
	p.expect("await ringroad.compute('fit', {}, {free: ['alpha']}).catch(error => error.message.includes('no recording'))")
	p.expect("await ringroad.load(file).then(() => false, error => error.message.includes('(time)')) && !document.querySelector('dialog[open]')")
	p.expect("await ringroad.load('text').then(() => false, error => error instanceof TypeError)")
	p.expect("await ringroad.load(file, {time: 'aika'}).then(got => got.cars === 12 && got.ring && got.L === 130 && got.jamSpeed < 0)")
	p.run("(ringroad.set({view: 'onset'}), workers[0].terminate(), workers[0].dispatchEvent(new ErrorEvent('error')))")
	p.expect("Math.abs((await ringroad.compute('fit', {law: 'idm', params: {a: 0.7, b: 2, s0: 2.2}}, {free: ['T']})).params.T - 1.1) < 0.005")
}

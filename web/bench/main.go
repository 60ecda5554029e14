//go:build !js

// Command bench measures the built page in Chromium, and prints one table.
package main

import (
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/performance"
	"github.com/chromedp/chromedp"

	"ringroad/web/internal/browser"
)

var (
	//go:embed measure.js
	measureScript string
	//go:embed baseline.js
	baselineScript string
	//go:embed recording.js
	recordingScript string
	//go:embed memory.js
	memoryScript string
)

var cores = flag.Int("cores", 0, "tell the page that there are so many cores, which decides its number of workers")

// A row opens a link, and evaluates a call of measure.js that gives the figure as text.
type row struct{ what, link, call, target string }

const (
	everyTerm  = "&ov=tanh&aggression=1&tmin=0.5"
	seidel     = `n: 10, ov: "tanh", alpha: 1, delay: 0`
	seidelLink = "n=10&ov=tanh&alpha=1&delay=0"
	sternLink  = "law=idm&L=260&auto=1"
	helbing    = `n: 100, ov: "step", alpha: 1, delay: 0`
	orosz      = "alpha: 1, delay: 1"
)

var rows = []row{
	{"Drag of L, n = 22", "", `withoutRing(); drag("L", 30, 70)`, "8 ms"},
	{"Drag of the delay, n = 22", "", `withoutRing(); drag("delay", 0, 2)`, "8 ms"},
	{"Drag of L, n = 100", "n=100&L=200", `withoutRing(); drag("L", 130, 320)`, "8 ms"},
	{"Drag of the sensitivity, n = 100", "n=100&L=200", `withoutRing(); drag("alpha", 0.5, 4)`, "8 ms"},
	{"Drag of the delay, n = 100", "n=100&L=200", `withoutRing(); drag("delay", 0, 2)`, "8 ms"},
	{"Drag of n, 50 to 100", "n=100&L=160", `withoutRing(); drag("n", 50, 100)`, "8 ms"},
	{"Drag of the delay, n = 100, every term", "n=100&L=110" + everyTerm, `withoutRing(); drag("delay", 0, 2)`, "8 ms"},
	{"The same, with Ebitengine drawing the ring", "n=100&L=110" + everyTerm, `drag("delay", 0, 2)`, ""},
	{"Drag of L, IDM", "law=idm", `withoutRing(); drag("L", 170, 500)`, "8 ms"},
	{"Drag of the time gap, IDM", "law=idm", `withoutRing(); drag("params.T", 0.5, 2)`, "8 ms"},
	{"Drag of the delay, IDM", "law=idm", `withoutRing(); drag("delay", 0, 1)`, "8 ms"},
	{"Drag of the time gap, IDM, n = 100", "law=idm&n=100&L=1045", `withoutRing(); drag("params.T", 0.5, 2)`, "8 ms"},
	{"Stepping 1000 cars to t = 200", "", `againstJavaScript("simulate", {n: 1000, L: 2000}, {until: 200})`, "2 times"},
	{"Stepping 1000 IDM cars to t = 200 s", "", `againstJavaScript("simulate", idmCars.ring, {until: 200}, idmCars)`, "3 times"},
	{"A frame of the first screen, page and ring", "", `playing()`, "4 ms"},
	{"A frame with 2000 cars", "n=2000&L=4000", `playing()`, "12 ms"},
	{"A second while paused", "", `paused()`, "next to none"},
	{"Longest task in a drag of any slider in any view, n = 22", "", `longestTask()`, "50 ms"},
	{"Longest task, n = 100", "n=100&L=200", `longestTask()`, "50 ms"},
	{"`branch`, n = 9, with multipliers and folds", "", `againstJavaScript("branch", {n: 9, ` + orosz + `}, {k: 1})`, "0.25 s"},
	{"Its first points on screen", "n=9&L=18.9&alpha=1&delay=1", `firstBranchPoints()`, "200 ms"},
	{"`branch`, n = 100", "", `job("branch", {n: 100, L: 210, ` + orosz + `}, {k: 1})`, "2 s"},
	{"`branch`, n = 500", "", `job("branch", {n: 500, L: 1050, ` + orosz + `}, {k: 1}, 1)`, "30 s"},
	{"`branch`, the default ring with a lorry", "", `job("branch", {drivers: [{car: 0, v0: 0.8, alpha: 0.6}]}, {k: 1})`, ""},
	{"`branch`, IDM, n = 22, with multipliers and both folds", "", `job("branch", {law: "idm", n: 22}, {k: 1})`, "3 s"},
	{"`waves`, n = 20", "", `job("waves", {n: 20, L: 42, ` + orosz + `}, {k: 1})`, ""},
	{"`waves`, n = 200", "", `job("waves", {n: 200, L: 420, ` + orosz + `}, {k: 1})`, "20 times n = 20"},
	{"`waves`, n = 300", "", `job("waves", {n: 300, L: 630, ` + orosz + `}, {k: 1})`, "20 s"},
	{"The rotation and its multipliers after a drag of ε, n = 10", seidelLink + "&L=12&view=works", `rotationAfterDrag()`, "100 ms"},
	{"The same with a lorry", seidelLink + "&L=12&view=works&drivers=0:0.8:0.6", `rotationAfterDrag()`, ""},
	{"`neimark-sacker`, n = 10, with folds", "", `job("neimark-sacker", {` + seidel + `})`, "3 s"},
	{"`neimark-sacker`, the default ring", "", `job("neimark-sacker", {}, {}, 1)`, "2 s"},
	{"`sweep`, n = 10, L = 50 … 4", "", `job("sweep", {` + seidel + `})`, "3 s"},
	{"`sweep`, the same with ε = 0.1", "", `job("sweep", {eps: 0.1, ` + seidel + `})`, "3 s"},
	{"`threshold`, n = 100, step law, density 0.8", "", `job("threshold", {L: 125, ` + helbing + `})`, "2 s"},
	{"`threshold`, n = 100, step law, density 1.5", "", `job("threshold", {L: 66.67, ` + helbing + `})`, "2 s"},
	{"`threshold`, n = 100, default drivers", "", `job("threshold", {n: 100, L: 255})`, "2 s"},
	{"The whole pane of thresholds, n = 100, step law", "n=100&L=125&ov=step&alpha=1&delay=0", `wholePane("triggers", "critical")`, "20 s"},
	{"The whole pane of thresholds, n = 100, default drivers", "n=100&L=255", `wholePane("triggers", "critical")`, "20 s"},
	{"The whole Waves view of the default ring", "", `wholeView("waves")`, "3 s"},
	{"The whole Road works view of the default ring", "", `wholeView("works")`, "3 s"},
	{"The whole Triggers view of the default ring", "", `wholeView("triggers")`, "3 s"},
	{"Drag of the delay in the Automation view", sternLink + "&view=automation", `withoutRing(); drag("delay", 0, 1)`, "8 ms"},
	{"`fewest`, n = 100", "", `job("fewest", {law: "idm", n: 100, L: 1182, autolaw: "acc", autoparams: {T: 2}})`, "1 s"},
	{"The whole Automation view, n = 22, FollowerStopper", sternLink, `wholeView("automation")`, "3 s"},
	{"The whole Automation view, n = 22, cruise control", sternLink + "&autolaw=acc", `wholeView("automation")`, "3 s"},
	{"Reading a recording of a million rows", "", `loadRows(1e6)`, "10 s; 500 MB"},
	{"Reading a recording of four million rows", "", `loadRows(4e6)`, "in proportion"},
	{"`fit` of four parameters, 22 cars over 250 s", "", `fitRecording("headways")`, "10 s"},
	{"`fit` of the same to the jam", "", `fitRecording("jam")`, ""},
	{"Bytes on the wire", "", `bytes()`, "2.0 MB; 7 MB"},
	{"Memory at the heaviest settings", "", `heaviestMemory()`, "256 MB"},
}

// longRow takes half an hour, and so runs only when it is asked for by name.
var longRow = row{"Memory over 30 minutes", "", `memoryOver(30)`, "flat"}

func main() {
	only := flag.String("only", "", "measure only the rows whose name contains this")
	flag.Parse()
	log.SetFlags(0)
	b, err := browser.Launch()
	if err != nil {
		log.Fatal(err)
	}
	if err := errors.Join(printTable(b, *only), b.Close()); err != nil {
		log.Fatal(err)
	}
}

func printTable(b *browser.Browser, only string) error {
	fmt.Println("| what | measured | target |\n| --- | --- | --- |")
	for _, r := range slices.Concat(rows, presetRows(), []row{longRow}) {
		if !strings.Contains(r.what, only) || r == longRow && !strings.Contains(only, "30 minutes") {
			continue
		}
		tab, closeTab := b.NewTab()
		figure, err := measure(tab, b.Address+"#"+r.link, r.call)
		closeTab()
		if err != nil {
			return fmt.Errorf("%s: %w", r.what, err)
		}
		fmt.Printf("| %s | %s | %s |\n", r.what, figure, r.target)
	}
	return nil
}

func measure(tab context.Context, address, call string) (string, error) {
	first := page.AddScriptToEvaluateOnNewDocumentParams{Source: memoryScript}
	if *cores > 0 {
		first.Source += fmt.Sprintf("Object.defineProperty(navigator, 'hardwareConcurrency', {value: %d});", *cores)
	}
	if _, err := chromedp.Call(tab, page.AddScriptToEvaluateOnNewDocument, first); err != nil {
		return "", err
	}
	if err := chromedp.Do(tab, chromedp.EmulateViewport(1366, 768), chromedp.Navigate(address)); err != nil {
		return "", err
	}
	if _, err := browser.Evaluate[bool](tab, measureScript+baselineScript+recordingScript+"\nsettle()"); err != nil {
		return "", err
	}
	if _, err := chromedp.Call(
		tab,
		performance.Enable,
		performance.EnableParams{TimeDomain: performance.EnableTimeDomainThreadTicks},
	); err != nil {
		return "", err
	}
	result, err := browser.Evaluate[struct {
		Text    string
		Changes float64
	}](tab, call)
	if err != nil || result.Changes == 0 {
		return result.Text, err
	}
	seconds, err := mainThreadWork(tab)
	return strings.TrimSuffix(fmt.Sprintf("%.1f ms of CPU; %s", 1000*seconds/result.Changes, result.Text), "; "), err
}

// mainThreadWork returns the CPU time spent on script, style and layout since counting began.
func mainThreadWork(tab context.Context) (seconds float64, err error) {
	counted, err := chromedp.Call(tab, performance.GetMetrics, cdp.Empty{})
	for _, metric := range counted.Metrics {
		if slices.Contains([]string{"ScriptDuration", "RecalcStyleDuration", "LayoutDuration"}, metric.Name) {
			seconds += metric.Value
		}
	}
	return seconds, err
}

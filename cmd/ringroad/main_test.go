package main

import (
	"context"
	"encoding/json"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ringroad/internal/recording/recordingtest"
)

func output(args ...string) (string, error) {
	var out strings.Builder
	err := run(context.Background(), args, &out, io.Discard)
	return out.String(), err
}

func TestALinkOrAWholeAddressGivesTheScenario(t *testing.T) {
	const link, speed = "v=1&law=idm&L=260", 4.8159 // that of the Flow project's ring
	for _, address := range []string{link, "#" + link, "https://example.org/ring/?id=7#" + link, "index.html?" + link} {
		text, err := output("stability", address)
		var result struct{ Speed float64 }
		if err != nil || json.Unmarshal([]byte(text), &result) != nil || math.Abs(result.Speed-speed) > 1e-4 {
			t.Errorf("%s: got %.80s, %v", address, text, err)
		}
	}
}

func TestOptionsMayStandAnywhere(t *testing.T) {
	const options, link = `{"until": 2}`, "law=formula&n=3&formula=accel = tanh(h) - v # a comment"
	for _, args := range [][]string{
		{"simulate", "-options", options, link}, {"simulate", link, "-options", options}, {"--options=" + options, "simulate", link},
	} {
		text, err := output(args...)
		var result struct {
			T float64
			V []float64
		}
		if err != nil || json.Unmarshal([]byte(text), &result) != nil || result.T != 2 || len(result.V) != 3 {
			t.Errorf("%q: got %s, %v", args, text, err)
		}
	}
}

func TestAFailureNamesItsCauseAndPrintsNoResult(t *testing.T) {
	for want, args := range map[string][]string{
		"name a job":         {},
		"the jobs are":       {"stable"},
		"“alhpa”":            {"stability", "alhpa=1"},
		"vee is not defined": {"stability", "law=formula&formula=accel=h-vee"},
		"needs JSON":         {"hopf", "-options", "{all: true}"},
		"bad options":        {"hopf", "-options", `{"al": true}`},
		"not defined: -opts": {"hopf", "-opts", "{}"},
		"join keys with &":   {"hopf", "n=9", "L=20"},
	} {
		if text, err := output(args...); err == nil || !strings.Contains(err.Error(), want) || text != "" {
			t.Errorf("%q: got %q, %v; want %q", args, text, err, want)
		}
	}
}

func TestHelpIsNoFailure(t *testing.T) {
	if text, err := output("-h"); err != nil || !strings.HasPrefix(text, "Usage") {
		t.Errorf("got %q, %v", text, err)
	}
}

func TestALongJobShowsProgressAndCanBeInterrupted(t *testing.T) {
	ctx, cancel := context.WithTimeout(context.Background(), 3*progressEvery)
	defer cancel()
	var progress strings.Builder
	err := run(ctx, []string{"simulate", "-options", `{"until": 100000}`, "n=2000&L=4000"}, io.Discard, &progress)
	shown := progress.String()
	if err == nil || err.Error() != "interrupted" || !strings.HasPrefix(shown, "\rsimulate: ") || !strings.HasSuffix(shown, " \r") {
		t.Errorf("got %q, %v", shown, err)
	}
}

func TestAFileIsNoTerminal(t *testing.T) {
	file, err := os.Open("main.go")
	if err != nil {
		t.Fatal(err)
	}
	if isTerminal(file) || file.Close() != nil {
		t.Error("progress would be written to a file")
	}
}

func TestARecordingIsReadAndFitted(t *testing.T) {
	rec, _ := recordingtest.Ring(recordingtest.Jam)
	path := filepath.Join(t.TempDir(), "frames.csv")
	if err := os.WriteFile(path, []byte(strings.Replace(recordingtest.CSV(rec), "time", "aika", 1)), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := output("read", "-file", path); err == nil || !strings.Contains(err.Error(), "(time)") {
		t.Errorf("an unknown column gives %v", err)
	}
	text, err := output("read", "-file", path, "-options", `{"time": "aika", "ring": true, "L": 130}`)
	if err != nil || !strings.HasPrefix(text, `{"cars":12,"duration":60,"ring":true,"L":130,"meanSpeed":`) {
		t.Errorf("got %s, %v", text, err)
	}
	text, err = output("fit", "-file", path, "-reading", `{"time": "aika"}`, "-options", `{"free": ["T"], "car": 6, "from": 10}`, "law=idm&params=a:0.7;b:2;s0:2.2")
	var fitted struct {
		Params map[string]float64
		Error  float64
	}
	if err != nil || json.Unmarshal([]byte(text), &fitted) != nil || math.Abs(fitted.Params["T"]-1.1) > 0.005 || fitted.Error > 0.01 {
		t.Errorf("got %s, %v", text, err)
	}
	if _, err := output("fit", "law=idm"); err == nil || !strings.Contains(err.Error(), "no recording") {
		t.Errorf("without a file: %v", err)
	}
}

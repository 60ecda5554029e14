package session_test

import (
	"math"
	"strings"
	"testing"

	"ringroad/internal/jobs"
	"ringroad/internal/recording"
	"ringroad/internal/recording/recordingtest"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/session"
	"ringroad/ui/internal/sessiontest"
)

var recordedRing, _ = recordingtest.Ring(recordingtest.Jam)

func withRecording(t *testing.T, link string, rec *recording.Recording) (*session.Session, *sessiontest.Worker) {
	s, worker := sessiontest.Open(t, link)
	worker.Ignore = []string{jobs.LastingJob}
	sessiontest.Load(s, recordingtest.CSV(rec))
	if worker.Finish(); !s.Replaying() || s.Problem != nil {
		t.Fatal(s.Problem, s.Opening)
	}
	return s, worker
}

func likeness(s *session.Session, worker *sessiontest.Worker) string {
	s.Likeness()
	worker.Finish()
	return s.Likeness().String()
}

func TestAFitChangesWhatIsSaidOfTheJamAndCanBeUndone(t *testing.T) {
	s, worker := withRecording(t, "law=idm&params=a:2.5&eps=0.3&auto=2", recordedRing)
	if got := likeness(s, worker); !strings.Contains(got, "do not make the recorded jam") || !s.OnRecordedRing() {
		t.Errorf("at %s: %s", s.Scenario.Link(), got)
	}
	s.StartFit(jobs.TargetHeadways)
	worker.Finish()
	if got := likeness(s, worker); !strings.Contains(got, "drivers make the recorded jam") || len(s.Fitted()) != 4 || !strings.HasPrefix(s.Finding(s.Fitted()[0]), "0.70 ± ") {
		t.Errorf("%s %+v %v", got, s.Fitted(), s.Data.Fit.Err)
	}

	// The page's own ring is the second method.
	s.PutOnTheRing()
	sessiontest.Skip(s, 400)
	if got, want := s.Run.Traffic().JamSpeed, *recordedRing.Summarise().JamSpeed; s.Replaying() || math.Abs(got/want-1) > 0.03 {
		t.Errorf("the ring's jam has the speed %v, and the recorded one %v", got, want)
	}
	s.Undo()
	if s.Undo(); s.Scenario.Param("params.a").Number(s.Scenario) != 2.5 || s.Fitted() != nil {
		t.Errorf("undone to %s", s.Scenario.Link())
	}
}

func TestAStoppedOrOutdatedFitChangesNothing(t *testing.T) {
	s, worker := withRecording(t, "", recordedRing)
	s.StartFit(jobs.TargetHeadways)
	s.StopFit()
	s.StartFit(jobs.TargetHeadways)
	s.Input(scenario.Changes{"law": "fvd"})
	before := s.Scenario.Link()
	if worker.Finish(); s.Scenario.Link() != before || s.Data.Fit.Busy || s.Data.Fit.Err == nil || s.Scenario.L != 130 {
		t.Errorf("at %s: %+v", s.Scenario.Link(), s.Data.Fit)
	}
}

func TestABadFileLeavesEverythingAsItWas(t *testing.T) {
	s, worker := withRecording(t, "", recordedRing)
	data, link := s.Data, s.Scenario.Link()
	sessiontest.Load(s, "")
	if worker.Finish(); s.Problem == nil || s.Opening != nil || s.Data != data || s.Scenario.Link() != link {
		t.Errorf("an empty file: %v", s.Problem)
	}
	sessiontest.Load(s, strings.Replace(recordingtest.CSV(recordingtest.Platoon(recordedRing, 3)), "time", "aika", 1))
	if worker.Finish(); s.Opening == nil || s.Opening.Asked != "time" || s.Data != data {
		t.Fatalf("an ambiguous file: %+v", s.Opening)
	}
	if got := likeness(s, worker); !strings.Contains(got, "jam") {
		t.Errorf("of the earlier recording it says %q", got)
	}
	s.Assume(recording.Options{"time": "aika"})
	if worker.Finish(); s.Opening != nil || s.Described() != "3 cars on an open road, for 60\u00a0s." || !s.Scene().Open {
		t.Errorf("after the answer: %+v, %s", s.Opening, s.Described())
	}
}

func TestTheReplayStaysInTheStretchAndLeavesTheSimulationAlone(t *testing.T) {
	s, worker := withRecording(t, "", recordedRing)
	s.SetStretch(0.5, 1)
	s.SetStretch(0.5, 0.75)
	simulated := s.Run.Ring.Time()
	for range 200 {
		if s.Frame(0.05, func() bool { return false }); s.Time() < 30 || s.Time() > 45 {
			t.Fatal(s.Time())
		}
	}
	s.Seek(0.6)
	want := recordedRing.During(recording.Stretch{From: 30, To: 45}).Summarise()
	s.Summary()
	worker.Finish()
	if got := s.Summary().Result; math.Abs(got.Deviation-want.Deviation) > 1e-4 || s.State().T != 36 || s.Run.Ring.Time() != simulated {
		t.Errorf("got %+v at %v, want %+v", got, s.State().T, want)
	}
}

func TestALawWithUnitsOfItsOwnSeesTheRecordingInThose(t *testing.T) {
	s, worker := withRecording(t, "", recordedRing)
	s.Input(scenario.Changes{"law": "ov", "units": "real", "metres": 5, "seconds": 0.5})
	s.Summary()
	worker.Finish()
	if got, want := s.Summary().Result.MeanSpeed, recordedRing.Summarise().MeanSpeed/10; s.Scenario.L != 26 || math.Abs(got-want) > 1e-5 {
		t.Errorf("got %v on %v, want %v", got, s.Scenario.L, want)
	}
}

func TestCarsAreShortenedOnlyForTheRecordingThatNeedsIt(t *testing.T) {
	s, worker := withRecording(t, "", recordedRing.InUnits(10, 1))
	shortened := s.Scenario.CarLength
	sessiontest.Load(s, recordingtest.CSV(recordedRing))
	if worker.Finish(); shortened != 0.5 || s.Scenario.CarLength != 5 {
		t.Errorf("the length is %v, and then %v", shortened, s.Scenario.CarLength)
	}
}

package live

import (
	"math"
	"slices"
	"testing"

	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func never() bool { return false }

func start(t *testing.T, m sim.Model, initial sim.Start) *Run {
	t.Helper()
	r, err := New(m, initial)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func (r *Run) skip(duration float64) {
	r.Owe(duration)
	r.CatchUp(never)
}

func TestFramesAndPlaybackSpeedDoNotChangeTheRun(t *testing.T) {
	m := sim.Default()
	for _, c := range []struct{ seconds, speed float64 }{{1.0 / 60, 0.25}, {1.0 / 144, 5}, {0.031, 200}} {
		r := start(t, m, sim.BrakeStart(m, 0.5))
		for r.Ring.Time() < 20 {
			r.Play(c.seconds, c.speed, never)
		}
		plain, _ := sim.New(m, sim.BrakeStart(m, 0.5))
		for plain.Time() < r.Ring.Time() {
			plain.Step()
		}
		if !slices.Equal(plain.Positions(), r.Ring.Positions()) {
			t.Errorf("%+v gives another run", c)
		}
	}
}

func TestAStallOrASlowMachineLeavesNoBacklog(t *testing.T) {
	m := sim.Default()
	m.N, m.L = 1000, 2000
	r := start(t, m, sim.UniformStart(m))
	if r.Play(60, 5, never); r.Ring.Time() > 5*longestFrame+1e-9 {
		t.Errorf("a stall jumped to %v", r.Ring.Time())
	}
	for range 120 {
		r.Play(1.0/60, 200, func() bool { return true })
	}
	if r.Behind() || r.Pace() > 0.3 {
		t.Errorf("behind: %v, pace %v", r.Behind(), r.Pace())
	}
}

// The settled wave has period 34.84477 and mean speed 0.4857194, so it moves at that speed less L/period.
func TestTheJamSpeedIsThatOfTheTravellingWave(t *testing.T) {
	m := modeltest.Orosz(9, 2.1)
	r := start(t, m, sim.JamStart(m))
	r.skip(400)
	got := r.Traffic()
	if got.Pattern != StopAndGo || got.Jams != 1 || math.Abs(got.JamSpeed-(0.4857194-18.9/34.84477)) > 0.002 || got.Collision {
		t.Errorf("got %+v", got)
	}
}

func TestJamsAreCounted(t *testing.T) {
	for k := 2; k <= 4; k++ {
		m := modeltest.Orosz(24, 2)
		r := start(t, m, sim.ModeStart(m, k, 0, 0.2))
		if r.skip(120); r.Traffic().Jams != k {
			t.Errorf("mode %d: got %+v", k, r.Traffic())
		}
	}
}

func TestCollisionsAndReversingAreReported(t *testing.T) {
	m := modeltest.Seidel(10, 8)
	m.Alpha = 0.4
	r := start(t, m, sim.JamStart(m))
	if r.skip(300); !r.Traffic().Collision {
		t.Errorf("got %+v", r.Traffic())
	}
	backwards := sim.UniformStart(m)
	backwards.V[3] = -0.1
	if r = start(t, m, backwards); !r.Traffic().Reversing || !r.Reversing(3) || r.Reversing(4) {
		t.Errorf("got %+v", r.Traffic())
	}
}

func TestATapBrakesForAWhileAndAHoldUntilRelease(t *testing.T) {
	m := sim.Default()
	r := start(t, m, sim.UniformStart(m))
	r.Hold(4, 1, tapDuration)
	r.Release()
	if r.skip(tapDuration - 0.1); r.Ring.Speeds()[4] > 0.01 {
		t.Error("a tap did not stop the car")
	}
	if r.skip(1); r.Ring.Braking(4) {
		t.Error("a tap did not end")
	}
	r.Hold(9, 1, tapDuration)
	r.skip(30)
	held := r.Ring.Braking(9)
	if r.Release(); !held || r.Ring.Braking(9) {
		t.Error("a hold must last until the release, and no longer")
	}
}

func TestTheRecordCoversItsWindow(t *testing.T) {
	for _, m := range []sim.Model{sim.Default(), modeltest.Gasser(5, 10), modeltest.Orosz(300, 2)} {
		r := start(t, m, sim.JamStart(m))
		r.skip(2 * r.Record.Window)
		if span := r.Record.Latest().Time - r.Record.At(0).Time; span < r.Record.Window || span > 1.05*r.Record.Window {
			t.Errorf("%d cars: %v of %v", m.N, span, r.Record.Window)
		}
	}
}

const tapDuration = 2.0

package panes

import (
	"ringroad/analysis/triggers"
	"ringroad/analysis/waves"
	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/session"
)

// triggersView holds the results that the panes of the Triggers view share.
type triggersView struct {
	scan  session.Task[jobs.Scan]
	twins session.Task[jobs.Twins]
	waves session.Task[jobs.SingleJams]
}

// where draws a pane only where thresholds are measured, and otherwise says why not.
func (v *triggersView) where(draw func(Request) Content) func(Request) Content {
	return func(r Request) Content {
		var instead Content
		switch {
		case r.Scenario.Eps > 0:
			instead = Content{
				Instead: "A threshold is told by whether speeds still differ in the end. At road works they always do.",
				Offer:   &Control{Label: "Remove the road works", Do: func(int) { r.Input(scenario.Changes{"eps": 0}) }},
			}
		case r.Scenario.N > triggers.MostScannedCars:
			instead = r.needsFewerCars("thresholds are measured", triggers.MostScannedCars)
		default:
			return draw(r)
		}
		v.stop()
		return instead
	}
}

func (v *triggersView) stop() {
	v.scan.Stop()
	v.twins.Stop()
	v.waves.Stop()
}

// twinsOf asks for this ring's threshold, unless L is being driven and would not wait for it.
func (v *triggersView) twinsOf(r Request) *session.Task[jobs.Twins] {
	if r.Hysteresis().Running {
		v.twins.Stop()
		return &session.Task[jobs.Twins]{Stale: true}
	}
	v.twins.Want(r.Session, jobs.TwinsJob, scenario.Of(r.Scenario.Model), nil)
	return &v.twins
}

// dividingWave returns the unstable wave between fading and a jam, if one is known for these settings.
func (v *triggersView) dividingWave(r Request) *waves.Wave {
	s := r.Scenario
	if !s.Smooth() || s.Eps > 0 || !s.EqualDrivers() || s.N > triggers.MostScannedCars || r.Hysteresis().Running {
		v.waves.Stop()
		return nil
	}
	v.waves.Want(r.Session, jobs.SingleJamJob, scenario.Of(s.Plain()), nil)
	if found := v.waves.Result; found != nil && !v.waves.Stale && found.Divides {
		return &found.Waves[len(found.Waves)-1]
	}
	return nil
}

// runGap restarts the ring with all cars standing, and one gap that is a multiple of the mean headway.
func (r Request) runGap(length, gap float64) {
	r.Restart(scenario.Changes{"L": length, "start": scenario.StartGap, "gap": scenario.Lookup("gap").Clamp(r.Scenario, gap)})
	r.Play(true)
}

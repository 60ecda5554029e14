package panes

import (
	"fmt"
	"slices"
	"strings"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/session"
)

// wavesView holds the results that the panes of the Waves view share.
type wavesView struct {
	diagram session.Task[waves.Diagram]
	chosen  session.Task[jobs.Chosen]
	origins originCache
}

// where draws a pane only where waves can be computed, and otherwise says why not.
func (v *wavesView) where(draw func(Request) Content) func(Request) Content {
	return func(r Request) Content {
		s := r.Scenario
		var instead Content
		switch {
		case !s.Smooth():
			instead = r.leadsToTriggers(
				"Waves are followed from their Hopf points. The step law has none, as its drivers ignore small disturbances.",
			)
		case s.N > waves.Limit(s.Model):
			instead = r.needsFewerCars("the waves of these drivers are computed", waves.Limit(s.Model))
		default:
			return draw(r)
		}
		v.stop()
		return instead
	}
}

func (v *wavesView) stop() {
	v.diagram.Stop()
	v.chosen.Stop()
	v.origins.task.Stop()
}

// branchesOf returns the scenario with only what its branches depend on.
func branchesOf(s scenario.Scenario) scenario.Scenario {
	of := scenario.Of(jobs.AnywhereAlong(jobs.BranchRange(s), s.Model))
	of.K = s.K
	return of
}

// withChosen draws the chosen wave, or says why there is none.
func (v *wavesView) withChosen(r Request, draw func(*jobs.Chosen) Content) Content {
	s := r.Scenario
	of := scenario.Of(jobs.WaveModel(s.Model))
	of.K, of.Wave, of.Doubled, of.Along = s.K, s.Wave, s.Doubled, s.BranchAxis()
	v.chosen.Want(r.Session, jobs.ChosenJob, of, nil)
	var content Content
	switch chosen := v.chosen.Result; {
	case v.chosen.Err != nil:
		return failure(v.chosen.Err)
	case chosen == nil:
		content = Content{Instead: "Following the branch…"}
	case chosen.Wave == nil && v.diagram.Result != nil && v.diagram.Result.Traced && len(v.diagram.Result.Branches) == 0:
		content = Content{Instead: fmt.Sprintf("No wave with %s is born anywhere in the bifurcation diagram.", numeral.Count(s.K, "jam"))}
		if s.K > 1 {
			content.Offer = &Control{Label: "Show 1 jam", Do: func(int) { r.jamsMenu().Do(0) }}
		}
	case chosen.Wave == nil:
		content = Content{Instead: fmt.Sprintf("No wave with %s exists at these settings.", numeral.Count(s.K, "jam")), Offer: v.offerLargest(r)}
	default:
		content = draw(chosen)
	}
	content.Stale, content.Busy = v.chosen.Stale, content.Busy || v.chosen.Stale
	return content
}

// offerLargest offers the value at which the wave is largest, if there is any wave.
func (v *wavesView) offerLargest(r Request) *Control {
	if v.diagram.Result == nil || v.diagram.Stale {
		return nil
	}
	var largest waves.Point
	for _, p := range slices.Concat(v.diagram.Result.Branches...) {
		if p.Amplitude > largest.Amplitude {
			largest = p
		}
	}
	if largest.Amplitude == 0 {
		return nil
	}
	s, along := r.Scenario, v.diagram.Result.Along
	value := s.Param(string(along)).Clamp(s, numeral.Round(largest.Value, 3))
	return &Control{Label: "Go to " + sayValue(s, along, value, 5), Do: func(int) { r.Input(scenario.Changes{string(along): value}) }}
}

// stoppedNote says where a computation was given up.
func stoppedNote(stopped []string) string {
	if len(stopped) == 0 {
		return ""
	}
	note := "Incomplete: " + strings.Replace(stopped[0], analysis.ErrNoConvergence.Error()+": ", "", 1)
	if len(stopped) > 1 {
		note += fmt.Sprintf(" (and %d more)", len(stopped)-1)
	}
	return note
}

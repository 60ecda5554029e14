package panes

import (
	"fmt"

	"ringroad/analysis/waves"
	"ringroad/analysis/works"
	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/session"
)

// worksView holds the results that the panes on road works share.
type worksView struct {
	plane  session.Task[works.Plane]
	branch session.Task[waves.Diagram]
}

// unlessRotating returns why a model's rotations are not computed, if they are not.
func (r Request) unlessRotating(what string, mostCars int) (Content, bool) {
	switch {
	case !r.Scenario.Smooth():
		return r.needsSmoothLaw("Patterns are followed by small changes, which drivers under the step law ignore."), true
	case r.Scenario.N > mostCars:
		return r.needsFewerCars(what, mostCars), true
	}
	return Content{}, false
}

// withRotations draws the rotations on show, or says why there are none.
func (r Request) withRotations(draw func(found []jobs.TrackedRotation, chosen int) Content) Content {
	if instead, is := r.unlessRotating("the pattern of these drivers is computed", works.Limit(r.Scenario.Model)); is {
		return instead
	}
	task := r.Rotations()
	switch {
	case task.Err != nil:
		return failure(task.Err)
	case task.Result == nil:
		return Content{Instead: "Finding the pattern…", Busy: true}
	}
	content := draw(task.Result.Found, min(r.Scenario.Rotation, len(task.Result.Found)-1))
	content.Busy, content.Stale = task.Busy, task.Stale
	return content
}

// rotationsMenu chooses among those that coexist.
func (r Request) rotationsMenu(found []jobs.TrackedRotation, chosen int) Control {
	menu := Control{Label: scenario.Lookup("rotation").Label, Chosen: chosen, Do: func(i int) { r.Input(scenario.Changes{"rotation": i}) }}
	for i, each := range found {
		menu.Options = append(menu.Options, fmt.Sprintf("%d of %d: %s", i+1, len(found), stabilityName(each.Stability)))
	}
	return menu
}

// wantAfterRotations starts a long job only once the rotation on show has come, as both share one worker.
func wantAfterRotations[Result any](r Request, task *session.Task[Result], job string, of scenario.Scenario) (started bool) {
	if first := r.Rotations(); first.Stale && first.Err == nil && !task.Holds(job, of, nil) {
		task.Stop()
		return false
	}
	task.Want(r.Session, job, of, nil)
	return true
}

// branchOf returns what is known of the rotations along L, and never those of other settings.
func (v *worksView) branchOf(r Request) (diagram *waves.Diagram, busy bool, err error) {
	if !wantAfterRotations(r, &v.branch, jobs.WorksBranchJob, scenario.OfAnyLength(r.Scenario.Model)) {
		return &waves.Diagram{}, true, nil
	}
	if v.branch.Stale || v.branch.Err != nil {
		return &waves.Diagram{}, v.branch.Busy, v.branch.Err
	}
	return v.branch.Result, v.branch.Busy, nil
}

func stabilityName(s jobs.Stability) string {
	switch {
	case s.Unstable > 0:
		return "unstable"
	case s.Neutral:
		return "neutral"
	default:
		return "stable"
	}
}

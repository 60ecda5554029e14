package jobs

import (
	"cmp"
	"context"
	"sync"

	"ringroad/analysis/waves"
	"ringroad/analysis/works"
	"ringroad/internal/scenario"
	"ringroad/sim"
)

// The jobs for road works. Each reports results of its own type as they grow.
const (
	RotationsJob   = "pane:rotations"    // [Rotations]
	WorksPlaneJob  = "pane:works-plane"  // a [works.Plane]
	WorksBranchJob = "pane:works-branch" // a [waves.Diagram] of the rotations along L
)

// Rotations are those that coexist, in the order in which ε meets them.
type Rotations struct {
	Found []TrackedRotation
	// Stopped says why others may be missing.
	Stopped string
}

// TrackedRotation is a rotation with the speeds round the ring.
type TrackedRotation struct {
	Rotation
	Tracks []works.Track
}

// lastPath keeps the panes' latest path along ε, so that a drag of ε need not follow it again.
var lastPath struct {
	sync.Mutex
	key  string
	path *works.Path
}

// eachRotation visits the rotations of a model, and returns why the path stopped if it did.
func eachRotation(ctx context.Context, m sim.Model, visit func(works.Rotation) bool) (stopped, err error) {
	lastPath.Lock()
	defer lastPath.Unlock()
	eps := m.Eps
	m.Eps = 0
	key, kept := scenario.Fingerprint(m), lastPath.key
	lastPath.key = "" // a panic may leave the path half changed
	if key != kept {
		if lastPath.path, err = works.AlongWorks(ctx, m); err != nil {
			return nil, err
		}
	}
	stopped, err = lastPath.path.Soon(ctx, eps, visit)
	lastPath.key = key
	return stopped, err
}

func rotations(ctx context.Context, s scenario.Scenario, _ struct{}, report Report) (Rotations, error) {
	var all Rotations
	stopped, err := eachRotation(ctx, s.Model, func(r works.Rotation) bool {
		all.Found = append(all.Found, TrackedRotation{describeRotation(r), r.Tracks})
		report(all)
		return len(all.Found) < MostRotations && s.Eps > 0
	})
	if len(all.Found) == 0 || ctx.Err() != nil {
		return all, cmp.Or(err, ctx.Err())
	}
	if err != nil {
		stopped = err
	}
	if stopped != nil {
		all.Stopped = stopped.Error()
	}
	return all, nil
}

func worksPlane(ctx context.Context, s scenario.Scenario, _ struct{}, report Report) (*works.Plane, error) {
	var reports pacer
	return works.Survey(ctx, s.Model, func(p *works.Plane) {
		if reports.due() {
			report(p)
		}
	})
}

func worksBranch(ctx context.Context, s scenario.Scenario, _ struct{}, report Report) (*waves.Diagram, error) {
	var reports pacer
	return works.Branch(ctx, s.Model, func(d *waves.Diagram) {
		if reports.due() {
			report(d)
		}
	})
}

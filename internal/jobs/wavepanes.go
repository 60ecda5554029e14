package jobs

import (
	"context"
	"slices"
	"time"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/scenario"
)

// The jobs of the Waves view. Each reports results of its own type as they grow.
const (
	DiagramJob = "pane:diagram" // a [waves.Diagram] for the scenario's k, with an [analysis.Range] as options
	OriginsJob = "pane:origins" // its [waves.Origins], with the same options
	ChosenJob  = "pane:chosen"  // a [Chosen]
	PlaneJob   = "pane:plane"   // a [waves.PhaseDiagram] for the scenario's k, with an [analysis.Plane] as options
	LastingJob = "pane:lasting" // the [analysis.Range] of L over which a single jam lasts
)

// The panes follow waves through so many doublings of their period. A further branch would be a few pixels long, and double the wait.
const mostDoublings = 2

// pacer thins out reports: the first comes at once, and they slow down to a rate that the page can draw.
type pacer struct {
	last  time.Time
	pause time.Duration
}

func (p *pacer) due() bool {
	if time.Since(p.last) < p.pause {
		return false
	}
	p.last, p.pause = time.Now(), min(2*p.pause+20*time.Millisecond, 250*time.Millisecond)
	return true
}

func diagram(ctx context.Context, s scenario.Scenario, along analysis.Range, report Report) (*waves.Diagram, error) {
	const enoughToSee = 6
	var reports pacer
	points, whole := 0, &waves.Diagram{Along: along.Parameter}
	sketch := func(f *waves.Family) {
		points++
		if points >= enoughToSee && reports.due() {
			report(joined(whole, f.Sketch()))
		}
	}
	f, err := sharedFamily(ctx, s.Model, s.K, along, sketch)
	for doublings := 0; f != nil && err == nil; doublings++ {
		var own *waves.Diagram
		own, err = f.Diagram(ctx, func(d *waves.Diagram) {
			if d.Progress == 0 || reports.due() {
				report(joined(whole, d))
			}
		})
		if err != nil {
			return nil, err
		}
		whole = joined(whole, own)
		report(whole)
		if doublings == mostDoublings {
			break
		}
		f, err = sharedDoubled(ctx, f, sketch)
	}
	return whole, err
}

// joined adds the branches of doubled waves to a diagram.
func joined(parent, doubled *waves.Diagram) *waves.Diagram {
	both := *doubled
	both.Branches, both.Stopped = slices.Concat(parent.Branches, doubled.Branches), slices.Concat(parent.Stopped, doubled.Stopped)
	return &both
}

func origins(ctx context.Context, s scenario.Scenario, along analysis.Range, _ Report) (waves.Origins, error) {
	return waves.OriginsOf(ctx, s.Model, s.K, along)
}

// Chosen is the scenario's chosen wave.
type Chosen struct {
	// Count is how many waves with k jams there are at these settings. If none, the rest is empty.
	Count int
	// Rank is the chosen one's place among them, from the largest.
	Rank int
	// Doubled means that those are the waves that branch off at period doublings.
	Doubled bool
	Wave    *waves.Wave
	// Stability follows the wave. Failure says why if it cannot.
	Stability *Stability
	Failure   string
}

func choose(ctx context.Context, s scenario.Scenario) (Chosen, error) {
	along := BranchRange(s)
	f, err := sharedFamily(ctx, s.Model, s.K, along, nil)
	if err != nil {
		return Chosen{}, err
	}
	var found []waves.Wave
	value := along.Parameter.Of(s.Model)
	if s.Doubled == 1 {
		if found, err = doubledAt(ctx, f, value); err != nil {
			return Chosen{}, err
		}
	}
	doubled := len(found) > 0
	if !doubled {
		found, err = f.At(value)
	}
	if len(found) == 0 {
		if err == nil {
			err = f.Stopped() // the wave may lie on the part that is missing
		}
		return Chosen{}, err
	}
	rank := min(s.Wave, len(found)-1)
	return Chosen{Count: len(found), Rank: rank, Doubled: doubled, Wave: &found[rank]}, nil
}

func doubledAt(ctx context.Context, f *waves.Family, value float64) ([]waves.Wave, error) {
	var all []*waves.Family
	for len(all) < mostDoublings {
		doubled, err := sharedDoubled(ctx, f, nil)
		if err != nil {
			return nil, err
		}
		if doubled == nil {
			break
		}
		all, f = append(all, doubled), doubled
	}
	return wavesAt(value, all...)
}

func chosen(ctx context.Context, s scenario.Scenario, _ struct{}, report Report) (Chosen, error) {
	c, err := choose(ctx, s)
	if c.Wave == nil {
		return c, err
	}
	report(c)
	if c.Stability, err = stabilityOf(ctx, WaveModel(s.Model), *c.Wave); err != nil {
		c.Failure = err.Error()
	}
	return c, ctx.Err()
}

func plane(ctx context.Context, s scenario.Scenario, window analysis.Plane, report Report) (*waves.PhaseDiagram, error) {
	return waves.Survey(ctx, s.Model, s.K, window, func(d *waves.PhaseDiagram) { report(d) })
}

func lasting(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (analysis.Range, error) {
	f, err := sharedFamily(ctx, s.Model, 1, lengthsOf(s.Model), nil)
	if err != nil {
		return analysis.Range{}, err
	}
	return f.Lasting(ctx)
}

package jobs

import (
	"context"
	"time"

	"ringroad/analysis/waves"
	"ringroad/internal/scenario"
)

// The jobs of the Waves view. Each reports results of its own type as they grow.
const (
	DiagramJob = "pane:diagram" // a [waves.Diagram] for the scenario's k
	ChosenJob  = "pane:chosen"  // a [Chosen]
	PlaneJob   = "pane:plane"   // a [waves.Plane] for the scenario's k, with a [waves.Window] as options
	LastingJob = "pane:lasting" // a [Lasting]
)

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

func diagram(ctx context.Context, s scenario.Scenario, _ struct{}, report Report) (*waves.Diagram, error) {
	var reports pacer
	f, err := sharedFamily(ctx, s.Model, s.K, func(f *waves.Family) {
		if enoughToSee := len(f.Branches[0].Points) > 5; enoughToSee && reports.due() {
			report(waves.Sketch(f))
		}
	})
	if err != nil {
		return nil, err
	}
	return waves.Classify(ctx, f, func(d *waves.Diagram) {
		if d.Progress == 0 || reports.due() {
			report(d)
		}
	})
}

// Chosen is the scenario's chosen wave.
type Chosen struct {
	// Count is how many waves with k jams there are at this L. If none, the rest is empty.
	Count int
	// Rank is the chosen one's place among them, from the largest.
	Rank int
	Wave *waves.Wave
	// Stability follows the wave. Failure says why if it cannot.
	Stability *Stability
	Failure   string
}

func choose(ctx context.Context, s scenario.Scenario) (Chosen, error) {
	f, err := sharedFamily(ctx, s.Model, s.K, nil)
	if err != nil {
		return Chosen{}, err
	}
	found, err := f.At(s.L)
	if len(found) == 0 {
		if err == nil {
			err = f.Stopped() // the wave may lie on the part that is missing
		}
		return Chosen{}, err
	}
	rank := min(s.Wave, len(found)-1)
	return Chosen{Count: len(found), Rank: rank, Wave: found[rank]}, nil
}

func chosen(ctx context.Context, s scenario.Scenario, _ struct{}, report Report) (Chosen, error) {
	c, err := choose(ctx, s)
	if c.Wave == nil {
		return c, err
	}
	report(c)
	if c.Stability, err = stabilityOf(ctx, s.Model, c.Wave); err != nil {
		c.Failure = err.Error()
	}
	return c, ctx.Err()
}

func plane(ctx context.Context, s scenario.Scenario, window waves.Window, report Report) (*waves.Plane, error) {
	return waves.Survey(ctx, s.Model, s.K, window, func(p *waves.Plane) { report(p) })
}

// Lasting is the range of L over which the largest single jam exists. It is empty if that jam is nowhere stable.
type Lasting struct{ From, To float64 }

func lasting(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (Lasting, error) {
	f, err := sharedFamily(ctx, s.Model, 1, nil)
	if err == nil {
		err = f.Stopped()
	}
	if err != nil || len(f.Main()) < 3 {
		return Lasting{}, err
	}
	main := f.Main()
	first, last := main[0].L, main[len(main)-1].L
	// A stable wave can double its period, so several are tried.
	for _, i := range [...]int{len(main) / 2, 1, len(main) - 2} {
		spectrum, err := waves.Of(ctx, f.Model(), main[i].Wave(), waves.Draft)
		if err != nil {
			return Lasting{}, err
		}
		if spectrum.Unstable() == 0 {
			return Lasting{min(first, last), max(first, last)}, nil
		}
	}
	return Lasting{}, nil
}

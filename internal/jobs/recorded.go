package jobs

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"ringroad/internal/recording"
	"ringroad/internal/recording/reader"
	"ringroad/internal/scenario"
)

// The jobs of the view of a recording. All but the first work in the law's units.
const (
	OpenJob    = "pane:open"    // an [Opened]
	SummaryJob = "pane:summary" // a [Measured], with a [recording.Stretch] as options
	FollowJob  = "pane:follow"  // a [fit.Following], with [FollowOptions]
	SettleJob  = "pane:settle"  // a [fit.Outcome], with a [recording.Stretch]
	FitJob     = "pane:fit"     // a [Fitted], with [FitOptions]
)

// OnRecording reports whether a pane's job needs a [Source].
func OnRecording(job string) bool {
	return slices.Contains([]string{OpenJob, SummaryJob, FollowJob, SettleJob, FitJob}, job)
}

// Facts are what ringroad.load promises.
type Facts struct {
	Cars     int      `json:"cars"`
	Duration float64  `json:"duration"`
	Ring     bool     `json:"ring"`
	L        *float64 `json:"L"`
	recording.Summary
	// Growth is a platoon's; see [recording.Growth].
	Growth *float64 `json:"growth,omitempty"`
	Notes  []string `json:"notes,omitempty"`
}

func factsOf(read reader.Result) Facts {
	rec := read.Recording
	facts := Facts{Cars: len(rec.Cars), Duration: rec.Duration(), Ring: rec.Ring(), Summary: rec.Summarise(), Notes: read.Notes}
	if rec.Ring() {
		facts.L = &rec.L
	} else if growth := recording.Growth(facts.Swings); growth > 0 {
		facts.Growth = &growth
	}
	return facts
}

// readJob takes options that add to the source's own.
func readJob(ctx context.Context, _ scenario.Scenario, request Request, report Report) (any, error) {
	if request.Source == nil {
		return nil, errNoRecording
	}
	var given recording.Options
	if err := decodeOptions(request.Options, &given); err != nil {
		return nil, err
	}
	source := *request.Source
	source.Options = source.Options.With(given)
	read, err := source.read(ctx, reporting(report))
	if err != nil {
		return nil, err
	}
	return factsOf(read), nil
}

// Opened is a file as the page needs it. While it is being read, it has only the progress.
type Opened struct {
	Progress
	Assumptions []recording.Assumption
	// Problem says why it cannot be read, and Asked names the assumption that would settle that, if any.
	Problem, Asked string
	// Facts is the JSON of the [Facts].
	Facts       json.RawMessage `json:",omitempty"`
	Notes, Head []string
	// Preview is the recording with no more samples than a screen can show.
	Preview *recording.Recording
}

func open(ctx context.Context, _ scenario.Scenario, request Request, report Report) (any, error) {
	const mostSamples = 100_000
	read, err := request.Source.read(ctx, reporting(report))
	opened := Opened{Assumptions: read.Assumptions, Notes: read.Notes, Head: read.Head}
	if err != nil {
		if question, ok := errors.AsType[*reader.Question](err); ok {
			opened.Asked = question.Key
		}
		opened.Problem = err.Error()
		return opened, ctx.Err()
	}
	rec := read.Recording
	opened.Preview = rec.Thinned(1 + len(rec.Cars)*rec.Samples()/mostSamples)
	opened.Facts, err = json.Marshal(factsOf(read))
	return opened, err
}

// onRecording gives a job the request's recording in the units of the scenario's law.
func onRecording[Options, Result any](run func(context.Context, *recording.Recording, scenario.Scenario, Options, Report) (Result, error)) job {
	return func(ctx context.Context, s scenario.Scenario, request Request, report Report) (any, error) {
		var options Options
		if err := decodeOptions(request.Options, &options); err != nil {
			return nil, err
		}
		read, err := request.Source.read(ctx, func(float64) {})
		if err != nil {
			return nil, err
		}
		system := s.System()
		return run(ctx, read.Recording.InUnits(system.Metres, system.Seconds), s, options, report)
	}
}

// Measured is the summary of a stretch.
type Measured struct {
	recording.Summary
	EachSwing []float64
}

func summary(_ context.Context, rec *recording.Recording, _ scenario.Scenario, stretch recording.Stretch, _ Report) (Measured, error) {
	s := rec.During(stretch).Summarise()
	return Measured{s, s.Swings}, nil
}

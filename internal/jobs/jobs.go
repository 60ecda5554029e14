// Package jobs lists the computations that run off the main thread, for panes
// and for scripts alike. Requests and results are JSON.
package jobs

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ringroad/internal/scenario"
)

// Request asks for one job. Keys that the scenario leaves out have their defaults.
type Request struct {
	Job      string           `json:"job"`
	Scenario scenario.Changes `json:"scenario"`
	Options  json.RawMessage  `json:"options,omitempty"`
	// Source is the recording that is loaded, if any.
	Source *Source `json:"-"`
}

// Report receives a job's result so far, before the job has finished.
type Report func(part any)

type job func(ctx context.Context, s scenario.Scenario, request Request, report Report) (any, error)

// scripted returns the jobs that window.ringroad.compute documents. The tables are functions because
// a variable would link every solver into the page, which imports this package for its types.
func scripted() map[string]job {
	return map[string]job{
		"simulate":       withOptions(simulate),
		"stability":      withOptions(stability),
		"hopf":           withOptions(hopf),
		"waves":          withOptions(wavesJob),
		"branch":         withOptions(branch),
		"rotation":       withOptions(rotationJob),
		"rotations":      withOptions(rotationsJob),
		"neimark-sacker": withOptions(neimarkSacker),
		"boundary":       withOptions(boundary),
		"sweep":          withOptions(sweep),
		"threshold":      withOptions(threshold),
		"jam":            withOptions(jam),
		"string":         withOptions(stringStability),
		"fewest":         withOptions(fewest),
		"read":           readJob,
		"fit":            onRecording(fitJob),
	}
}

// forPanes returns the jobs whose results may change shape between releases.
func forPanes() map[string]job {
	return map[string]job{
		SpectrumJob:    withOptions(spectrum),
		DiagramJob:     withOptions(diagram),
		OriginsJob:     withOptions(origins),
		ChosenJob:      withOptions(chosen),
		PlaneJob:       withOptions(plane),
		LastingJob:     withOptions(lasting),
		WaveStartJob:   withOptions(waveStart),
		RotationsJob:   withOptions(rotations),
		WorksPlaneJob:  withOptions(worksPlane),
		WorksBranchJob: withOptions(worksBranch),
		SteadyJob:      withOptions(steady),
		SteadyCurveJob: withOptions(steadyCurve),
		ChartJob:       withOptions(chart),
		SweepJob:       withOptions(paneSweep),
		ScanJob:        withOptions(scan),
		TwinsJob:       withOptions(twins),
		JamLineJob:     withOptions(jamLine),
		SingleJamJob:   withOptions(singleJams),
		FleetRegionJob: withOptions(fleetRegion),
		FewestJob:      withOptions(fewest),
		ProspectJob:    withOptions(prospect),
		OpenJob:        open,
		SummaryJob:     onRecording(summary),
		FollowJob:      onRecording(follow),
		SettleJob:      onRecording(settle),
		FitJob:         onRecording(paneFit),
	}
}

// Run does a job. It stops soon after the context is cancelled.
func Run(ctx context.Context, request Request, report Report) (any, error) {
	run := scripted()[request.Job]
	if run == nil {
		run = forPanes()[request.Job]
	}
	if run == nil {
		return nil, fmt.Errorf("there is no job %q; the jobs are %s", request.Job, strings.Join(slices.Sorted(maps.Keys(scripted())), ", "))
	}
	s, err := scenario.Default().With(request.Scenario)
	if err != nil {
		return nil, err
	}
	return run(ctx, s, request, report)
}

// withOptions decodes a job's options.
func withOptions[Options, Result any](run func(context.Context, scenario.Scenario, Options, Report) (Result, error)) job {
	return func(ctx context.Context, s scenario.Scenario, request Request, report Report) (any, error) {
		var options Options
		if err := decodeOptions(request.Options, &options); err != nil {
			return nil, err
		}
		return run(ctx, s, options, report)
	}
}

// decodeOptions refuses those that a job does not have.
func decodeOptions(encoded json.RawMessage, options any) error {
	if len(encoded) == 0 {
		return nil
	}
	decoder := json.NewDecoder(bytes.NewReader(encoded))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(options); err != nil {
		return fmt.Errorf("bad options: %w", err)
	}
	return nil
}

// Package waves computes the waves that travel round a ring unchanged, their branches and their stability.
package waves

import (
	"ringroad/analysis/internal/bifurcation"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/orbit"
)

// The types and their methods are those of the solvers.
//
//nolint:revive // each is described where it is defined
type (
	Wave        = orbit.Wave
	Summary     = orbit.Summary
	Family      = orbit.Family
	Place       = orbit.Place
	Window      = orbit.Window
	Plane       = orbit.Plane
	Slice       = orbit.Slice
	Kind        = orbit.Kind
	Diagram     = bifurcation.Diagram
	Point       = bifurcation.Point
	Event       = bifurcation.Event
	Multipliers = floquet.Multipliers
	History     = floquet.History
)

// Limits, events and the kinds of curve.
const (
	MostCars       = orbit.MostCars
	Unknown        = bifurcation.Unknown
	Fold           = bifurcation.Fold
	PeriodDoubling = bifurcation.PeriodDoubling
	Torus          = bifurcation.Torus
	FoldCurve      = orbit.Fold
	Collision      = orbit.Collision
	Stop           = orbit.Stop
)

// The solvers' entry points.
var (
	NewFamily = orbit.NewFamily
	Trace     = orbit.Trace
	Survey    = orbit.Survey
	Sketch    = bifurcation.Sketch
	Classify  = bifurcation.Classify
	Of        = floquet.Of
	Sample    = floquet.Sample
	Draft     = floquet.Draft
	Fine      = floquet.Fine
)

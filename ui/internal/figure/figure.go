// Package figure describes a plot as plain data, and lays it out as SVG elements.
package figure

import (
	"image/color"

	"ringroad/internal/units"
)

// Point is a place in the plot's own units.
type Point struct{ X, Y float64 }

// Axis is a labelled range. One without a label has no ticks either.
type Axis struct {
	Label    string
	Min, Max float64
	Unit     units.Quantity
	// Whole means that only whole numbers lie on it.
	Whole bool
}

// Share returns how far along the axis a value lies, from 0 to 1.
func (a Axis) Share(value float64) float64 { return (value - a.Min) / (a.Max - a.Min) }

// At is the inverse of Share.
func (a Axis) At(share float64) float64 { return a.Min + share*(a.Max-a.Min) }

// Samples returns count+1 evenly spaced values from Min to Max.
func (a Axis) Samples(count int) []float64 {
	values := make([]float64, count+1)
	for i := range values {
		values[i] = a.At(float64(i) / float64(count))
	}
	return values
}

// Style names a rule of the style sheet.
type Style string

// The styles. Everywhere, solid is stable and dashed is unstable.
const (
	Stable          Style = "stable"
	Unstable        Style = "unstable"
	Boundary        Style = "boundary"
	InnerBoundary   Style = "inner-boundary"
	UnstableRegion  Style = "unstable-region"
	Trace           Style = "trace"
	Guide           Style = "guide"
	Growing         Style = "growing"
	Fading          Style = "fading"
	Measured        Style = "car"
	Earlier         Style = "earlier"
	Caption         Style = "annotation"
	Tag             Style = "tag"
	Handle          Style = "handle"
	Here            Style = "here"
	Live            Style = "live"
	SecondTrace     Style = "second-trace"
	Neutral         Style = "neutral"
	Pending         Style = "pending"
	Predicted       Style = "predicted"
	Unphysical      Style = "unphysical"
	StableRegion    Style = "stable-region"
	BistableRegion  Style = "bistable-region"
	CollidingRegion Style = "colliding-region"
	UndefinedRegion Style = "undefined-region"
	FoldCurve       Style = "fold"
	InnerFoldCurve  Style = "inner-fold"
	CollisionCurve  Style = "collision"
	StopCurve       Style = "stop"
	DoublingCurve   Style = "doubling"
	Limit           Style = "limit"
	Detector        Style = "detector"
	Sibling         Style = "sibling"
	Swept           Style = "swept"
	Recorded        Style = "recorded"
	Now             Style = "now"
	JamTrace        Style = "jam-trace"
	Drop            Style = "drop"
	ThinStable      Style = "thin"
	ThinUnstable    Style = "thin unstable"
	Landmark        Style = "landmark"
	Ghost           Style = "ghost"
	UnstableGhost   Style = "ghost unstable"
	Ruler           Style = "ruler"
	Column          Style = "column"
	// RowTitle is a label that begins at its point, and stands above it.
	RowTitle      Style = "row-title"
	AutomatedPath Style = "automated-path"
	BeforeBar     Style = "before-region"
	AfterBar      Style = "after-region"
)

// Path is a line, or the outline of an area. A NaN breaks a line, and infinite values run off the plot.
type Path struct {
	Style  Style
	Points []Point
}

// Dot is a circle with a radius in pixels.
type Dot struct {
	At     Point
	Style  Style
	Radius float64
	Fill   color.RGBA // zero leaves it to the style
}

// Label is text centred on a point. It is moved if need be to stay within the plot.
type Label struct {
	At    Point
	Style Style
	Text  string
}

// Figure is a plot. Its layers are drawn in the order of the fields.
type Figure struct {
	X, Y Axis
	// Units are those of the ticks. Everything else stays in the model's.
	Units   units.System
	Areas   []Path
	Lines   []Path
	Dots    []Dot
	Symbols []Dot
	Labels  []Label
	// Markers say "you are here". They are drawn whole even on the plot's edge.
	Markers []Dot
}

// Line adds a line.
func (f *Figure) Line(style Style, points ...Point) { f.Lines = append(f.Lines, Path{style, points}) }

// Area adds a filled polygon.
func (f *Figure) Area(style Style, points ...Point) { f.Areas = append(f.Areas, Path{style, points}) }

// Rectangle adds a filled one, between two opposite corners.
func (f *Figure) Rectangle(style Style, from, to Point) {
	f.Area(style, from, Point{to.X, from.Y}, to, Point{from.X, to.Y})
}

// Label adds text.
func (f *Figure) Label(style Style, at Point, text string) {
	f.Labels = append(f.Labels, Label{at, style, text})
}

// Mark adds a marker.
func (f *Figure) Mark(style Style, at Point) {
	radius := 5.5
	switch style {
	case Handle:
		radius = 8.5
	case Live:
		radius = 4
	}
	f.Markers = append(f.Markers, Dot{At: at, Style: style, Radius: radius})
}

// Graph returns the points (x, y(x)).
func Graph(xs []float64, y func(x float64) float64) []Point {
	points := make([]Point, len(xs))
	for i, x := range xs {
		points[i] = Point{x, y(x)}
	}
	return points
}

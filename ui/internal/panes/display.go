package panes

import (
	"cmp"
	"slices"
	"strings"

	"ringroad/internal/scenario"
	"ringroad/sim"
	"ringroad/ui/internal/figure"
)

// Display shows a pane over time. It holds the axes still during a drag, and keeps the ghosts of pinned settings.
type Display struct {
	*Pane
	// resting is the last figure outside a drag, and pinned the last one under the pinned settings.
	resting, pinned *figure.Figure
	pinnedFor       *scenario.Scenario
	restingFor      sim.Model
	ghostless       bool // the resting figure is current, and its own
}

// Draw returns the pane's content.
func (d *Display) Draw(r Request) Content {
	if r.Pinned != d.pinnedFor {
		d.pinned, d.pinnedFor = nil, r.Pinned
		if r.Pinned != nil && d.resting != nil && d.ghostless && scenario.SameModel(d.restingFor, r.Pinned.Model) {
			d.pinned = d.resting // the settings may have changed before this frame
		}
	}
	var unlike []string
	if r.Pinned != nil {
		unlike = r.Pinned.Unlike(r.Scenario)
	}
	if r.Dragging() {
		r.held = d.resting
	}
	if unlike != nil && r.Pinned.InMetres() == r.Scenario.InMetres() { // else the numbers are in other units
		r.ghost = d.pinned
	}
	c := d.Pane.Draw(r)
	f := c.Figure
	if f == nil {
		return c
	}
	if c.Image != nil {
		r.ghost = nil
	}
	natural := f.Y
	f.X, f.Y = r.steadied(f.X, f.Y)
	f.Units, c.Stretch = r.System(), (natural.Max-natural.Min)/(f.Y.Max-f.Y.Min)
	if r.held == nil || !sameQuantities(r.held, f) {
		d.resting, d.restingFor, d.ghostless = f, r.Scenario.Model, r.ghost == nil && !c.Stale
	}
	if r.Pinned != nil && unlike == nil && !c.Stale {
		d.pinned = f
	}
	if r.ghost != nil && sameQuantities(r.ghost, f) {
		addGhosts(f, r.ghost)
		c.Key = append(c.Key, KeyEntry{figure.Ghost, "before: " + strings.Join(unlike, ", ")})
	}
	return c
}

func sameQuantities(a, b *figure.Figure) bool {
	return a.X.Label == b.X.Label && a.Y.Label == b.Y.Label
}

// steadied returns the axes to draw on instead of a pane's own: those of the drag, or else wide enough for the ghosts.
func (r Request) steadied(x, y figure.Axis) (figure.Axis, figure.Axis) {
	fits := func(f *figure.Figure) bool {
		return f != nil && f.X.Label == x.Label && f.Y.Label == cmp.Or(y.Label, f.Y.Label)
	}
	switch {
	case fits(r.held):
		return r.held.X, r.held.Y
	case fits(r.ghost):
		x.Min, x.Max = min(x.Min, r.ghost.X.Min), max(x.Max, r.ghost.X.Max)
		y.Min, y.Max = min(y.Min, r.ghost.Y.Min), max(y.Max, r.ghost.Y.Max)
	}
	return x, y
}

// Ghosts leave out the thin lines, and what only follows the running ring.
var (
	unghosted = []figure.Style{
		figure.Guide, figure.InnerBoundary, figure.InnerFoldCurve, figure.Predicted, figure.Sibling,
		figure.Detector, figure.Now, figure.Limit, figure.Drop, figure.Unphysical, figure.ThinStable, figure.ThinUnstable,
	}
	ghostedDots = []figure.Style{figure.Growing, figure.Fading, figure.Swept, figure.Handle, figure.Here}
)

func addGhosts(f, earlier *figure.Figure) {
	var lines []figure.Path
	for _, line := range earlier.Lines {
		switch {
		case line.Style == figure.Unstable:
			lines = append(lines, figure.Path{Style: figure.UnstableGhost, Points: line.Points})
		case !slices.Contains(unghosted, line.Style):
			lines = append(lines, figure.Path{Style: figure.Ghost, Points: line.Points})
		}
	}
	var dots []figure.Dot
	for _, dot := range slices.Concat(earlier.Dots, earlier.Markers) {
		if slices.Contains(ghostedDots, dot.Style) {
			dots = append(dots, figure.Dot{At: dot.At, Style: figure.Ghost, Radius: min(dot.Radius, 5)})
		}
	}
	f.Lines, f.Dots = append(lines, f.Lines...), append(dots, f.Dots...)
}

// PickAt returns what lies under a pixel: something of the pane's own, or else the values on both axes. It is nil outside the plot.
func (c Content) PickAt(size figure.Size, x, y float64) *Pick {
	if c.Figure == nil || c.Stale {
		return nil
	}
	frame := c.Figure.Frame(size)
	if c.Pick != nil {
		if pick := c.Pick(frame, x, y); pick != nil {
			return pick
		}
	}
	if !frame.Holds(x, y) {
		return nil
	}
	at, system := frame.Point(x, y), c.Figure.Units
	text := c.Reading + " " + frame.X.Reading(at.X, system)
	if frame.Y.Label != "" {
		text += " · " + frame.Y.Reading(at.Y, system)
	}
	return &Pick{At: at, Text: strings.TrimSpace(text), Bare: true}
}

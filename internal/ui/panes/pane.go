// Package panes turns the session into figures. Each pane is one file.
package panes

import (
	"image"
	"math"
	"time"

	"ringroad/internal/ui/figure"
	"ringroad/internal/ui/scenario"
	"ringroad/internal/ui/session"
)

// Pane is a titled figure.
type Pane struct {
	ID, Title string
	// Selector is the key of a parameter that is chosen in the pane's heading, if any.
	Selector string
	// Refresh is how often it follows the running ring. Zero means only after a change.
	Refresh time.Duration
	Draw    func(Request) Content
	// Hide, if set, stops the pane's work when it leaves the screen.
	Hide func()
}

// Request is what a pane draws from.
type Request struct {
	*session.Session
	Size figure.Size
	// Density is the number of device pixels in a CSS pixel.
	Density float64
	// Held is the frame in which a drag began. The axes must stay as they were.
	Held *figure.Frame
}

// Content is what a pane shows.
type Content struct {
	Figure *figure.Figure
	// Image lies under the figure, and fills its plot. Repainted means that it has changed.
	Image     *image.RGBA
	Repainted bool
	// Instead says why there is no figure.
	Instead string
	// Offer is the one click that would make the pane apply.
	Offer *Offer
	// Caption says how to read the figure, and Summary says what it shows.
	Caption, Summary string
	// Note says what the figure leaves out.
	Note string
	// Busy means that the figure is out of date, and a new one is on its way.
	Busy bool
	// Drag, if set, follows a pointer that is pressed in the plot.
	Drag  func(figure.Point)
	Picks []Pick
}

// Offer is a button.
type Offer struct {
	Label string
	Do    func()
}

// Pick is a point that can be clicked.
type Pick struct {
	At      figure.Point
	Tooltip func() string
	Do      func()
}

// PickAt returns the pick that is nearest to a pixel, if one is within a fingertip.
func (c *Content) PickAt(frame figure.Frame, x, y float64) *Pick {
	var found *Pick
	nearest := 16.0
	for i := range c.Picks {
		px, py := frame.Pixel(c.Picks[i].At)
		if distance := math.Hypot(px-x, py-y); distance < nearest {
			found, nearest = &c.Picks[i], distance
		}
	}
	return found
}

// Views returns the panes of each view. A pane that is in two views is the same pane.
func Views() map[string][]*Pane {
	fundamental, spaceTime := fundamentalPane(), spaceTimePane()
	return map[string][]*Pane{
		scenario.ViewOnset:        {hopfPane(), stabilityPane(), fundamental, spaceTime},
		scenario.ViewMeasurements: {watchedSpeedPane(), watchedHeadwayPane(), fundamental, spaceTime},
	}
}

// Insets returns the small panes that stand below a parameter's control, by its key.
func Insets() map[string]*Pane {
	return map[string]*Pane{"v0": optimalVelocityPane(), "tpower": reactionTimePane()}
}

// leftOutNote is the note of a pane that shows the plain ring.
func (r Request) leftOutNote() string {
	if left := session.LeftOut(r.Scenario.Model); left != "" {
		return "Without " + left
	}
	return ""
}

// needsSmoothLaw is the content of a pane that does not apply to the step law.
func (r Request) needsSmoothLaw(why string) Content {
	return Content{Instead: why, Offer: &Offer{"Use the cubic law", func() { r.Input(scenario.Changes{"ov": "cubic"}) }}}
}

func failure(err error) Content { return Content{Instead: "No result: " + err.Error() + "."} }

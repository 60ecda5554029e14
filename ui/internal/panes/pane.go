// Package panes turns the session into figures. Each pane is one file.
package panes

import (
	"fmt"
	"image"
	"time"

	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

// Pane is a titled figure. Draw may change its Heading and Refresh.
type Pane struct {
	ID string
	Heading
	// Needs says which marks on the ring it speaks of.
	Needs session.Marks
	// Refresh is how often it follows the running ring. Zero means only after a change.
	Refresh time.Duration
	Draw    func(Request) Content
	// Hide, if set, stops the pane's work when it leaves the screen.
	Hide func()
}

// Heading is the question that a pane answers, and the field's name for it.
type Heading struct{ Question, Name string }

// Request is what a pane draws from.
type Request struct {
	*session.Session
	Size figure.Size
	// Density is the number of device pixels in a CSS pixel.
	Density float64
	// held has the axes from before the drag, if there is one, and ghost those of the curves that are compared with.
	held, ghost *figure.Figure
}

// System returns the units on show.
func (r Request) System() units.System { return r.Scenario.System() }

// Content is what a pane shows.
type Content struct {
	Figure *figure.Figure
	// Image lies under the figure, and fills its plot. Repainted means that it has changed.
	Image     *image.RGBA
	Repainted bool
	// Stretch is how many times as high as the plot the image is.
	Stretch float64
	// Instead says why there is no figure.
	Instead string
	// Offer is the one click that would make the pane apply.
	Offer    *Control
	Controls []Control
	// Key names the styles in the figure.
	Key   []KeyEntry
	Scale Scale
	// Caption says how to read the figure, and Summary says what it shows.
	Caption, Summary string
	// Note says what the figure leaves out.
	Note string
	// Busy means that more is on its way, of which Progress is the share done, if known.
	Busy     bool
	Progress float64
	// Stale means that the figure belongs to earlier settings.
	Stale bool
	// Drag, if set, follows a pointer that is pressed in the plot.
	Drag func(figure.Point)
	// Ruler, if set, takes presses and drags instead.
	Ruler *Ruler
	// Reading stays in sight beside the values under the pointer.
	Reading string
	// Pick, if set, returns what lies under a pixel, or nil.
	Pick func(frame figure.Frame, x, y float64) *Pick
}

// Scale is the legend of a colour scale: the words at its ends, and its CSS gradient.
type Scale struct{ Low, High, Gradient string }

// needsFewerCars is the content of a pane that the ring is too large for.
func (r Request) needsFewerCars(what string, most int) Content {
	shorter := scenario.Changes{"n": most, "L": numeral.Round(r.Scenario.Headway()*float64(most), 8)}
	return Content{
		Instead: fmt.Sprintf("This ring is too large: %s for up to %d cars.", what, most),
		Offer:   &Control{Label: fmt.Sprintf("Use %d cars", most), Do: func(int) { r.Input(shorter) }},
	}
}

// needsSmoothLaw is the content of a pane that does not apply to the step law.
func (r Request) needsSmoothLaw(why string) Content {
	return Content{Instead: why, Offer: &Control{Label: "Use the cubic law", Do: func(int) { r.Input(scenario.Changes{"ov": "cubic"}) }}}
}

// leadsToTriggers is that of a pane whose question the Triggers view answers for the step law.
func (r Request) leadsToTriggers(why string) Content {
	return Content{
		Instead: why,
		Offer:   &Control{Label: "See what does make a jam", Do: func(int) { r.Input(scenario.Changes{"view": scenario.ViewTriggers}) }},
	}
}

func failure(err error) Content {
	return Content{Instead: "No result: " + session.Reason(err) + "." + session.WayOut(err)}
}

// Package bifurcation adds stability to a family of travelling waves: how many
// multipliers of each wave are unstable, and where that number changes.
package bifurcation

import (
	"ringroad/analysis"
	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/periodic"
)

// Event names a bifurcation on a branch.
type Event string

// The events.
const (
	Fold           Event = "fold"
	PeriodDoubling Event = "period-doubling"
	Torus          Event = "torus"
)

// Unknown is the count of a point whose multipliers have not been found.
const Unknown = -1

// Point is a wave on a branch.
type Point struct {
	periodic.Summary
	// Value is that of the parameter along which the branch is followed.
	Value float64 `json:"value"`
	// Unstable counts the multipliers outside the unit circle, or is Unknown.
	Unstable int `json:"unstable"`
	// Neutral means that a multiplier is on the circle to within the accuracy.
	Neutral bool  `json:"neutral,omitempty"`
	Event   Event `json:"event,omitempty"`
	// Doubled counts how often the period has doubled on the way to this branch.
	Doubled int `json:"doubled,omitempty"`
}

// Diagram is a family of waves as plain data.
type Diagram struct {
	Along    analysis.Parameter
	Branches [][]Point
	// Traced is true once no point will be added but events.
	Traced bool
	// Progress is the share of the stability that is known.
	Progress float64
	// Stopped says where and why something was given up.
	Stopped []string

	doublings []family.Point
}

// Sketch returns the family as far as it has been followed, without stability.
func Sketch(f *family.Family) *Diagram {
	d := &Diagram{Along: f.Along().Parameter}
	for _, b := range f.Branches {
		points := make([]Point, len(b.Points))
		for i, p := range b.Points {
			points[i] = Point{Summary: p.Summary, Value: p.Value, Unstable: Unknown, Doubled: f.Generation()}
			if p.Fold {
				points[i].Event = Fold
			}
		}
		d.Branches = append(d.Branches, points)
		if b.Stopped != nil {
			d.Stopped = append(d.Stopped, b.Stopped.Error())
		}
	}
	return d
}

// Doublings returns the waves from which doubled ones are followed. Among doubled waves, only stable ones count.
func Doublings(d *Diagram) []family.Point { return d.doublings }

package panes

import (
	"fmt"
	"math"

	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
)

// multipliersPane shows those of the chosen rotation (Seidel et al. 2007, fig. 3.3).
func (v *worksView) multipliersPane() *Pane {
	draw := func(r Request) Content {
		return r.withRotations(func(found []jobs.TrackedRotation, chosen int) Content {
			return drawRotationMultipliers(r, found[chosen].Rotation)
		})
	}
	return &Pane{ID: "lap-multipliers", Heading: Heading{"Does this pattern last?", "Multipliers"}, Draw: draw}
}

func drawRotationMultipliers(r Request, rotation jobs.Rotation) Content {
	values, name, span := rotation.Multipliers, "μ", "in a lap"
	var content Content
	if rotation.Reduced != nil {
		content.Controls = []Control{r.menu("floquet")}
		if r.Scenario.Floquet == scenario.FloquetReduced {
			values, name, span = rotation.Reduced, "Reduced multiplier", "from one car to the next"
		}
	}
	f, picks := plotMultipliers(r.Size, values, rotation.Unstable, name)
	largest := math.Hypot(values[0][0], values[0][1])
	switch {
	case rotation.Unstable > 0:
		content.Caption = fmt.Sprintf(
			"Unstable: %d outside the circle. A disturbance gets %s as large %s.",
			rotation.Unstable,
			numeral.Factor(largest),
			span,
		)
	case rotation.Neutral:
		content.Caption = describeMultipliers(&rotation.Stability)
	default:
		content.Caption = fmt.Sprintf("Stable: all inside the circle. A disturbance shrinks to %s of its size %s.", spellModulus(largest), span)
	}
	content.Figure, content.Summary, content.Pick = f, content.Caption, pickAmong(picks)
	content.Key = keyOf(f, []KeyEntry{{figure.BeyondMark, "beyond the plot"}})
	return content
}

// spellModulus writes a modulus below 1 with as many digits as tell it from 1.
func spellModulus(modulus float64) string {
	digits := 3
	for digits < 8 && numeral.Round(modulus, digits) == 1 {
		digits++
	}
	return spellMultiplier(complex(modulus, 0), digits)
}

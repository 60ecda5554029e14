package panes

import (
	"slices"
	"strings"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
)

// invitations begin the sentences of a caption that make sense only on the screen.
var invitations = []string{"Drag ", "Click ", "Press ", "Now choose "}

// ForAReport returns the content without its invitations to click, and with the scale of any coloured dots.
func (c Content) ForAReport(s scenario.Scenario) Content {
	sentences := slices.DeleteFunc(strings.SplitAfter(c.Caption, ". "), func(sentence string) bool {
		return slices.ContainsFunc(invitations, func(start string) bool { return strings.HasPrefix(sentence, start) })
	})
	c.Caption = strings.TrimSpace(strings.Join(sentences, ""))
	if c.Figure != nil && c.Figure.Uses(figure.Measured) && c.Scale == (Scale{}) {
		c.Scale = colouring{scenario.Speed, s.FullSpeed()}.legend(s)
	}
	return c
}

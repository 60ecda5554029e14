//go:build !js

package main

import (
	"fmt"
	"strings"

	"ringroad/internal/scenario"
)

// presetRows times the opening of each preset that has a view of its own. The drags measure the Onset view.
func presetRows() (rows []row) {
	for _, preset := range scenario.Presets {
		if strings.Contains(preset.Link, "view=") {
			what := fmt.Sprintf("The whole view of the preset `%s`", preset.Name)
			rows = append(rows, row{what, "", fmt.Sprintf("wholeAfter({preset: %q})", preset.Name), "3 s"})
		}
	}
	return rows
}

// Package assets holds the data files that are compiled into the page.
package assets

import "embed"

// Presets is presets.json.
//
//go:embed presets.json
var Presets []byte

// Lessons holds lessons/NUMBER-NAME.json.
//
//go:embed lessons/*.json
var Lessons embed.FS

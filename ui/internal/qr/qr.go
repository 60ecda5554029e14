// Package qr draws a link as a QR code.
package qr

import (
	"strconv"

	"rsc.io/qr/coding"
)

// quiet is the empty margin that the standard asks for, in modules.
const quiet = 4

// Path returns the dark modules as an SVG path, and the side of their square. Both are empty if the text is too long.
//
// It uses the library's lower layer, as the upper one would link an image encoder into the page.
func Path(text string) (path string, side int) {
	data := coding.String(text)
	for version := coding.Version(coding.MinVersion); version <= coding.MaxVersion; version++ {
		if data.Bits(version) > 8*version.DataBytes(coding.L) {
			continue
		}
		plan, err := coding.NewPlan(version, coding.L, 2)
		if err != nil {
			break
		}
		if code, err := plan.Encode(data); err == nil {
			return pathOf(code), code.Size + 2*quiet
		}
	}
	return "", 0
}

func pathOf(code *coding.Code) string {
	var path []byte
	for y := range code.Size {
		for x := range code.Size {
			if code.Black(x, y) {
				path = append(path, "M"+strconv.Itoa(x+quiet)+" "+strconv.Itoa(y+quiet)+"h1v1h-1z"...)
			}
		}
	}
	return string(path)
}

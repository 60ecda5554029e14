package scene

import (
	"fmt"
	"math"
	"strconv"
)

// Arcs are drawn in thousandths of the ring's side, from its centre.
const (
	arcRadius   = 488
	shortestArc = 0.025 // in laps
)

var arcCommand = fmt.Sprintf("A%[1]d %[1]d 0 0 1", arcRadius)

// AppendArc adds the SVG path of an arc beside the road, between two places. It has an arrowhead
// at its end if the direction is positive, and at its start if that is negative.
func AppendArc(path []byte, from, to, direction float64) []byte {
	const head, barb, longestPiece = 0.007, 14, 0.25
	if lacking := shortestArc - (to - from); lacking > 0 {
		from, to = from-lacking/2, to+lacking/2
	}
	path = appendPlace(append(path, 'M'), from, arcRadius)
	pieces := math.Ceil((to - from) / longestPiece)
	for piece := 1.0; piece <= pieces; piece++ {
		path = appendPlace(append(path, arcCommand...), from+(to-from)*piece/pieces, arcRadius)
	}
	tip, back := to, to-head
	switch {
	case direction < 0:
		tip, back = from, from+head
	case !(direction > 0):
		return path
	}
	path = appendPlace(append(path, 'M'), back, arcRadius-barb)
	return appendPlace(appendPlace(path, tip, arcRadius), back, arcRadius+barb)
}

func appendPlace(path []byte, place, radius float64) []byte {
	x, y := Outward(place)
	path = strconv.AppendInt(append(path, ' '), int64(math.Round(radius*x)), 10)
	return strconv.AppendInt(append(path, ' '), int64(math.Round(radius*y)), 10)
}

package scene

import (
	"fmt"
	"strconv"
)

// offset is a corner of a polygon, as a driver at its anchor would give it.
type offset struct{ forward, outward float64 }

// anchor is a point of the plain picture, and which way is outward there.
type anchor struct{ x, y, outX, outY float64 }

func anchorAt(place, radius float64) anchor {
	outX, outY := Outward(place)
	return anchor{PlainSide/2 + radius*outX, PlainSide/2 + radius*outY, outX, outY}
}

// turnedTo keeps the point, and takes the direction of another place.
func (a anchor) turnedTo(place float64) anchor {
	a.outX, a.outY = Outward(place)
	return a
}

func (a anchor) appendPolygon(data []byte, corners []offset) []byte {
	separator := byte('M')
	for _, corner := range corners {
		x := a.x + corner.outward*a.outX - corner.forward*a.outY
		y := a.y + corner.outward*a.outY + corner.forward*a.outX
		data = strconv.AppendInt(append(data, separator), int64(x+0.5), 10)
		data = strconv.AppendInt(append(data, ' '), int64(y+0.5), 10)
		separator = ' '
	}
	return append(data, 'z')
}

// box winds the same way as octagon, so that two which overlap leave no hole.
func box(forward, outward, halfLength, halfWidth float64) []offset {
	back, front, inner, outer := forward-halfLength, forward+halfLength, outward-halfWidth, outward+halfWidth
	return []offset{{back, inner}, {front, inner}, {front, outer}, {back, outer}}
}

// octagon is a box of half length x and half width y, with its corners cut.
func octagon(x, y, cut float64) []offset {
	return []offset{
		{cut - x, -y}, {x - cut, -y}, {x, cut - y}, {x, y - cut},
		{x - cut, y}, {cut - x, y}, {-x, y - cut}, {-x, cut - y},
	}
}

// annulus is a band round the centre. Its edges wind opposite ways, which leaves the middle empty.
func annulus(radius, halfWidth float64) string {
	circle := func(r float64, sweep int) string {
		arc := fmt.Sprintf("a%.0f %.0f 0 0 %d 0 ", r, r, sweep)
		return fmt.Sprintf("M%d %.0f%s%.0f%s%.0fz", PlainSide/2, PlainSide/2-r, arc, 2*r, arc, -2*r)
	}
	return circle(radius+halfWidth, 1) + circle(radius-halfWidth, 0)
}

// openBand is an annulus with a gap at the bottom.
func openBand(radius, halfWidth float64) string {
	point := func(place, r float64) string {
		at := anchorAt(place, r)
		return fmt.Sprintf(" %.0f %.0f", at.x, at.y)
	}
	outer, inner := radius+halfWidth, radius-halfWidth
	clockwise := fmt.Sprintf("A%.0f %.0f 0 1 1", outer, outer) + point(-OpenEnd, outer)
	back := fmt.Sprintf("A%.0f %.0f 0 1 0", inner, inner) + point(OpenEnd, inner)
	return "M" + point(OpenEnd, outer) + clockwise + "L" + point(-OpenEnd, inner) + back + "z"
}

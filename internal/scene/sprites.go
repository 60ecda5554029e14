package scene

import (
	"image/color"
	"math"
	"slices"

	"ringroad/internal/palette"
)

// Shape selects what the shader draws in a sprite.
type Shape int

// The shapes. The shader knows them by number.
const (
	Body Shape = iota
	Bar
	Outline
	Cross
	Pointer
	LorryBody
)

// Sprite is a shape on the ring, in pixels. Its length lies along the road.
type Sprite struct {
	Shape                 Shape
	Place, Radius         float64
	HalfLength, HalfWidth float64
	Colour                color.RGBA
}

var (
	watchedColour    = color.RGBA{0x3d, 0x8b, 0xff, 0xff}
	detectorColour   = color.RGBA{0x14, 0xa8, 0x9a, 0xff}
	paceColour       = color.RGBA{0x1f, 0xc8, 0x5f, 0xff}
	brakeColour      = color.RGBA{0xff, 0xff, 0xff, 0xff}
	unphysicalColour = color.RGBA{0x8e, 0x24, 0xaa, 0xff}
)

// Shorter than this share of the side, a car has no room for its windows, and
// becomes a bar across the lane. Bars merge into a band of colour on a full ring.
const shortestBody = 0.018

// AppendSprites lists what to draw over the road, in order, in a square with the given side.
func (s *Scene) AppendSprites(sprites []Sprite, side float64) []Sprite {
	if len(s.Cars) == 0 {
		return sprites
	}
	return s.appendMarks(s.appendCars(sprites, side), side)
}

// appendCars lists the detector's line, and the cars over it.
func (s *Scene) appendCars(sprites []Sprite, side float64) []Sprite {
	radius, halfRoad := RoadRadius*side, RoadHalfWidth*side
	body := s.body(side)
	if s.Detector != NoDetector {
		sprites = append(sprites, Sprite{Bar, float64(s.Detector), radius, 0.004 * side, 1.45 * halfRoad, detectorColour})
	}
	blurred := s.Blurred()
	for j, car := range s.Cars {
		if blurred && s.spacingsInAFrame(car) > leastStreak {
			sprites = s.appendStreak(sprites, j, side)
		} else {
			sprites = append(sprites, s.squeezed(s.dressed(body, car), j))
		}
	}
	return sprites
}

// squeezed shrinks a car so that it does not reach into its neighbours. Cars with a length are to scale, and overlap only in a collision.
func (s *Scene) squeezed(body Sprite, car int) Sprite {
	const fill, leastHalfLength, leastWidth = 0.94, 0.5, 0.6
	gap := min(s.gapBehind(car), s.gapBehind((car+1)%len(s.Cars)))
	// Neighbours meet first at their inner corners.
	room := fill * math.Pi * (body.Radius - body.HalfWidth) * gap
	if s.CarLength > 0 || gap < 0 || room >= body.HalfLength {
		return body
	}
	share := max(room, leastHalfLength) / body.HalfLength
	body.HalfLength, body.HalfWidth = share*body.HalfLength, max(share, leastWidth)*body.HalfWidth
	return body
}

func (s *Scene) appendMarks(sprites []Sprite, side float64) []Sprite {
	radius, halfRoad := RoadRadius*side, RoadHalfWidth*side
	body := s.body(side)
	mark := 0.014 * side
	for _, car := range s.Cars {
		if car.Marks == 0 {
			continue
		}
		place, body := float64(car.Place), s.dressed(body, car)
		outline := func(colour color.RGBA) Sprite {
			return Sprite{Outline, place, radius, body.HalfLength + 0.007*side, body.HalfWidth + 0.007*side, colour}
		}
		if car.Marks&Watched != 0 {
			sprites = append(sprites, outline(watchedColour), Sprite{Pointer, place, radius + halfRoad + 1.3*mark, mark, mark, watchedColour})
		}
		if car.Marks&Automated != 0 {
			tab := Sprite{Bar, place, radius - halfRoad, min(body.HalfLength, mark), 0.6 * mark, palette.Automated}
			sprites = append(sprites, outline(palette.Automated), tab)
		}
		if car.Marks&Pacing != 0 {
			for _, edge := range [...]float64{-0.85, 0.85} {
				sprites = append(sprites, Sprite{Bar, place, radius + edge*halfRoad, max(body.HalfLength, mark), 0.006 * side, paceColour})
			}
		}
		if car.Marks&Braking != 0 {
			sprites = append(sprites, outline(brakeColour))
		}
		if car.Marks&Unphysical != 0 {
			sprites = append(sprites, Sprite{Cross, place, radius - halfRoad - 0.5*mark, mark, mark, unphysicalColour})
		}
	}
	return sprites
}

// gapBehind is the distance to the following car, in laps.
func (s *Scene) gapBehind(car int) float64 {
	gap := float64(s.Cars[car].Place - s.Cars[(car+len(s.Cars)-1)%len(s.Cars)].Place)
	return gap - math.Floor(gap+0.1/float64(len(s.Cars))) // a little below 0 after a collision
}

// Once a car covers half a spacing in a frame, the eye pairs it with its neighbour, and sees the traffic
// run backwards. Then all cars that cover the least share are drawn as streaks.
const misleading, leastStreak = 0.5, 0.15

func (s *Scene) spacingsInAFrame(car Car) float64 {
	return float64(s.Stride*car.Speed) * float64(len(s.Cars))
}

// Blurred reports whether the moving cars are drawn as streaks.
func (s *Scene) Blurred() bool {
	return slices.ContainsFunc(s.Cars, func(car Car) bool { return s.spacingsInAFrame(car) > misleading })
}

// appendStreak smears a car back to its follower, so that no repeating shape is left to mislead.
func (s *Scene) appendStreak(sprites []Sprite, car int, side float64) []Sprite {
	const longestPiece = 0.006 // in laps; straight pieces this short follow the bend
	length := min(max(s.gapBehind(car), 0), 3.5*float64(s.Stride))
	pieces := math.Ceil(length / longestPiece)
	for piece := 0.5; piece < pieces; piece++ {
		sprites = append(sprites, Sprite{
			Bar, float64(s.Cars[car].Place) - length*piece/pieces, RoadRadius * side,
			1.04*math.Pi*RoadRadius*side*length/pieces + 0.5, 0.3 * RoadHalfWidth * side, palette.Speed(float64(s.Cars[car].Speed)),
		})
	}
	return sprites
}

// dressed returns the body of one car. A lorry is larger, also among bars, but no longer if cars are to scale.
func (s *Scene) dressed(body Sprite, car Car) Sprite {
	body.Place, body.Colour = float64(car.Place), palette.Speed(float64(car.Speed))
	switch {
	case car.Marks&Lorry == 0:
	case body.Shape == Body && s.CarLength > 0:
		body.Shape, body.HalfWidth = LorryBody, 1.3*body.HalfWidth
	case body.Shape == Body:
		body.Shape, body.HalfLength, body.HalfWidth = LorryBody, 1.45*body.HalfLength, 1.3*body.HalfWidth
	default:
		body.HalfWidth *= 1.6
	}
	return body
}

// A straight body that is longer than this share of the side would leave the bend.
const longestBody = 0.17

// body sizes the cars, to scale if they have a length. Points are drawn short enough
// that a queue does not overlap, and long enough to be seen on a long ring.
func (s *Scene) body(side float64) Sprite {
	around := 2 * math.Pi * RoadRadius
	spacing, unit := around/float64(len(s.Cars)), around/float64(s.Length)
	length := min(max(0.72*unit, 0.034), 0.7*spacing, 0.07)
	if s.CarLength > 0 {
		length = min(around*float64(s.CarLength), longestBody)
	}
	if length < shortestBody {
		return Sprite{Shape: Bar, Radius: RoadRadius * side, HalfLength: max(length*side/2, 0.8), HalfWidth: 0.6 * RoadHalfWidth * side}
	}
	halfWidth := min(max(0.27*length, min(0.4*length, 0.009)), 0.6*RoadHalfWidth)
	return Sprite{Shape: Body, Radius: RoadRadius * side, HalfLength: length * side / 2, HalfWidth: halfWidth * side}
}

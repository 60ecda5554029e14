package session

import (
	"math"

	"ringroad/internal/scenario"
	"ringroad/internal/scene"
	"ringroad/ui/internal/live"
)

// Marks are the parts of the ring's picture that show only while something uses them.
type Marks struct{ Detector, Watched bool }

// Scene returns the picture of the ring now. It is valid until the next call.
func (s *Session) Scene() *scene.Scene {
	if s.Replaying() {
		return s.replayScene()
	}
	ring, picture := s.Run.Ring, &s.scene
	picture.Open = false
	length, full := s.Scenario.L, s.Scenario.FullSpeed()
	picture.Length, picture.CarLength = float32(length/min(s.roomOfAPoint(), s.Run.Tightest())), float32(s.Scenario.CarLength/length)
	picture.Works, picture.WorksWidth = float32(s.Scenario.Eps), float32(s.Scenario.Width()/length)
	picture.Stride = float32(s.frameTime * full / length)
	picture.Detector, picture.Cars = float32(s.Scenario.Detector), picture.Cars[:0]
	if !s.Marks.Detector {
		picture.Detector = scene.NoDetector
	}
	for j, speed := range ring.Speeds() {
		place := s.Run.Place(j) + s.glide.offset(j) - s.Scenario.CarLength/length/2 // the model follows its front
		car := scene.Car{Place: float32(place - math.Floor(place)), Speed: float32(speed / full)}
		if j == s.Scenario.Watch && s.Marks.Watched {
			car.Marks |= scene.Watched
		}
		if s.Scenario.Auto > 0 && s.Scenario.Automated(j) {
			car.Marks |= scene.Automated
		}
		if ring.Braking(j) {
			car.Marks |= scene.Braking
		}
		if s.Run.Collided(j) || s.Run.Reversing(j) {
			car.Marks |= scene.Unphysical
		}
		picture.Cars = append(picture.Cars, car)
	}
	for _, own := range s.Scenario.Drivers {
		if s.Scenario.IsLorry(own.Car) {
			picture.Cars[own.Car].Marks |= scene.Lorry
		}
	}
	if s.Scenario.Pacer != scenario.NoCar {
		picture.Cars[s.Scenario.Pacer].Marks |= scene.Pacing
	}
	return picture
}

// Blurred reports whether the playback is so fast that moving cars are drawn as streaks.
func (s *Session) Blurred() bool { return s.scene.Blurred() }

const glideSeconds = 0.35

// glide eases the picture after a change of n: each car is first drawn where
// the nearest old one was, and slides to its place.
type glide struct {
	offsets []float64 // in laps
	left    float64   // share of the glide still to come
}

func (g *glide) begin(old []scene.Car, run *live.Run, cars int) {
	if len(old) == 0 {
		return
	}
	g.offsets, g.left = make([]float64, cars), 1
	for j := range g.offsets {
		from := old[(j*len(old)+cars/2)/cars%len(old)]
		g.offsets[j] = math.Remainder(float64(from.Place)-run.Place(j), 1)
	}
}

func (g *glide) advance(seconds float64) bool {
	g.left = max(g.left-seconds/glideSeconds, 0)
	return g.left > 0
}

func (g *glide) offset(car int) float64 {
	if g.left == 0 {
		return 0
	}
	return g.offsets[car] * g.left * g.left
}

// roomOfAPoint is how much road a car without a length may cover in the picture: about its headway in a queue.
func (s *Session) roomOfAPoint() float64 {
	scales := s.Scenario.Scales()
	if s.Scenario.Law == nil {
		return scales.Length
	}
	return min(max(scales.Standing, scales.Length/4), scales.Length)
}

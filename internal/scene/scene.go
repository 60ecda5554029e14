// Package scene describes one picture of the ring: what the page sends to the
// program that draws it, and where everything lies on the screen.
package scene

import (
	"encoding/binary"
	"errors"
	"math"
)

// Marks are what sets a car apart.
type Marks uint8

// The marks.
const (
	Watched Marks = 1 << iota
	Braking
	Unphysical
	Lorry
	Pacing
	Automated
)

// Car is one car in a scene.
type Car struct {
	Place float32 // of its middle, in laps from 0 to 1
	Speed float32 // as a share of the speed at which the colours end
	Marks Marks
}

// NoDetector is the place of a detector that is not drawn.
const NoDetector = -1

// Scene is one picture.
type Scene struct {
	Length     float32 // of the ring, in the headways of a queue
	CarLength  float32 // in laps, or 0 if cars are points
	Works      float32 // strength of the road works
	WorksWidth float32 // in laps
	Detector   float32 // its place, in laps
	Stride     float32 // the laps that a car with a Speed of 1 covers in a frame
	Open       bool    // the road is an arc, with a gap at the bottom
	Cars       []Car
}

const headerBytes, carBytes = 25, 9

// Append encodes the scene.
func (s *Scene) Append(data []byte) []byte {
	pair := func(a, b float32) {
		data = binary.LittleEndian.AppendUint64(data, uint64(math.Float32bits(a))<<32|uint64(math.Float32bits(b)))
	}
	pair(s.Length, s.Works)
	pair(s.Detector, s.Stride)
	pair(s.CarLength, s.WorksWidth)
	data = append(data, 0)
	if s.Open {
		data[len(data)-1] = 1
	}
	for _, car := range s.Cars {
		pair(car.Place, car.Speed)
		data = append(data, byte(car.Marks))
	}
	return data
}

// Decode is the inverse of Append. It reuses the scene's memory.
func (s *Scene) Decode(data []byte) error {
	if len(data) < headerBytes || (len(data)-headerBytes)%carBytes != 0 {
		return errors.New("the scene is cut short")
	}
	pair := func(data []byte) (float32, float32) {
		bits := binary.LittleEndian.Uint64(data)
		return math.Float32frombits(uint32(bits >> 32)), math.Float32frombits(uint32(bits))
	}
	s.Length, s.Works = pair(data)
	s.Detector, s.Stride = pair(data[8:])
	s.CarLength, s.WorksWidth = pair(data[16:])
	s.Open, s.Cars = data[headerBytes-1] == 1, s.Cars[:0]
	for data = data[headerBytes:]; len(data) > 0; data = data[carBytes:] {
		place, speed := pair(data)
		s.Cars = append(s.Cars, Car{place, speed, Marks(data[carBytes-1])})
	}
	return nil
}

package scene

import (
	"math"
	"reflect"
	"testing"
)

func evenScene(cars int, length float32) *Scene {
	s := &Scene{Length: length, Works: 0.25, WorksWidth: 1 / length}
	for j := range cars {
		s.Cars = append(s.Cars, Car{Place: float32(j) / float32(cars), Speed: 0.5})
	}
	s.Cars[1].Marks = Watched | Unphysical
	return s
}

func TestASceneSurvivesEncoding(t *testing.T) {
	want, got := evenScene(5, 10), &Scene{}
	want.CarLength = 0.1
	encoded := want.Append(nil)
	if err := got.Decode(encoded); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	if got.Decode(encoded[:20]) == nil {
		t.Error("a short scene was accepted")
	}
}

func TestAPressFindsTheCarDrawnThere(t *testing.T) {
	s := evenScene(22, 44)
	for j, car := range s.Cars {
		x, y := Outward(float64(car.Place) - 0.01)
		if got, onRoad := s.CarAt(0.5+RoadRadius*x, 0.5+RoadRadius*y); got != j || !onRoad {
			t.Errorf("car %d: got %d, %v", j, got, onRoad)
		}
	}
	if _, onRoad := s.CarAt(0.5, 0.5); onRoad {
		t.Error("the centre is not on the road")
	}
}

func TestCarsAreVisibleAndFitTheLane(t *testing.T) {
	const side = 450
	for _, cars := range []int{2, 22, 100, 2000} {
		for _, headway := range []float32{0.02, 2, 50} {
			body := evenScene(cars, headway*float32(cars)).body(side)
			if body.HalfLength < 0.8 || body.HalfWidth > RoadHalfWidth*side || cars <= 100 && body.Shape != Body {
				t.Errorf("%d cars at %v: %+v", cars, headway, body)
			}
		}
	}
}

func TestFastCarsBlurAndStandingOnesDoNot(t *testing.T) {
	for stride, want := range map[float32]int{0.005: 20, 0.02: 20, 0.03: 5} {
		s := Scene{Length: 40, Stride: stride}
		for j := range 20 {
			s.Cars = append(s.Cars, Car{Place: float32(j) / 20, Speed: float32(min(j/5, 1))})
		}
		bodies := 0
		for _, sprite := range s.AppendSprites(nil, 500) {
			if sprite.Shape == Body {
				bodies++
			}
		}
		if bodies != want {
			t.Errorf("stride %v: %d cars are sharp", stride, bodies)
		}
	}
}

func TestCarsWithALengthAreToScale(t *testing.T) {
	const side, lap = 500, 2 * math.Pi * RoadRadius * 500
	for _, metres := range []float32{230, 1000} {
		s := evenScene(22, 15)
		s.CarLength, s.Cars[0].Marks = 5/metres, Lorry
		for _, car := range s.appendCars(nil, side)[1:] {
			if got := 2 * car.HalfLength / lap * float64(metres); math.Abs(got-5) > 1e-5 {
				t.Errorf("on %v m a car is %v m long", metres, got)
			}
		}
	}
}

func TestAQueueOfPointsNeitherOverlapsNorBlurs(t *testing.T) {
	const side = 500
	s := Scene{Length: 12, Stride: 0.01, Detector: NoDetector}
	for _, place := range []float32{0, 0.004, 0.01, 0.03, 0.2, 0.5, 0.99} {
		s.Cars = append(s.Cars, Car{Place: place, Speed: 0.9})
	}
	s.Cars[2].Marks = Lorry
	cars := s.appendCars(nil, side)
	for j, car := range cars {
		ahead := cars[(j+1)%len(cars)]
		apart := 2 * math.Pi * car.Radius * math.Mod(ahead.Place-car.Place+1, 1)
		if len(cars) != len(s.Cars) || car.Shape == Bar || car.HalfLength+ahead.HalfLength > apart {
			t.Errorf("car %d is %+v, and %v from the next", j, car, apart)
		}
	}
}

package works

import (
	"math"
	"slices"

	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/floquet"
	"ringroad/sim"
)

// This many cars of unequal drivers get a track, with at least so many points, and so many across the works.
const mostTracks, trackPoints, pointsInWorks = 12, 160, 4

// Track is one car's speed and headway at positions from 0 to L.
type Track struct {
	Car                      int
	Position, Speed, Headway []float64
}

func (t *Track) add(position, speed, headway float64) {
	t.Position, t.Speed, t.Headway = append(t.Position, position), append(t.Speed, speed), append(t.Headway, headway)
}

// fromOrigin turns one lap from anywhere into one that starts just before position 0, and ends just after the ring's length.
func (t Track) fromOrigin(ring float64) Track {
	count, origin := len(t.Position), ring*math.Ceil(t.Position[0]/ring)
	past, _ := slices.BinarySearch(t.Position, origin)
	turned := Track{Car: t.Car}
	for i := count + past - 1; i <= 2*count+past; i++ {
		turned.add(t.Position[i%count]-origin+ring*float64(i/count-1), t.Speed[i%count], t.Headway[i%count])
	}
	return turned
}

func tracksOf(o family.Orbit) []Track {
	if o.OneCar == nil {
		return tracksOfSeveral(o)
	}
	var t Track
	for _, phase := range o.OneCar.Phases(3)[1:] {
		position, in := o.OneCar.Situation(phase, 0)
		t.add(position, in.Speed, in.Headway)
	}
	return []Track{t.fromOrigin(o.Model.L)}
}

func tracksOfSeveral(o family.Orbit) (tracks []Track) {
	m, period := o.Model, o.Summary().Period
	for _, car := range carsToTrack(m) {
		tracks = append(tracks, Track{Car: car})
	}
	states, row := o.WholeRing.States(m), make([]float64, 2*m.N)
	points := max(trackPoints, int(pointsInWorks*m.L/m.Width()))
	for point := range points {
		states(period*float64(point)/float64(points), row)
		for i, t := range tracks {
			in := floquet.InputsOf(t.Car, row, row, m.L)
			tracks[i].add(row[t.Car], in.Speed, in.Headway)
		}
	}
	for i, t := range tracks {
		tracks[i] = t.fromOrigin(m.L)
	}
	return tracks
}

// carsToTrack takes the cars that have their own factors first, and then others from all round the ring.
func carsToTrack(m sim.Model) []int {
	var cars []int
	for _, own := range m.Drivers {
		cars = append(cars, own.Car)
	}
	for i := range mostTracks {
		if car := i * m.N / mostTracks; !slices.Contains(cars, car) {
			cars = append(cars, car)
		}
	}
	return cars[:min(len(cars), mostTracks)]
}

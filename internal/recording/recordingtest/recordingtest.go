// Package recordingtest simulates recordings for tests.
package recordingtest

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"ringroad/internal/modeltest"
	"ringroad/internal/recording"
	"ringroad/internal/scenario"
	"ringroad/sim"
)

// Jam is a ring with one settled jam.
const Jam = "law=idm&n=12&L=130&params=a:0.7;b:2;T:1.1;s0:2.2&start=jam"

// Ring records a link's ring for a minute, five times a second, after it has settled. The link must be faultless.
func Ring(link string) (*recording.Recording, sim.Model) {
	s := modeltest.Must(scenario.FromLink(link))
	ring := modeltest.Must(sim.New(s.Model, modeltest.Must(s.Initial())))
	ring.AdvanceTo(300)
	rec := recording.FromSimulation(ring, 0.2, 301, func() bool { return false })
	for j := range rec.Cars {
		rec.Cars[j].Name = strconv.Itoa(1 + 5*j%len(rec.Cars)) // not in driving order
	}
	return rec, s.Model
}

// Platoon returns the first few cars of a ring, numbered from the front.
func Platoon(ring *recording.Recording, cars int) *recording.Recording {
	platoon := &recording.Recording{Step: ring.Step}
	for j, car := range ring.Cars[:cars] {
		car.Name = strconv.Itoa(cars - j)
		platoon.Cars = append(platoon.Cars, car)
	}
	return platoon
}

// CSV writes a row for each car and time. On a ring, positions wrap.
func CSV(rec *recording.Recording) string {
	var text strings.Builder
	text.WriteString("id,time,position,speed\n")
	for i := range rec.Samples() {
		for _, car := range rec.Cars {
			x := car.X[i]
			if rec.Ring() {
				x = math.Mod(x, rec.L)
			}
			fmt.Fprintf(&text, "%s,%.1f,%.3f,%.3f\n", car.Name, rec.Step*float64(i), x, car.V[i])
		}
	}
	return text.String()
}

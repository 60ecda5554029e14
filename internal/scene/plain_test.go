package scene

import (
	"image/color"
	"slices"
	"strings"
	"testing"

	"ringroad/internal/palette"
)

func polygonsIn(patches []Patch, colour color.RGBA) int {
	count := 0
	for _, patch := range patches {
		if patch.Colour == palette.CSS(colour) {
			count += strings.Count(patch.Data, "M")
		}
	}
	return count
}

func TestThePlainRingShowsEveryMark(t *testing.T) {
	var painter Plain
	s := evenScene(10, 20)
	for mark, colour := range map[Marks]color.RGBA{
		Watched: watchedColour, Braking: brakeColour, Unphysical: unphysicalColour, Pacing: paceColour,
		Lorry: palette.Speed(0.5),
	} {
		s.Cars[1].Marks = 0
		without := polygonsIn(painter.Traffic(s), colour)
		s.Cars[1].Marks = mark
		if polygonsIn(painter.Traffic(s), colour) <= without {
			t.Errorf("mark %d adds nothing", mark)
		}
	}
}

func TestThePlainRoadHasWorksOnlyIfTheSceneDoes(t *testing.T) {
	var painter Plain
	for _, length := range []float32{0.04, 44, 1e5} {
		s := evenScene(2, length)
		with := polygonsIn(painter.Road(s), worksColour)
		s.Works = 0
		without := polygonsIn(painter.Road(s), worksColour)
		if with < 2 || with > 250 || without != 0 {
			t.Errorf("L = %v: %d stripes with works, and %d without", length, with, without)
		}
	}
}

func TestAFullPlainRingIsAFewPaths(t *testing.T) {
	var painter Plain
	s := evenScene(2000, 4000)
	for j := range s.Cars {
		s.Cars[j].Speed = float32(j) / 2000
	}
	before := slices.Clone(s.Cars)
	patches, polygons := painter.Traffic(s), 0
	for _, patch := range patches {
		polygons += strings.Count(patch.Data, "M")
	}
	if len(patches) > plainShades+6 || polygons < len(s.Cars) {
		t.Errorf("%d paths hold %d polygons", len(patches), polygons)
	}
	if !slices.Equal(before, s.Cars) {
		t.Error("drawing changed the scene")
	}
}

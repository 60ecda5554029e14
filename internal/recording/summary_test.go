package recording_test

import (
	"encoding/json"
	"math"
	"reflect"
	"testing"

	"ringroad/analysis/waves"
	"ringroad/internal/recording"
	"ringroad/internal/recording/recordingtest"
)

func TestTheJamSpeedIsThatOfTheComputedWave(t *testing.T) {
	for _, link := range []string{recordingtest.Jam, "n=9&L=18.9&alpha=1&delay=1&start=jam"} {
		rec, m := recordingtest.Ring(link)
		found, err := waves.Find(t.Context(), m, 1)
		if err != nil {
			t.Fatal(err)
		}
		want := found[0].Summary()
		for _, every := range []int{1, 5} {
			got := rec.Thinned(every).Summarise()
			if got.JamSpeed == nil || math.Abs(*got.JamSpeed/want.WaveSpeed-1) > 0.02 || math.Abs(got.MeanSpeed/want.MeanSpeed-1) > 0.005 {
				t.Errorf("%s, every %d: got %+v, want %+v", link, every, got, want)
			}
		}
	}
}

func TestSmoothFlowHasNoJamSpeed(t *testing.T) {
	rec, _ := recordingtest.Ring("law=idm&L=900")
	if got := rec.Summarise(); got.JamSpeed != nil {
		t.Errorf("got %v", *got.JamSpeed)
	}
}

func TestASwingThatDoublesTwiceGrowsByTwo(t *testing.T) {
	if got := recording.Growth([]float64{4, 3, 1}); got != 2 {
		t.Errorf("got %v", got)
	}
}

func TestARecordingSurvivesJSONAndAChangeOfUnits(t *testing.T) {
	rec, _ := recordingtest.Ring(recordingtest.Jam)
	var back *recording.Recording
	data, err := json.Marshal(rec)
	if err != nil || json.Unmarshal(data, &back) != nil || !reflect.DeepEqual(rec, back) {
		t.Error("it has changed", err)
	}
	inMetres, inUnits := rec.Summarise(), rec.InUnits(5, 0.5).Summarise()
	if math.Abs(*inUnits.JamSpeed*10 / *inMetres.JamSpeed - 1) > 1e-9 {
		t.Errorf("got %v for %v", *inUnits.JamSpeed, *inMetres.JamSpeed)
	}
}

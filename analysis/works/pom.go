package works

import (
	"context"
	"math"
	"slices"

	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/orbit"
	"ringroad/sim"
)

// pom is the site of equal drivers, each of whom repeats its leader P/n later.
type pom struct{ patch orbit.Patch }

func uniformPOM(m sim.Model) (site, error) {
	patch, err := orbit.UniformPatch(m)
	return pom{patch}, err
}

func (p pom) scalars() [firstSpeed]float64 {
	return [firstSpeed]float64{p.patch.L, p.patch.Model.Eps, p.patch.Period}
}

func (p pom) tangents() ([2][]float64, float64) { return p.patch.Tangents() }

func (p pom) summary() orbit.Summary {
	s := p.patch.Summary()
	s.WaveSpeed = 0
	return s
}

func (p pom) move(_ context.Context, by pair, held [2]int, fine bool) (site, float64, error) {
	patch, correction, err := p.patch.Move(by, held, fine)
	return pom{patch}, correction, err
}

func (p pom) multipliers(ctx context.Context) (floquet.Multipliers, bool, error) {
	spectrum, err := floquet.Of(ctx, p.patch.Orbit, floquet.Close)
	if err != nil {
		return floquet.Multipliers{}, false, err
	}
	return spectrum.Multipliers, spectrum.Alternates(), nil
}

func (p pom) rotation(ctx context.Context) (Rotation, error) {
	spectrum, err := floquet.Of(ctx, p.patch.Orbit, floquet.Fine)
	if err != nil {
		return Rotation{}, err
	}
	reduced, err := spectrum.Reduced(ctx)
	if err != nil {
		return Rotation{}, err
	}
	return Rotation{p.summary(), p.patch.Start(), []Track{p.track()}, spectrum.Multipliers, reduced}, nil
}

// track starts just before position 0, and ends just after one lap.
func (p pom) track() Track {
	w, ring := p.patch.Wave, p.patch.L
	position := func(phase float64) float64 {
		x, _ := w.Situation(phase, 0)
		return x
	}
	phases := w.Phases(3)[1:]
	origin := ring * math.Ceil(position(0)/ring)
	past := max(slices.IndexFunc(phases, func(phase float64) bool { return position(phase) > origin }), 0)
	var t Track
	for i := past - 1; i <= past+len(phases); i++ {
		laps := math.Floor(float64(i) / float64(len(phases)))
		x, in := w.Situation(phases[(i+len(phases))%len(phases)]+laps, 0)
		t.add(x-origin, in.Speed, in.Headway)
	}
	return t
}

func (t *Track) add(position, speed, headway float64) {
	t.Position, t.Speed, t.Headway = append(t.Position, position), append(t.Speed, speed), append(t.Headway, headway)
}

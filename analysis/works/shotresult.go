package works

import (
	"context"
	"math"
	"slices"

	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/orbit"
)

// This many cars of unequal drivers get a track, with about so many points.
const mostTracks, trackPoints = 12, 160

// retrace records the shot's own lap again.
func (s shot) retrace(ctx context.Context) error {
	_, err := s.lap.image(ctx, s.point)
	return err
}

func (s shot) multipliers(ctx context.Context) (floquet.Multipliers, bool, error) {
	m, err := s.spectrum(ctx, floquet.Close)
	return m, false, err
}

func (s shot) spectrum(ctx context.Context, accuracy floquet.Accuracy) (floquet.Multipliers, error) {
	if err := s.retrace(ctx); err != nil {
		return floquet.Multipliers{}, err
	}
	s.lap.linearise(s.point)
	return s.lap.linear.Multipliers(ctx, s.lap.shift(s.point), accuracy)
}

// summary measures all cars together, at the stepper's steps.
func (s shot) summary() orbit.Summary {
	l, n, ring := s.lap, s.lap.model.N, s.point[length]
	sum := orbit.Summary{L: ring, CarLength: l.model.CarLength, Period: s.point[period], MeanSpeed: ring / s.point[period], MinSpeed: math.Inf(1), MinHeadway: math.Inf(1)}
	_ = s.retrace(context.Background()) // it has run before
	fastest, steps := 0.0, int(sum.Period/l.step)+1
	for step := range steps {
		row := l.state(step)
		for car, speed := range row[n:] {
			headway, _ := l.headway(row, car, ring)
			sum.MinSpeed, fastest, sum.MinHeadway = min(sum.MinSpeed, speed), max(fastest, speed), min(sum.MinHeadway, headway)
			sum.Norm += headway*headway*float64(n-1)/float64(n) + speed*speed
		}
	}
	sum.Amplitude, sum.Norm = (fastest-sum.MinSpeed)/2, math.Sqrt(sum.Norm/float64(steps))
	return sum
}

func (s shot) rotation(ctx context.Context) (Rotation, error) {
	multipliers, err := s.spectrum(ctx, floquet.Fine)
	if err != nil {
		return Rotation{}, err
	}
	r := Rotation{Summary: s.summary(), Start: s.lap.start(s.point), Multipliers: multipliers}
	for _, car := range s.lap.carsToTrack() {
		r.Tracks = append(r.Tracks, s.track(car))
	}
	return r, nil
}

// carsToTrack takes the cars that have their own factors first, and then others from all round the ring.
func (l *lap) carsToTrack() []int {
	var cars []int
	for _, own := range l.model.Drivers {
		cars = append(cars, own.Car)
	}
	for i := range mostTracks {
		if car := i * l.model.N / mostTracks; !slices.Contains(cars, car) {
			cars = append(cars, car)
		}
	}
	return cars[:min(len(cars), mostTracks)]
}

// track reads a car off the recorded lap, from just before position 0 to just after L.
func (s shot) track(car int) Track {
	l, ring := s.lap, s.point[length]
	steps := int(s.point[period]/l.step) + 1
	stride := min(1+steps/trackPoints, 1+int(0.25*l.model.Width()/(l.model.Scales().Speed*l.step)))
	var rows [][]float64
	for step := 0; step < steps; step += stride {
		rows = append(rows, l.state(step))
	}
	origin := ring * math.Ceil(rows[0][car]/ring)
	past := slices.IndexFunc(rows, func(row []float64) bool { return row[car] > origin })
	if past < 0 {
		past = len(rows)
	}
	t := Track{Car: car}
	for i := past - 1; i <= past+len(rows); i++ {
		row := rows[i%len(rows)]
		headway, _ := l.headway(row, car, ring)
		t.add(row[car]-origin+ring*float64(i/len(rows)), row[l.model.N+car], headway)
	}
	return t
}

package live

import (
	"math"

	"ringroad/analysis/waves"
)

// Summary measures the ring as if it were a travelling wave. All cars together
// pass through the whole wave in a short time, so the recent samples suffice.
// The period is NaN unless jams have been followed for a while.
func (r *Run) Summary() waves.Summary {
	record, traffic := r.Record, r.Traffic()
	s := waves.Summary{L: r.model.L, MinSpeed: math.Inf(1), MinHeadway: math.Inf(1), WaveSpeed: traffic.JamSpeed}
	first := min(record.From(max(record.Latest().Time-record.Window/8, r.ChangedAt)), record.Len()-1)
	var fastest, speedSquares, headwaySquares, count float64
	for i := first; i < record.Len(); i++ {
		sample := record.At(i)
		for car, speed := range sample.Speeds {
			v, h := float64(speed), sample.Headway(car)
			s.MinSpeed, fastest, s.MinHeadway = min(s.MinSpeed, v), max(fastest, v), min(s.MinHeadway, h)
			s.MeanSpeed, speedSquares, headwaySquares, count = s.MeanSpeed+v, speedSquares+v*v, headwaySquares+h*h, count+1
		}
	}
	cars := float64(r.model.N)
	s.Amplitude, s.MeanSpeed = (fastest-s.MinSpeed)/2, s.MeanSpeed/count
	s.Norm = math.Sqrt(((cars-1)*headwaySquares + cars*speedSquares) / count)
	s.Period = s.L / (float64(traffic.Jams) * (s.MeanSpeed - s.WaveSpeed))
	return s
}

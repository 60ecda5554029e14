package live

import "math"

// Averages are taken over all cars and some time.
type Averages struct {
	Speed float64
	// Variation is the standard deviation of the speed.
	Variation float64
	// Flow is the mean speed times the density: the cars that pass a place in a unit of time.
	Flow float64
}

// Averages returns those of the samples from a time on, and at least of the latest.
func (r *Record) Averages(from float64) Averages {
	var a Averages
	first := min(r.From(from), r.Len()-1)
	stride := 1 + (r.Len()-first)*len(r.Latest().Speeds)/20000 // enough for three digits
	var squares, samples float64
	for i := r.Len() - 1; i >= first; i -= stride {
		s, total, totalSquares := r.At(i), 0.0, 0.0
		for _, speed := range s.Speeds {
			total, totalSquares = total+float64(speed), totalSquares+float64(speed)*float64(speed)
		}
		cars := float64(len(s.Speeds))
		a.Speed, a.Flow, squares, samples = a.Speed+total/cars, a.Flow+total/s.Length, squares+totalSquares/cars, samples+1
	}
	a.Speed, a.Flow = a.Speed/samples, a.Flow/samples
	a.Variation = math.Sqrt(max(squares/samples-a.Speed*a.Speed, 0))
	return a
}

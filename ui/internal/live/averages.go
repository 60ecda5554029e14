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
	var squares, samples float64
	for i := first; i < r.Len(); i++ {
		s := r.At(i)
		a.Speed += s.meanSpeed
		a.Flow += s.meanSpeed * float64(len(s.Speeds)) / s.Length
		squares += s.meanSquare
		samples++
	}
	a.Speed, a.Flow = a.Speed/samples, a.Flow/samples
	a.Variation = math.Sqrt(max(squares/samples-a.Speed*a.Speed, 0))
	return a
}

// MeasuredFrom is when the averages on screen begin: just after the last change, or at the start of the plots' window.
func (r *Run) MeasuredFrom() float64 {
	return max(r.Record.Latest().Time-r.Record.Window, r.ChangedAt+r.Ring.StepSize()/2)
}

package recording

import "math"

// Summary is what a recording amounts to.
type Summary struct {
	// MeanSpeed and Deviation are the mean and the standard deviation of all cars' speeds at all times.
	MeanSpeed float64 `json:"meanSpeed"`
	Deviation float64 `json:"deviation"`
	// JamSpeed is how fast changes of speed travel along the road, negative against the cars. It is nil if none do.
	JamSpeed *float64 `json:"jamSpeed"`
	// Swings holds the standard deviation of each car's speed.
	Swings []float64 `json:"-"`
}

// Summarise measures the whole recording.
func (r *Recording) Summarise() Summary {
	const leastDeviation = 0.02 // of the mean speed: anything less is smooth flow
	var s Summary
	var means Series
	for _, car := range r.Cars {
		mean, swing := car.V.Moments()
		means, s.Swings = append(means, mean), append(s.Swings, swing)
		s.Deviation += swing * swing / float64(len(r.Cars))
	}
	var between float64
	s.MeanSpeed, between = means.Moments()
	s.Deviation = math.Sqrt(s.Deviation + between*between)
	if s.Deviation <= leastDeviation*math.Abs(s.MeanSpeed) {
		return s
	}
	if lag, found := r.followingLag(s.Deviation); found {
		s.JamSpeed = new(r.shiftOver(lag) / lag)
	}
	return s
}

// Sums over a long recording take only about so many of its terms.
const mostTerms = 40_000

// followingLag returns the time after which a car best repeats its leader's speed (Newell 2002).
func (r *Recording) followingLag(deviation float64) (lag float64, found bool) {
	const (
		mostLags = 400
		// Lags are tried in steps of at least this share of the time in which the cars' speeds part by their deviation.
		finest = 0.02
	)
	longest := min(r.Samples()/3, r.Samples()-2)
	stride := 1
	for 2*stride < longest && r.change(2*stride) < finest*finest*deviation*deviation {
		stride *= 2
	}
	longest = min(longest, mostLags*stride)
	before, here := math.Inf(-1), r.mismatch(0)
	for samples := stride; samples <= longest; samples += stride {
		after := r.mismatch(samples)
		// The first dip counts, if the speeds are alike there: unrelated ones would differ by twice their variance.
		if here < before && here <= after && here < deviation*deviation {
			vertex := (before - after) / (2 * (before - 2*here + after))
			return r.Step * (float64(samples-stride) + vertex*float64(stride)), true
		}
		before, here = here, after
	}
	return 0, false
}

// mismatch is the mean square difference between a leader's speed and its follower's so many samples later.
func (r *Recording) mismatch(lag int) float64 {
	return r.meanOver(lag, func(car, i int) float64 {
		leader, _ := r.Leader(car)
		difference := r.Cars[car].V[i+lag] - leader.V[i]
		return difference * difference
	})
}

// change is the same between a car's speed and its own.
func (r *Recording) change(lag int) float64 {
	return r.meanOver(lag, func(car, i int) float64 {
		difference := r.Cars[car].V[i+lag] - r.Cars[car].V[i]
		return difference * difference
	})
}

// shiftOver returns how far ahead of its leader's old place a car is after a lag, on average.
func (r *Recording) shiftOver(lag float64) float64 {
	return r.meanOver(int(lag/r.Step)+1, func(car, i int) float64 {
		leader, lap := r.Leader(car)
		x, _ := r.At(car, float64(i)*r.Step+lag)
		return x - leader.X[i] - lap
	})
}

// meanOver averages a term over the followers and over all samples but the last few.
func (r *Recording) meanOver(leftOut int, term func(car, sample int) float64) float64 {
	stride := 1 + r.Followers()*r.Samples()/mostTerms
	sum, count := 0.0, 0.0
	for car := range r.Followers() {
		for i := car % stride; i+leftOut < r.Samples(); i += stride {
			sum += term(car, i)
			count++
		}
	}
	return sum / count
}

// Growth returns the factor by which the swing grows from one car of a platoon to the next, on average. It is NaN if the leader has none.
func Growth(swings []float64) float64 {
	leader := swings[len(swings)-1]
	if leader == 0 {
		return math.NaN()
	}
	return math.Pow(swings[0]/leader, 1/float64(len(swings)-1))
}

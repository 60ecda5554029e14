package fit

import (
	"context"
	"fmt"
	"math"

	"ringroad/analysis"
	"ringroad/internal/recording"
	"ringroad/sim"
)

// Following is how a model's drivers follow the measured leaders.
type Following struct {
	// Error is the root mean square of simulated less measured headway. Errors holds that of each follower.
	Error  float64
	Errors []float64
	// Swings holds the standard deviation of each simulated follower's speed.
	Swings []float64
	// Headways holds those of one simulated follower, a step apart.
	Headways recording.Series
	Step     float64
}

// Follow simulates every follower behind its measured leader, and keeps the headways of one.
func Follow(ctx context.Context, rec *recording.Recording, m sim.Model, shown int) (*Following, error) {
	const mostPoints = 800
	m = rec.RingFor(m)
	if err := checkRoom(rec, m, false); err != nil {
		return nil, err
	}
	cars, every := newFollowers(rec, m, AllCars), 1+rec.Samples()/mostPoints
	result := &Following{Errors: make([]float64, cars.cars), Swings: make([]float64, cars.cars), Step: float64(every) * rec.Step}
	means, samples := make([]float64, cars.cars), float64(rec.Samples())
	cars.simulate(ctx, m, func(sample int, x, v []float64) {
		for j, measured := range cars.row(cars.x, sample) {
			result.Errors[j] += (measured - x[j]) * (measured - x[j]) / samples
			result.Swings[j] += v[j] * v[j] / samples
			means[j] += v[j] / samples
		}
		if sample%every == 0 {
			result.Headways = append(result.Headways, cars.row(cars.leaderX, sample)[shown]-x[shown])
		}
	})
	for j, square := range result.Errors {
		result.Error += square / float64(cars.cars)
		result.Errors[j] = math.Sqrt(square)
		result.Swings[j] = math.Sqrt(max(result.Swings[j]-means[j]*means[j], 0))
	}
	result.Error = math.Sqrt(result.Error)
	if !(result.Error < worstResidual) {
		return nil, fmt.Errorf("%w: behind the measured leaders, this law diverges or gives no number", analysis.ErrNoConvergence)
	}
	return result, ctx.Err()
}

package sim

import "math/rand/v2"

// Each use of chance has its own stream, so that one never shifts another.
// Stored links depend on these numbers.
const (
	topSpeedStream uint64 = iota
	sensitivityStream
	startStream
	firstNudgeStream
)

// noise returns a number in [−1, 1) that depends only on its arguments.
func noise(seed int64, stream uint64, car int) float64 {
	var source rand.PCG
	source.Seed(uint64(seed), stream<<32|uint64(car))
	source.Uint64() // neighbouring seeds need a round to drift apart
	return float64(source.Uint64()>>11)/(1<<52) - 1
}

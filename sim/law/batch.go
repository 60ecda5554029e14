package law

// Columns holds the inputs of many cars, in the order of the fields of [Inputs].
type Columns = [6][]float64

// Batch writes the accelerations of many cars. It is not safe for concurrent use.
type Batch func(accelerations []float64, inputs *Columns)

// NewBatch returns a law's batch for cars of one length. For a formula it is several times as fast as a loop.
func NewBatch(l Law, carLength float64) Batch {
	if f, ok := l.(*Formula); ok {
		return f.bound.Batch(carLength).Evaluate
	}
	return func(accelerations []float64, in *Columns) {
		for j := range accelerations {
			accelerations[j] = l.Acceleration(Inputs{in[0][j], in[1][j], in[2][j], in[3][j], in[4][j], in[5][j], carLength})
		}
	}
}

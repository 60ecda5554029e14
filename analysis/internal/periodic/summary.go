package periodic

// Summary holds a wave's measures.
type Summary struct {
	L          float64 `json:"L"`
	Period     float64 `json:"period"`
	Amplitude  float64 `json:"amplitude"` // half the range of the speed
	MeanSpeed  float64 `json:"meanSpeed"`
	WaveSpeed  float64 `json:"waveSpeed"` // of the pattern along the road
	MinSpeed   float64 `json:"minSpeed"`
	MinHeadway float64 `json:"minHeadway"`
	Norm       float64 `json:"norm"` // eq. 10 of Gasser et al. 2007
	// CarLength is the headway below which cars collide.
	CarLength float64 `json:"carLength,omitempty"`
}

// Colliding reports whether cars run into one another.
func (s Summary) Colliding() bool { return s.MinHeadway < s.CarLength }

// Unphysical reports whether cars collide or reverse. A queue's speed is 0 only to within the wave's accuracy.
func (s Summary) Unphysical() bool { return s.Colliding() || s.MinSpeed < -1e-3*s.Amplitude }

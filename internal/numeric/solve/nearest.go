package solve

import "math"

// Nearest returns the point of the segment from a to b that is nearest to the
// origin, as a share of the way, and its distance. Both are NaN if a is b.
func Nearest(a, b []float64) (share, distance float64) {
	var aa, ad, dd float64
	for i, from := range a {
		d := b[i] - from
		aa, ad, dd = aa+from*from, ad+from*d, dd+d*d
	}
	share = min(max(-ad/dd, 0), 1)
	return share, math.Sqrt(max(aa+share*(2*ad+share*dd), 0))
}

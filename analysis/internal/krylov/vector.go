package krylov

import "math"

// These loops take eight entries in a turn, as jumps are dear in wasm.
const turn = 8

// Dot returns the scalar product.
func Dot(a, b []float64) float64 {
	b = b[:len(a)]
	sum, i := 0.0, 0
	for ; i+turn <= len(a); i += turn {
		p, q := (*[turn]float64)(a[i:]), (*[turn]float64)(b[i:])
		sum += (p[0]*q[0] + p[1]*q[1] + (p[2]*q[2] + p[3]*q[3])) + (p[4]*q[4] + p[5]*q[5] + (p[6]*q[6] + p[7]*q[7]))
	}
	for ; i < len(a); i++ {
		sum += a[i] * b[i]
	}
	return sum
}

// AddScaled adds a multiple of another vector.
func AddScaled(dst []float64, factor float64, other []float64) {
	other = other[:len(dst)]
	i := 0
	for ; i+turn <= len(dst); i += turn {
		p, q := (*[turn]float64)(dst[i:]), (*[turn]float64)(other[i:])
		p[0] += factor * q[0]
		p[1] += factor * q[1]
		p[2] += factor * q[2]
		p[3] += factor * q[3]
		p[4] += factor * q[4]
		p[5] += factor * q[5]
		p[6] += factor * q[6]
		p[7] += factor * q[7]
	}
	for ; i < len(dst); i++ {
		dst[i] += factor * other[i]
	}
}

// Normalise scales a vector to length 1, and returns its former length.
func Normalise(vector []float64) float64 {
	length := math.Sqrt(Dot(vector, vector))
	for i := range vector {
		vector[i] /= length
	}
	return length
}

// Orthogonalise removes an orthonormal basis from a vector, twice over for
// accuracy, and returns the parts removed.
func Orthogonalise(vector []float64, basis [][]float64) []float64 {
	parts := make([]float64, len(basis))
	for range 2 {
		for i, b := range basis {
			part := Dot(vector, b)
			AddScaled(vector, -part, b)
			parts[i] += part
		}
	}
	return parts
}

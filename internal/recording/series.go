package recording

import (
	"encoding/base64"
	"encoding/binary"
	"math"
)

// Series holds a value for each sample.
type Series []float64

// Scale multiplies every value, and returns the series.
func (s Series) Scale(factor float64) Series {
	for i := range s {
		s[i] *= factor
	}
	return s
}

// Moments returns the mean and the standard deviation.
func (s Series) Moments() (mean, deviation float64) {
	for _, value := range s {
		mean += value
	}
	mean /= float64(len(s))
	for _, value := range s {
		deviation += (value - mean) * (value - mean)
	}
	return mean, math.Sqrt(deviation / float64(len(s)))
}

// Integral returns the running integral from 0 by the trapezoidal rule, for samples so far apart.
func (s Series) Integral(step float64) Series {
	sums := make(Series, len(s))
	for i := 1; i < len(s); i++ {
		sums[i] = sums[i-1] + step*(s[i-1]+s[i])/2
	}
	return sums
}

// MarshalText gives the values' bytes in base64. The page reads that many times as fast as JSON's numbers.
func (s Series) MarshalText() ([]byte, error) {
	data := make([]byte, 0, 8*len(s))
	for _, value := range s {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(value))
	}
	return base64.StdEncoding.AppendEncode(nil, data), nil
}

// UnmarshalText is the inverse of MarshalText.
func (s *Series) UnmarshalText(text []byte) error {
	data, err := base64.StdEncoding.AppendDecode(nil, text)
	*s = make(Series, len(data)/8)
	for i := range *s {
		(*s)[i] = math.Float64frombits(binary.LittleEndian.Uint64(data[8*i:]))
	}
	return err
}

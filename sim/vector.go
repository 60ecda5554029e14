package sim

// A turn of a loop costs more in wasm than the arithmetic in it, so these loops take eight cars a turn.
const lanes = 8

type group = [lanes]float64

// addScaled writes base + factor·slope.
func addScaled(dst, base []float64, factor float64, slope []float64) {
	i := 0
	for ; i+lanes <= len(dst); i += lanes {
		z, x, y := (*group)(dst[i:]), (*group)(base[i:]), (*group)(slope[i:])
		z[0] = x[0] + factor*y[0]
		z[1] = x[1] + factor*y[1]
		z[2] = x[2] + factor*y[2]
		z[3] = x[3] + factor*y[3]
		z[4] = x[4] + factor*y[4]
		z[5] = x[5] + factor*y[5]
		z[6] = x[6] + factor*y[6]
		z[7] = x[7] + factor*y[7]
	}
	for ; i < len(dst); i++ {
		dst[i] = base[i] + factor*slope[i]
	}
}

// addStages writes base + dt·(k1 + 2·k2 + 2·k3 + k4)/6, which ends a step of Runge–Kutta.
// With so many slices it is quickest at half as many cars a turn.
func addStages(dst, base []float64, dt float64, k1, k2, k3, k4 []float64) {
	const few = lanes / 2
	type group = [few]float64
	sixth, i := dt/6, 0
	for ; i+few <= len(dst); i += few {
		z, x := (*group)(dst[i:]), (*group)(base[i:])
		a, b, c, d := (*group)(k1[i:]), (*group)(k2[i:]), (*group)(k3[i:]), (*group)(k4[i:])
		z[0] = x[0] + sixth*(a[0]+2*(b[0]+c[0])+d[0])
		z[1] = x[1] + sixth*(a[1]+2*(b[1]+c[1])+d[1])
		z[2] = x[2] + sixth*(a[2]+2*(b[2]+c[2])+d[2])
		z[3] = x[3] + sixth*(a[3]+2*(b[3]+c[3])+d[3])
	}
	for ; i < len(dst); i++ {
		dst[i] = base[i] + sixth*(k1[i]+2*(k2[i]+k3[i])+k4[i])
	}
}

// differences writes each car's leader's value minus its own. The last car's
// leader is car 0 plus lap.
func differences(dst, values []float64, lap float64) {
	last, i := len(values)-1, 0
	for ; i+lanes <= last; i += lanes {
		z, x := (*group)(dst[i:]), (*[lanes + 1]float64)(values[i:])
		z[0] = x[1] - x[0]
		z[1] = x[2] - x[1]
		z[2] = x[3] - x[2]
		z[3] = x[4] - x[3]
		z[4] = x[5] - x[4]
		z[5] = x[6] - x[5]
		z[6] = x[7] - x[6]
		z[7] = x[8] - x[7]
	}
	for ; i < last; i++ {
		dst[i] = values[i+1] - values[i]
	}
	dst[last] = values[0] + lap - values[last]
}

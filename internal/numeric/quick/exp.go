// Package quick holds functions that the standard library computes slowly in wasm.
package quick

import "math"

// A power of two is split into so many parts.
const partBits, parts = 6, 1 << 6

var powers = func() (table [parts]float64) {
	for i := range table {
		table[i] = math.Exp2(float64(i) / parts)
	}
	return table
}()

// Exp is [math.Exp] to within two units of the last digit. It takes a power of two from a table, and the rest from Taylor's series.
func Exp(x float64) float64 {
	const (
		// The leading part of ln 2 has so few digits that its multiples are exact.
		ln2Leading = 0x1.62e42fp-1
		ln2Rest    = math.Ln2 - ln2Leading
		// Adding this rounds to a whole number, and leaves that in the lowest bits.
		rounder      = 0x1.8p52
		mantissaBits = 52
		largest      = 700
	)
	if !(math.Abs(x) < largest) {
		return math.Exp(x)
	}
	rounded := x*(parts/math.Ln2) + rounder
	bits, count := math.Float64bits(rounded), rounded-rounder
	r := x - count*(ln2Leading/parts) - count*(ln2Rest/parts)
	power := math.Float64frombits(math.Float64bits(powers[bits%parts]) + bits>>partBits<<mantissaBits)
	return power + power*(r+r*r*(1./2+r*(1./6)+r*r*(1./24+r*(1./120))))
}

// Tanh is [math.Tanh] to within a few units of the last digit.
func Tanh(x float64) float64 {
	const small = 0.625 // below which the difference would lose digits, and the standard library is quick too
	if !(math.Abs(x) >= small) {
		return math.Tanh(x)
	}
	return math.Copysign(1-2/(Exp(2*math.Abs(x))+1), x)
}

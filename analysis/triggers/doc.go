// Package triggers asks how large a disturbance makes a jam, and what that jam is like.
//
// [FindThreshold] and [MeasureJam] answer by simulation, for any law. [Formulas] has the
// closed forms of Helbing and Moussaid 2009 for the step law.
package triggers

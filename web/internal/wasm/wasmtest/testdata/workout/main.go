// Command workout is set aside and resumed in every way that Go has, deep inside loops. It prints what it computes.
package main

import "runtime"

func main() {
	println("goroutines", pipeline())
	println("stack", descend(3000))
	println("collector", churn())
	println("panics", survive())
	println("goto", tangle(7), tangle(8))
}

// pipeline blocks within three loops, which it leaves and continues from the innermost.
func pipeline() (sum int) {
	numbers := make(chan int)
	go func() {
		defer close(numbers)
	rows:
		for i := range 9 {
			for j := range 7 {
				for k := 0; ; k++ {
					switch {
					case k > j:
						continue rows
					case (i+j+k)%5 == 0:
						runtime.Gosched()
					case i*j*k > 20:
						break rows
					}
					numbers <- 100*i + 10*j + k
					if k == j {
						break
					}
				}
			}
		}
	}()
	for number := range numbers {
		sum = (31*sum + number) % 1000003
	}
	return sum
}

// descend outgrows its stack several times.
func descend(depth int) (sum float64) {
	var frame [40]float64
	for i := range frame {
		frame[i] = float64(depth*i) / 7
		if i == depth%len(frame) && depth > 0 {
			sum += descend(depth - 1)
		}
		sum += frame[i/2]
	}
	return sum
}

type link struct {
	next  *link
	value [64]int
}

func churn() (sum int) {
	var first *link
	for round := range 20 {
		for i := range 5000 {
			first = &link{next: first}
			first.value[i%64] = round + i
		}
		for each := first; each != nil; each = each.next {
			if sum += each.value[round]; each.value[1]%97 == 1 {
				each.next = nil
			}
		}
		runtime.GC()
	}
	return sum
}

func survive() (report string) {
	for kind := range 5 {
		report += deferringOnce(kind) + deferringInALoop(kind)
	}
	return report
}

// The compiler has one way to defer a single call, and another for many.
func deferringOnce(kind int) (outcome string) {
	defer note(&outcome)
	return string(rune('a' + fail(kind)))
}

func deferringInALoop(kind int) (outcome string) {
	for range 2 {
		defer note(&outcome)
	}
	return string(rune('A' + fail(kind)))
}

func note(outcome *string) {
	if fault, is := recover().(error); is {
		*outcome += "(" + fault.Error() + ")"
	}
	runtime.Gosched()
}

//go:noinline
func fail(kind int) (sum int) {
	var nothing *link
	for i, values := 0, []int{1, 2, 3}; i < 3; i++ {
		switch {
		case kind == 1:
			sum += values[2*i]
		case kind == 2 && i > 0:
			sum += nothing.value[0]
		case kind == 3:
			sum += 6 / (2 - i)
		case kind == 4 && i == 2:
			panic(new(runtime.PanicNilError))
		}
		sum += values[i]
	}
	return sum
}

// tangle has a loop with two entries, which wasm's own loops cannot have.
//
//go:noinline
func tangle(n int) (sum int) {
	if n%2 == 0 {
		goto even
	}
odd:
	sum, n = 3*sum+n, n-1
even:
	sum, n = 2*sum+n, n-1
	if n > 0 {
		goto odd
	}
	return sum
}

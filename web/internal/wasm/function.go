package wasm

import "slices"

// These stand in for a block's number. A function unwinds when its goroutine is set aside.
const nowhere, unwinding = -1, -2

// function is one of Go's as a graph.
type function struct {
	// head declares the locals.
	head   []byte
	blocks []block
	// places holds the block of each place. The last is also that of all further ones.
	places  []int
	unwinds bool
}

// block is code that is entered only at its start.
type block struct {
	pieces []piece
	// last is the code after the pieces, which goes on to the next block.
	last []byte
	next int
	// resumed means that Go's runtime may enter the function here.
	resumed bool
}

// piece is code that ends with a condition, and where to go if that holds.
type piece struct {
	code   []byte
	target int
}

func (b *block) successors() (all []int) {
	for _, each := range b.pieces {
		all = append(all, each.target)
	}
	return slices.DeleteFunc(append(all, b.next), func(target int) bool { return target < 0 })
}

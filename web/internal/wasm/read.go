package wasm

import (
	"bytes"
	"slices"
)

// Go's own locals: the place at which to go on, and a copy of the stack pointer, which is the first global.
const placeLocal, stackLocal = 0, 1

var (
	copyStackPointer = []byte{opGetGlobal, 0, opSetLocal, stackLocal}
	// A call begins by pushing its return address.
	beginCall = []byte{opGetLocal, stackLocal, opConstant, 8, opSubtract, opTeeLocal, stackLocal, opSetGlobal, 0, opGetLocal, stackLocal, opLongConstant}
)

// functionReader takes Go's layout apart.
type functionReader struct {
	reader
	function
	// final tells the functions that never return.
	final map[int]bool
	// jumps means that there is a loop round the table.
	jumps bool
}

func (r *reader) locals() {
	for left := r.number(); left > 0 && r.err == nil; left-- {
		r.number()
		r.take(1)
	}
}

func readFunction(body []byte, final map[int]bool) (*function, error) {
	r := &functionReader{reader: reader{rest: body}, final: final}
	r.locals()
	r.expect(copyStackPointer...)
	r.head = r.since(body)
	r.readTable()
	for i := 0; i < len(r.blocks) && r.err == nil; i++ {
		(&blockReader{functionReader: r, into: &r.blocks[i], number: i}).read()
	}
	return &r.function, r.err
}

// readTable reads the start of a function, and cuts off its end.
func (r *functionReader) readTable() {
	opened := r.skipAll(opBlock, noResult)
	r.jumps = r.skip(opLoop, noResult)
	opened += r.skipAll(opBlock, noResult)
	r.expect(opGetLocal, placeLocal, opBranchTable)
	r.places = r.table()
	r.expect(opEnd)
	if r.err != nil {
		return
	}
	r.blocks = make([]block, slices.Max(r.places)+1)
	r.blocks[0].resumed, r.unwinds = true, opened > len(r.blocks)

	ending := []byte{opUnreachable}
	if r.jumps {
		ending = []byte{opEnd, opUnreachable}
	}
	if r.unwinds {
		ending = append(ending, opEnd, opConstant, 1)
	}
	blocks, found := bytes.CutSuffix(r.rest, append(ending, opEnd))
	if !found {
		r.err = errUnknownLayout
	}
	r.rest = append(slices.Clip(blocks), opEnd) // the last block then ends like the others
}

// blockReader reads one block of a function.
type blockReader struct {
	*functionReader
	// into takes the code. After a jump or a return, it is a block that is dropped.
	into   *block
	number int
	// depth counts the wasm blocks that are open within it.
	depth int
}

func (r *blockReader) read() {
	if r.into.next = r.number + 1; r.into.next == len(r.blocks) {
		r.into.next = nowhere
	}
	r.skipAll(opNothing)
	// A function that has recovered from a panic is resumed at a call without arguments.
	r.into.resumed = r.into.resumed || bytes.HasPrefix(r.rest, beginCall)
	for r.err == nil && (r.depth > 0 || !r.skip(opEnd)) {
		if r.depth > 0 || !r.readJump() {
			r.readInstruction()
		}
	}
}

// toTable returns the label of the loop round the table.
func (r *blockReader) toTable() int { return len(r.blocks) - 1 - r.number + r.depth }

func (r *blockReader) endWith(next int) { r.into.next, r.into = next, new(block) }

func (r *blockReader) branchTo(target int) {
	r.into.pieces, r.into.last = append(r.into.pieces, piece{r.into.last, target}), nil
}

func (r *blockReader) add(code ...byte) { r.into.last = append(r.into.last, code...) }

// readJump reads one, with or without a condition, and reports whether one came next.
func (r *blockReader) readJump() bool {
	ahead, label := r.reader, r.toTable()
	conditional := ahead.skip(opIf, noResult)
	if conditional {
		label++
	}
	if !r.jumps || !ahead.skip(opConstant) {
		return false
	}
	place := min(ahead.number(), len(r.places)-1)
	if !ahead.skip(opSetLocal, placeLocal, opBranch) || ahead.number() != label || conditional && !ahead.skip(opEnd) {
		return false
	}
	r.reader = ahead
	if conditional {
		r.branchTo(r.places[place])
	} else {
		r.endWith(r.places[place])
	}
	return true
}

func (r *blockReader) readInstruction() {
	before := r.rest
	op, number := r.instruction()
	if op != opNothing {
		r.add(r.since(before)...)
	}
	switch op {
	case opBlock, opLoop, opIf:
		r.depth++
	case opEnd:
		r.depth--
	case opBranch, opBranchIf, opBranchTable:
		if op == opBranchTable || number >= r.depth { // no jump of Go's compiler
			r.err = errUnknownLayout
		}
	case opReturn:
		if r.depth == 0 {
			r.endWith(nowhere)
		}
	case opCall, opCallIndirect:
		r.readAfterCall(op == opCall && r.final[number])
	}
}

// readAfterCall reads the test of whether the function must unwind, if there is one.
// Where the call cannot return, saying so spares the browser from saving any registers for it.
func (r *blockReader) readAfterCall(final bool) {
	label := r.toTable()
	if r.jumps {
		label++
	}
	switch {
	case !r.skip(appendNumber(slices.Concat(copyStackPointer, []byte{opBranchIf}), label)...):
	case r.depth > 0: // it grows the stack and begins anew, or panics at a nil pointer
		r.add(opReturn)
	case final:
		r.branchTo(unwinding)
		r.endWith(nowhere)
	case r.number+1 == len(r.blocks):
		r.err = errUnknownLayout
	default:
		r.add(copyStackPointer...)
		r.branchTo(unwinding)
		r.blocks[r.number+1].resumed = true
	}
}

package wasm

import (
	"errors"
	"slices"
)

var errSideEntry = errors.New("a loop is entered at more than one block")

// writer lays a function out anew. Each part follows the end of a wasm block, which is the label of jumps forward to it.
type writer struct {
	*function
	code []byte
	// labels holds the targets of the open wasm blocks and loops, the innermost last.
	labels []int
	// following holds the block that is written after each, and jumpedTo those that are not only fallen into.
	following map[int]int
	jumpedTo  map[int]bool
	// tabled holds the heads of the loops that begin with a table.
	tabled map[int]bool
	err    error
}

func (f *function) written() ([]byte, error) {
	var starts []int
	for i, b := range f.blocks {
		if b.resumed {
			starts = append(starts, i)
		}
	}
	whole := part{inner: nest(starts, func(i int) []int { return f.blocks[i].successors() })}
	w := &writer{function: f, code: slices.Clone(f.head), following: map[int]int{}, jumpedTo: map[int]bool{}, tabled: map[int]bool{}}
	w.survey(whole)
	if f.unwinds {
		w.open(opBlock, unwinding)
	}
	w.parts(whole.inner, 0, len(starts) > 1)
	w.code = append(w.code, opUnreachable)
	if f.unwinds {
		w.code = append(w.code, opEnd, opConstant, 1)
	}
	return append(w.code, opEnd), w.err
}

func (w *writer) survey(whole part) {
	order := append(whole.blocks(), nowhere)
	written := map[int]bool{}
	for i, number := range order[:len(order)-1] {
		b := &w.blocks[number]
		w.following[number], written[number] = order[i+1], true
		for _, each := range b.pieces {
			w.jumpedTo[each.target] = w.jumpedTo[each.target] || !written[each.target]
		}
		w.jumpedTo[b.next] = w.jumpedTo[b.next] || !written[b.next] && b.next != order[i+1]
	}
	w.findTables(whole.inner)
}

func (w *writer) findTables(parts []part) {
	for _, p := range parts {
		if p.inner != nil {
			w.tabled[p.first] = slices.ContainsFunc(p.blocks()[1:], func(i int) bool { return w.blocks[i].resumed })
			w.findTables(p.inner[1:])
		}
	}
}

func (w *writer) open(op byte, label int) {
	w.code, w.labels = append(w.code, op, noResult), append(w.labels, label)
}

func (w *writer) close() {
	w.code, w.labels = append(w.code, opEnd), w.labels[:len(w.labels)-1]
}

func (w *writer) depthOf(label int) int {
	for i, each := range slices.Backward(w.labels) {
		if each == label {
			return len(w.labels) - 1 - i
		}
	}
	w.err = errSideEntry
	return 0
}

// parts writes those of the function, or of a loop. A table, if they need one, leads by default to a first block.
func (w *writer) parts(parts []part, first int, tabled bool) {
	owners, labelled := map[int]int{}, map[int]bool{first: tabled}
	for _, p := range parts {
		for _, each := range p.blocks() {
			if w.blocks[each].resumed && p.first != first {
				owners[each], labelled[p.first] = p.first, true
			}
		}
		if p.first != first && w.jumpedTo[p.first] {
			labelled[p.first] = true
		}
	}
	for _, p := range slices.Backward(parts) {
		if labelled[p.first] {
			w.open(opBlock, p.first)
		}
	}
	if tabled {
		w.table(owners, first)
	}
	for _, p := range parts {
		if labelled[p.first] {
			w.close()
		}
		if p.inner == nil {
			w.block(p.first)
			continue
		}
		w.open(opLoop, p.first)
		w.parts(p.inner, p.first, w.tabled[p.first])
		w.close()
	}
}

// table leads from the place of each block that is resumed to the part that owns it, and from all others to a first block.
func (w *writer) table(owners map[int]int, first int) {
	var labels []int
	for place, block := range w.places {
		if owner, resumed := owners[block]; resumed {
			labels = append(append(labels, slices.Repeat([]int{first}, place-len(labels))...), owner)
		}
	}
	skipped := max(slices.IndexFunc(labels, func(label int) bool { return label != first }), 0)
	w.code = append(appendConstant(append(w.code, opGetLocal, placeLocal), skipped), opSubtract, opBranchTable)
	w.code = appendNumber(w.code, len(labels)-skipped)
	for _, label := range append(labels[skipped:], first) {
		w.code = appendNumber(w.code, w.depthOf(label))
	}
}

func (w *writer) block(number int) {
	b := &w.blocks[number]
	for _, each := range b.pieces {
		w.code = append(w.code, each.code...)
		w.clearPlaceFor(each.target)
		w.code = appendNumber(append(w.code, opBranchIf), w.depthOf(each.target))
	}
	w.code = append(w.code, b.last...)
	w.clearPlaceFor(b.next)
	switch {
	case b.next == nowhere:
		w.code = append(w.code, opUnreachable)
	case b.next != w.following[number]:
		w.code = appendNumber(append(w.code, opBranch), w.depthOf(b.next))
	}
}

// clearPlaceFor makes the table of a loop lead to its head.
func (w *writer) clearPlaceFor(target int) {
	if w.tabled[target] {
		w.code = append(appendConstant(w.code, 0), opSetLocal, placeLocal)
	}
}

package wasm

import "slices"

// part is a block, or a loop with that block at its head.
type part struct {
	first int
	// inner holds a loop's parts.
	inner []part
}

// blocks lists all that lie in the part, in their order.
func (p part) blocks() (all []int) {
	if p.inner == nil {
		return []int{p.first}
	}
	for _, each := range p.inner {
		all = append(all, each.blocks()...)
	}
	return all
}

// nest orders the blocks that some starts lead to, so that each jump goes forward or to the head of a loop.
// The loops are the strongly connected components (Tarjan 1972), and so again within each, once its head is cut off.
func nest(starts []int, successors func(block int) []int) (parts []part) {
	// lowest holds, for each block that was met, how far down the stack it reaches.
	lowest, finished := map[int]int{}, map[int]bool{}
	var stack []int
	var visit func(block int)
	visit = func(block int) {
		own, targets := len(stack), successors(block)
		stack, lowest[block] = append(stack, block), own
		slices.Sort(targets)
		for _, target := range slices.Backward(targets) { // this keeps close to the compiler's order, with panics last
			if _, met := lowest[target]; !met {
				visit(target)
			}
			if !finished[target] {
				lowest[block] = min(lowest[block], lowest[target])
			}
		}
		if lowest[block] < own {
			return
		}
		members := map[int]bool{}
		for _, member := range stack[own:] {
			members[member], finished[member] = true, true
		}
		stack = stack[:own]
		found := part{first: block}
		if len(members) > 1 || slices.Contains(targets, block) {
			found.inner = nest([]int{block}, func(from int) []int {
				return slices.DeleteFunc(successors(from), func(to int) bool { return to == block || !members[to] })
			})
		}
		parts = append(parts, found)
	}
	for _, start := range starts {
		if _, met := lowest[start]; !met {
			visit(start)
		}
	}
	slices.Reverse(parts)
	return parts
}

package wasm

import "cmp"

// Go must be able to resume a function after any call, and wasm has no goto. So Go's compiler lays a function out as a
// loop round a table. To jump, the code stores a place in the first local, and goes back to the table. That is slow in
// itself, and a browser cannot tell which values are still needed, so it keeps few of them in registers.
//
// Here jumps become wasm's own branches and loops, and a table is passed only on entering a function, or a loop with calls.

// withDirectJumps rewrites a code section. A function that is laid out in another way, such as one in assembly, stays as it is.
func withDirectJumps(section []byte) ([]byte, error) {
	bodies, final, err := readBodies(section)
	rewritten := appendNumber(nil, len(bodies))
	for _, body := range bodies {
		if direct, err := rewrite(body, final); err == nil {
			body = direct
		}
		rewritten = appendSized(rewritten, body)
	}
	return rewritten, err
}

// readBodies also tells the functions that never return, such as those that panic. The compiler lets other functions end with a call to one.
func readBodies(section []byte) (bodies [][]byte, final map[int]bool, err error) {
	r, final := &reader{rest: section}, map[int]bool{}
	for left := r.number(); left > 0 && r.err == nil; left-- {
		body := &reader{rest: r.take(r.number())}
		bodies = append(bodies, body.rest)
		final[body.closingCall()] = true
		r.err = cmp.Or(r.err, body.err)
	}
	return bodies, final, r.err
}

// closingCall reads a function, and returns the one that it calls just before its code runs out, or nowhere.
func (r *reader) closingCall() (called int) {
	r.locals()
	for called = nowhere; len(r.rest) > 0 && r.err == nil; {
		switch op, number := r.instruction(); op {
		case opCall:
			called = number
		case opGetGlobal, opSetLocal, opBranchIf, opNothing, opEnd, opUnreachable, opConstant: // these follow every such call
		default:
			called = nowhere
		}
	}
	return called
}

func rewrite(body []byte, final map[int]bool) ([]byte, error) {
	f, err := readFunction(body, final)
	if err != nil {
		return nil, err
	}
	return f.written()
}

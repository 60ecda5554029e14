package wasm

// The operation codes that matter here.
const (
	opUnreachable  = 0x00
	opNothing      = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opEnd          = 0x0b
	opBranch       = 0x0c
	opBranchIf     = 0x0d
	opBranchTable  = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opGetLocal     = 0x20
	opSetLocal     = 0x21
	opTeeLocal     = 0x22
	opGetGlobal    = 0x23
	opSetGlobal    = 0x24
	opFirstLoad    = 0x28
	opLastStore    = 0x3e
	opMemorySize   = 0x3f
	opConstant     = 0x41
	opLongConstant = 0x42
	opFloat32      = 0x43
	opFloat64      = 0x44
	opSubtract     = 0x6b
	opLastNumeric  = 0xc4
	opExtended     = 0xfc

	// These follow opExtended.
	extendedCopy, extendedFill = 10, 11

	// noResult is the type of a block.
	noResult = 0x40
)

// instruction reads one, and returns its operation and its first number, if it has any.
func (r *reader) instruction() (op byte, number int) {
	if code := r.take(1); code != nil {
		op = code[0]
	}
	switch {
	case op == opBranchTable:
		r.table()
	case op == opFloat32:
		r.take(4)
	case op == opFloat64:
		r.take(8)
	case op == opExtended:
		r.extended()
	case op == opCallIndirect, opFirstLoad <= op && op <= opLastStore:
		number = r.number()
		r.number()
	case opBlock <= op && op <= opIf, op == opBranch, op == opBranchIf, op == opCall,
		opGetLocal <= op && op <= opSetGlobal, opMemorySize <= op && op <= opLongConstant:
		number = r.number()
	case op > opLastNumeric:
		r.err = errUnknownLayout
	}
	return op, number
}

// table reads the labels of a branch table. The last is for all numbers beyond the others.
func (r *reader) table() (labels []int) {
	for left := r.number(); left >= 0 && r.err == nil; left-- {
		labels = append(labels, r.number())
	}
	return labels
}

func (r *reader) extended() {
	const lastWithoutNumbers = 7
	switch kind := r.number(); {
	case kind == extendedCopy:
		r.take(2)
	case kind == extendedFill:
		r.take(1)
	case kind > lastWithoutNumbers:
		r.err = errUnknownLayout
	}
}

package qr

import (
	"fmt"
	"strings"
	"testing"
)

// The capacities are those of ISO 18004 for bytes at level L.
func TestTheCodeIsTheSmallestThatHoldsTheText(t *testing.T) {
	for length, modules := range map[int]int{17: 21, 18: 25, 2953: 177} {
		path, side := Path(strings.Repeat("a", length))
		if side != modules+2*quiet || !strings.HasPrefix(path, "M4 4h") || !strings.Contains(path, fmt.Sprintf("M%d 4h", side-quiet-1)) {
			t.Errorf("%d bytes: side %d", length, side)
		}
	}
	if path, side := Path(strings.Repeat("a", 2954)); path != "" || side != 0 {
		t.Errorf("side %d", side)
	}
}

package wasm

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"ringroad/web/internal/wasm/wasmtest"
)

// If a later Go lays its functions out differently, they would all stay as they are, and the page would just be slower.
func TestNearlyEveryFunctionGetsDirectJumps(t *testing.T) {
	r := &reader{rest: wasmtest.Workout(t)[headerSize:]}
	for r.number() != codeSection {
		r.take(r.number())
	}
	bodies, final, err := readBodies(r.take(r.number()))
	if err != nil {
		t.Fatal(err)
	}
	count, kept, tangled := len(bodies), 0, 0
	for _, body := range bodies {
		if _, err := rewrite(body, final); errors.Is(err, errSideEntry) {
			tangled++
		} else if err != nil {
			kept++
		}
	}
	if kept > count/10 || tangled == 0 || tangled > count/50 {
		t.Errorf("of %d functions, %d are not understood and %d have tangled loops", count, kept, tangled)
	}
}

func (p part) String() string {
	if p.inner == nil {
		return fmt.Sprint(p.first)
	}
	return fmt.Sprint(p.inner)
}

func nestOf(graph [][]int) []part {
	return nest([]int{0}, func(block int) []int { return slices.Clone(graph[block]) })
}

func TestLoopsAreNestedWithTheirHeadsFirst(t *testing.T) {
	for want, graph := range map[string][][]int{
		"[0 1 2 3]":         {{1, 2}, {3}, {3}, {}},
		"[0 [1] 2]":         {{1}, {1, 2}, {}},
		"[0 [2 1] 3]":       {{2}, {2}, {1, 3}, {}}, // the condition stands at the bottom
		"[0 [1 [2 3] 4] 5]": {{1}, {2, 5}, {3, 4}, {2, 5}, {1}, {}, {5}},
	} {
		if got := fmt.Sprint(nestOf(graph)); got != want {
			t.Errorf("%v: got %s, want %s", graph, got, want)
		}
	}
}

func TestEveryJumpBackLeadsToTheHeadOfALoopRoundIt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		graph := make([][]int, 10)
		for block := range graph {
			for range 1 + random.IntN(2) {
				graph[block] = append(graph[block], random.IntN(len(graph)))
			}
		}
		var written []int
		var check func(parts []part, heads []int)
		check = func(parts []part, heads []int) {
			for _, p := range parts {
				if p.inner != nil {
					check(p.inner, append(heads, p.first))
					continue
				}
				written = append(written, p.first)
				for _, target := range graph[p.first] {
					if slices.Contains(written, target) && !slices.Contains(heads, target) {
						t.Fatalf("%v: in %s, %d jumps back to %d", graph, nestOf(graph), p.first, target)
					}
				}
			}
		}
		check(nestOf(graph), nil)
	}
}

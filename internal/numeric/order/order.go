// Package order sorts by a number.
package order

import "sort"

// By sorts items by a rising key. slices.SortFunc would put another copy of its code,
// of about 7 KB, into the page's download for each type.
func By[T any](items []T, key func(*T) float64) {
	sort.Slice(items, func(i, j int) bool { return key(&items[i]) < key(&items[j]) })
}

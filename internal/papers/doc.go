// Package papers has only tests. They recompute the results of the papers behind
// Ringroad, and with -v print them as docs/results.md lists them.
package papers

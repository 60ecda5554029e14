package reader

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"strings"
)

// table gives a file's rows of cells, whatever its syntax.
type table struct {
	// header names every column. It is made up if named is false.
	header []string
	named  bool
	// sample holds some of the first rows.
	sample  [][]string
	decimal byte
	// aligned means that a row cannot leave out a cell, as nothing would show which.
	aligned bool
	// next returns a row, which is valid until the next call, and its line. After the last it returns nil.
	next func() (cells [][]byte, line int, err error)
}

func (r *reading) openTable(text *bufio.Reader) (*table, error) {
	head, err := peek(text)
	if err != nil {
		return nil, err
	}
	switch head = bytes.TrimSpace(head); head[0] {
	case '<':
		return openXML(text)
	case '{':
		return nil, errors.New("it is JSON, and not a table. Save it as CSV, with a row for each car and time")
	}
	return r.openDelimited(text)
}

// scanner splits text into tokens, and says in plain words if one is too long.
type scanner struct{ *bufio.Scanner }

func newScanner(text *bufio.Reader, split bufio.SplitFunc) scanner {
	s := bufio.NewScanner(text)
	s.Buffer(make([]byte, piece), piece)
	s.Split(split)
	return scanner{s}
}

func (s scanner) Err() error {
	err := s.Scanner.Err()
	if errors.Is(err, bufio.ErrTooLong) {
		return fmt.Errorf("one of its lines is longer than %d MB", piece>>20)
	}
	return err
}

func (t *table) head() (lines []string) {
	const mostRows, mostCells = 3, 12
	for _, cells := range append([][]string{t.header}, t.sample[:min(len(t.sample), mostRows)]...) {
		line := strings.Join(cells[:min(len(cells), mostCells)], " | ")
		if len(cells) > mostCells {
			line += " | …"
		}
		lines = append(lines, strings.ToValidUTF8(line, "?"))
	}
	return lines
}

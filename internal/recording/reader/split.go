package reader

import "bytes"

// anyLineEnd is a [bufio.SplitFunc] for lines that end in LF, CR or both.
func anyLineEnd(data []byte, atEnd bool) (advance int, line []byte, err error) {
	for i, b := range data {
		switch {
		case b > '\r':
		case b == '\n':
			return i + 1, data[:i], nil
		case b != '\r':
		case i+1 < len(data) && data[i+1] == '\n':
			return i + 2, data[:i], nil
		case i+1 < len(data) || atEnd:
			return i + 1, data[:i], nil
		}
	}
	if atEnd && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}

// spaces is the separator that stands for any run of spaces and tabs.
const spaces = ' '

// splitCells appends a line's cells, trimmed, without quotes, and without the empty ones at its end. They share the line's memory.
// Package csv would allocate for each row, and does not take runs of spaces.
func splitCells(cells [][]byte, line []byte, separator byte) [][]byte {
	ends := func(b byte) bool { return b == separator || separator == spaces && b == '\t' }
	for at := 0; at < len(line); at++ {
		for at < len(line) && (line[at] == ' ' || line[at] == '\t' && separator != '\t') {
			at++
		}
		start := at
		at += quotedLength(line[at:])
		for at < len(line) && !ends(line[at]) {
			at++
		}
		cells = append(cells, bare(line[start:at]))
	}
	for len(cells) > 0 && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// quotedLength returns that of the quoted text at the start, or 0. A doubled quote stands for one.
func quotedLength(text []byte) int {
	if len(text) == 0 || text[0] != '"' {
		return 0
	}
	for i := 1; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		i++
		if i == len(text) || text[i] != '"' {
			return i
		}
	}
	return 0
}

func bare(cell []byte) []byte {
	if n := len(cell); n == 0 || isDigit(cell[n-1]) && cell[0] > '"' && cell[0] < 0x80 {
		return cell
	}
	cell = bytes.Trim(bytes.TrimSpace(cell), "\ufeff\u200b\x00\x1a")
	if n := len(cell); n >= 2 && cell[0] == '"' && cell[n-1] == '"' {
		cell = bytes.TrimSpace(bytes.ReplaceAll(cell[1:n-1], []byte(`""`), []byte(`"`)))
	}
	return cell
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func splitText(line string, separator byte) (texts []string) {
	for _, cell := range splitCells(nil, []byte(line), separator) {
		texts = append(texts, string(cell))
	}
	return texts
}

// commentIn returns the text of a line that is a comment.
func commentIn(line []byte) (text []byte, is bool) {
	line = bytes.TrimLeft(line, " \t\"")
	if len(line) == 0 || line[0] != '#' && line[0] != '%' && !bytes.HasPrefix(line, []byte("//")) {
		return nil, false
	}
	// These are a spreadsheet's missing value, and a car's number.
	if bytes.HasPrefix(line, []byte("#N/A")) || len(line) > 1 && line[0] == '#' && isDigit(line[1]) && !bytes.ContainsAny(line, ":=") {
		return nil, false
	}
	return bytes.TrimLeft(line, "#%/ \t"), true
}

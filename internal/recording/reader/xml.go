package reader

import (
	"bufio"
	"bytes"
	"errors"
	"slices"
	"strings"
)

// floatingCars reads SUMO's floating-car data: a vehicle element for each car, within a timestep element for each time.
// It only scans the tags, as package xml is too slow in wasm for a million of them.
type floatingCars struct {
	scanner
	line   int
	header []string
	time   []byte
	cells  [][]byte
	// pending means that the cells have been read, and not yet given out.
	pending bool
}

func openXML(text *bufio.Reader) (*table, error) {
	f := &floatingCars{scanner: newScanner(text, anyTag), line: 1}
	cells, _, err := f.next()
	if err != nil {
		return nil, err
	}
	if cells == nil {
		return nil, errors.New("it is XML or HTML, but has no vehicle within a timestep. From SUMO, use --fcd-output")
	}
	f.pending = true
	header := slices.Clone(f.header)
	for i, name := range header {
		header[i] += map[string]string{"time": " [s]", "speed": " [m/s]"}[name]
	}
	return &table{header: header, named: true, decimal: '.', next: f.next}, nil
}

// anyTag is a [bufio.SplitFunc] whose tokens end with a tag or a comment. It drops a tag that the end of the file cuts short.
func anyTag(data []byte, _ bool) (advance int, token []byte, err error) {
	start := bytes.IndexByte(data, '<')
	if start < 0 {
		return 0, nil, nil
	}
	end := []byte(">")
	if bytes.HasPrefix(data[start:], []byte("<!--")) {
		end = []byte("-->")
	}
	length := bytes.Index(data[start:], end)
	if length < 0 {
		return 0, nil, nil
	}
	advance = start + length + len(end)
	return advance, data[:advance], nil
}

func (f *floatingCars) next() (cells [][]byte, line int, err error) {
	if f.pending {
		f.pending = false
		return f.cells, f.line, nil
	}
	for f.Scan() {
		f.line += bytes.Count(f.Bytes(), []byte("\n"))
		tag := f.Bytes()[bytes.IndexByte(f.Bytes(), '<')+1:]
		end := 0
		for end < len(tag) && tag[end] > ' ' {
			end++
		}
		switch name := tag[:end]; {
		case bytes.EqualFold(name, []byte("timestep")):
			eachAttribute(tag[end:], func(key, value []byte) {
				if bytes.EqualFold(key, []byte("time")) {
					f.time = append(f.time[:0], value...)
				}
			})
		case bytes.EqualFold(name, []byte("vehicle")) && f.time != nil:
			f.readVehicle(tag[end:])
			return f.cells, f.line, nil
		}
	}
	return nil, f.line, f.Err()
}

// readVehicle fills the cells. The first vehicle's attributes name the columns.
func (f *floatingCars) readVehicle(attributes []byte) {
	if f.header == nil {
		f.header = []string{"time"}
		eachAttribute(attributes, func(key, _ []byte) { f.header = append(f.header, string(key)) })
		f.cells = make([][]byte, len(f.header))
	}
	clear(f.cells)
	f.cells[0] = f.time
	column := 0
	eachAttribute(attributes, func(key, value []byte) {
		column++
		if column >= len(f.header) || f.header[column] != string(key) {
			column = max(slices.Index(f.header, string(key)), 0)
		}
		if bytes.IndexByte(value, '&') >= 0 {
			value = []byte(entities.Replace(string(value)))
		}
		if column > 0 {
			f.cells[column] = value
		}
	})
}

var entities = strings.NewReplacer("&lt;", "<", "&gt;", ">", "&amp;", "&", "&quot;", `"`, "&apos;", "'")

func eachAttribute(text []byte, visit func(key, value []byte)) {
	for {
		equals := bytes.IndexByte(text, '=')
		if equals < 0 {
			return
		}
		key, rest := bytes.TrimSpace(text[:equals]), bytes.TrimSpace(text[equals+1:])
		if len(rest) == 0 {
			return
		}
		length := bytes.IndexByte(rest[1:], rest[0])
		if length < 0 {
			return
		}
		visit(key, bytes.TrimSpace(rest[1:1+length]))
		text = rest[length+2:]
	}
}

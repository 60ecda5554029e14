package reader

import (
	"bytes"
	"slices"
	"strings"
)

// allParts is the choice that takes the rows of every lane and run together.
const allParts = "all"

// sieve lets through the rows of one lane or run.
type sieve struct {
	columns []int
	header  []string
	wanted  string
	// seen holds their names, such as "lane 2", in the order of the file.
	seen []string
	name []byte
}

func (s *sieve) passes(cells [][]byte) bool {
	const mostSeen = 200
	if s.columns == nil {
		return true
	}
	s.name = s.name[:0]
	for _, column := range s.columns {
		if column < len(cells) && len(cells[column]) > 0 {
			value := cells[column][bytes.LastIndexByte(cells[column], '_')+1:] // SUMO puts the edge before a lane's number
			s.name = append(append(append(append(s.name, ' '), s.header[column]...), ' '), value...)
		}
	}
	name := bytes.TrimSpace(s.name)
	if len(name) == 0 {
		return s.wanted == ""
	}
	if len(s.seen) < mostSeen && !slices.ContainsFunc(s.seen, func(seen string) bool { return seen == string(name) }) {
		s.seen = append(s.seen, string(name))
	}
	return s.wanted == "" || strings.EqualFold(s.wanted, allParts) || bytes.EqualFold(name, []byte(s.wanted))
}

// choosePart asks which is wanted, if there are several.
func (r *reading) choosePart(s *sieve) error {
	if len(s.seen) < 2 && s.wanted == "" {
		return nil
	}
	listed := strings.Join(s.seen[:min(len(s.seen), mostListed)], ", ")
	_, err := r.choose("part", append(s.seen, allParts), "", "it holds several lanes or runs, such as "+listed)
	return err
}

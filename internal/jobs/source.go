package jobs

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"sync"

	"ringroad/internal/recording"
	"ringroad/internal/recording/reader"
)

// Source says where a recording comes from, and how to read it.
// It travels with every request, so that a new worker can take over from one that has died.
type Source struct {
	// Serial tells one opening of a file from another.
	Serial  int
	Name    string
	Options recording.Options
	// File is nil for the example.
	File File `json:"-"`
}

// File is a file's content.
type File interface {
	io.ReaderAt
	Size() int64
}

// ExampleName is that of the source without a file.
const ExampleName = "Simulated example"

var errNoRecording = errors.New("no recording is loaded. Call ringroad.load first, or give the command -file")

// lastRead is kept, so that a file is read once for all the jobs on it.
var lastRead struct {
	sync.Mutex
	source Source
	result reader.Result
}

// Progress is the part that a long job on a recording reports.
type Progress struct{ Share float64 }

// reporting passes on a share whenever it has grown by a hundredth.
func reporting(report Report) func(share float64) {
	last := -1.0
	return func(share float64) {
		if share >= last+0.01 {
			last = share
			report(Progress{share})
		}
	}
}

// read returns the source's recording, or else the assumptions made before the error.
func (s *Source) read(ctx context.Context, progress func(share float64)) (reader.Result, error) {
	if s == nil {
		return reader.Result{}, errNoRecording
	}
	lastRead.Lock()
	defer lastRead.Unlock()
	if last := &lastRead.source; s.Serial != 0 && last.Serial == s.Serial && maps.Equal(last.Options, s.Options) {
		return lastRead.result, nil
	}
	file := s.File
	if file == nil {
		text, err := recording.Example()
		if err != nil {
			return reader.Result{}, err
		}
		file = bytes.NewReader(text)
	}
	result, err := reader.Read(ctx, io.NewSectionReader(file, 0, file.Size()), file.Size(), s.Options, progress)
	if err != nil {
		return result, fmt.Errorf("“%s” cannot be read: %w", s.Name, err)
	}
	lastRead.source, lastRead.result = *s, result
	return result, nil
}

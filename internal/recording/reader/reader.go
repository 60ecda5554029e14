// Package reader makes a recording from a file, and says what it had to assume.
//
// It goes in stages, of which each has its file: text, then a table of cells (delimited.go, xml.go), the meaning of
// its columns, each car's samples, the road (track.go, wrap.go), even times (grid.go), units, and who follows whom
// (lane.go, ring.go, gaps.go). No stage guesses silently: each guess is an assumption, and a doubt is a [Question].
package reader

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"ringroad/internal/recording"
)

// LargestFile is the most bytes that a file may have.
const LargestFile = 250_000_000

// Result is a recording with what was assumed. After an error it has only the assumptions made until then.
type Result struct {
	Recording   *recording.Recording
	Assumptions []recording.Assumption
	// Notes say what was mended or left out.
	Notes []string
	// Head holds the start of the table's header and of its first rows.
	Head []string
}

// reading is one pass over a file.
type reading struct {
	Result
	ctx     context.Context
	options recording.Options
	// comments holds the lines above the table.
	comments []string
	// unitless lists the units that had to be guessed.
	unitless []string
	// modelUnits means that the columns are in a law's own.
	modelUnits bool
}

// Read reads a file of so many bytes, and reports the share done now and then.
func Read(ctx context.Context, file io.Reader, size int64, options recording.Options, progress func(share float64)) (Result, error) {
	if size > LargestFile {
		return Result{}, fmt.Errorf(
			"it has %d MB, and the limit is %d MB. Cut it to the stretch that matters",
			(size+999_999)/1e6,
			int(LargestFile/1e6),
		)
	}
	if err := checkOptions(options); err != nil {
		return Result{}, err
	}
	r := &reading{ctx: ctx, options: options}
	err := r.read(&counted{Reader: file, ctx: ctx, size: size, progress: progress})
	if err != nil && r.Notes != nil { // they often hold the cause
		err = fmt.Errorf("%w. Note: %s", err, strings.TrimSuffix(strings.Join(r.Notes, " "), "."))
	}
	if err == nil && r.unitless != nil {
		r.note("Where it gives no unit, these are assumed: %s.", strings.Join(r.unitless, ", "))
	}
	return r.Result, err
}

func (r *reading) read(file io.Reader) error {
	text, err := r.decode(file)
	if err != nil {
		return err
	}
	cells, err := r.openTable(text)
	if err != nil {
		return err
	}
	r.Head = cells.head()
	layout, err := r.layOut(cells)
	if err != nil {
		return err
	}
	cars, err := r.collect(cells, layout)
	if err != nil {
		return err
	}
	if err := r.toSeconds(cars, layout); err != nil {
		return err
	}
	made, err := r.assemble(cars, layout)
	if err != nil {
		return err
	}
	made.ModelUnits = r.modelUnits
	r.Recording = made
	return nil
}

// assemble puts the cars on a road: by their places where all have one, and otherwise by their gaps.
func (r *reading) assemble(cars []*trace, l *layout) (*recording.Recording, error) {
	cars, err := r.chooseCars(cars)
	if err != nil {
		return nil, err
	}
	byGaps, err := needsGaps(cars)
	if err != nil {
		return nil, err
	}
	dropOutliers(cars)
	road, err := r.findRoad(cars, l, byGaps)
	if err != nil {
		return nil, err
	}
	cars, step, err := r.resample(cars, road.lap > 0)
	if err != nil {
		return nil, err
	}
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	if road.winding && !byGaps {
		return r.windingPlatoon(cars, step, l)
	}
	if byGaps {
		return r.platoonOfGaps(cars, step, l)
	}
	return r.lane(cars, step, l, road)
}

// needsGaps reports whether the cars' places cannot tell their headways.
func needsGaps(cars []*trace) (bool, error) {
	placed, withGap := 0, 0
	for _, car := range cars {
		switch {
		case car.has(place):
			placed++
		case !car.has(speed):
			return false, fmt.Errorf("car %s has neither positions nor speeds", quote(car.name))
		}
		if car.has(gap) {
			withGap++
		}
	}
	// An odometer begins at the same reading in every car.
	odometers := !slices.ContainsFunc(cars, func(car *trace) bool { return car.first(place) != cars[0].first(place) || car.has(north) })
	// A test track has corners, so a platoon's own gaps are better than its coordinates.
	platoonOnAMap := cars[0].has(north) && withGap == len(cars)-1
	switch {
	case withGap > 0:
		return placed < len(cars) || len(cars) == 1 || odometers || platoonOnAMap, nil
	case len(cars) == 1:
		return false, errors.New("it has only one car, and no gap to the car ahead. If it has more, choose the column that names them")
	case placed < len(cars):
		return false, &Question{keyOf[place], "it has speeds, but neither positions nor gaps for every car"}
	}
	return false, nil
}

func (r *reading) note(format string, values ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, values...))
}

// counted reports how much of a file has been read, and ends the reading when it is cancelled.
type counted struct {
	io.Reader
	ctx        context.Context
	size, done int64
	progress   func(share float64)
}

func (c *counted) Read(data []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := c.Reader.Read(data)
	c.done += int64(n)
	c.progress(float64(c.done) / float64(max(c.size, c.done, 1)))
	return n, err
}

// quote shows text from the file in a message, cut to a readable length.
func quote(text string) string {
	const longest = 40
	if letters := []rune(text); len(letters) > longest {
		text = string(letters[:longest]) + "…"
	}
	return "“" + text + "”"
}

// Command ringroad runs any of the page's jobs natively, and prints its JSON.
//
//	ringroad JOB [-options JSON] [-file RECORDING [-reading JSON]] [LINK]
//
// The manual's page on links and scripts describes the jobs and the keys of a link.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
)

const usage = `Usage: ringroad JOB [-options JSON] [-file RECORDING [-reading JSON]] [LINK]

Runs a job and prints its result as JSON. LINK is a whole address from the page,
or the part after its #; quote it, because of its & and ;. For example:

    ringroad stability 'law=idm&L=260'
    ringroad hopf -options '{"along": "params.T", "from": 0.5, "to": 2}' 'law=idm'
    ringroad read -file ring.csv
    ringroad fit -file ring.csv -options '{"free": ["a", "T"]}' 'law=idm'

Where a recording is ambiguous, -reading JSON settles that.
docs/scripting.md describes the jobs, their options and the keys of a link.
`

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	progress := io.Discard
	if isTerminal(os.Stderr) {
		progress = os.Stderr
	}
	err := run(ctx, os.Args[1:], os.Stdout, progress)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "ringroad:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out, progress io.Writer) error {
	request, err := parseArguments(args)
	if errors.Is(err, flag.ErrHelp) {
		_, err = io.WriteString(out, usage)
		return err
	}
	if err != nil {
		return err
	}
	if request.Source != nil {
		file, err := openRecording(request.Source)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }() // it was only read
	}
	line := startProgress(progress, request.Job)
	result, err := jobs.Run(ctx, request, func(any) { line.count() })
	line.erase()
	if ctx.Err() != nil {
		return errors.New("interrupted")
	}
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(result)
}

// parseArguments takes the flags anywhere among the job and the link.
func parseArguments(args []string) (jobs.Request, error) {
	flags := flag.NewFlagSet("ringroad", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	options := flags.String("options", "{}", "")
	path := flags.String("file", "", "")
	reading := flags.String("reading", "{}", "")
	var words []string
	for len(args) > 0 {
		if err := flags.Parse(args); err != nil {
			return jobs.Request{}, fmt.Errorf("%w\n\n%s", err, usage)
		}
		taken := min(1, flags.NArg())
		words, args = append(words, flags.Args()[:taken]...), flags.Args()[taken:]
	}
	switch {
	case len(words) == 0:
		return jobs.Request{}, fmt.Errorf("name a job\n\n%s", usage)
	case words[0] == "help":
		return jobs.Request{}, flag.ErrHelp
	case len(words) > 2:
		return jobs.Request{}, fmt.Errorf("%q follows the link; join keys with &, and put the link in quotes", words[2])
	case !json.Valid([]byte(*options)):
		return jobs.Request{}, fmt.Errorf(`-options needs JSON such as '{"k": 2}', not %s`, *options)
	}
	s, err := scenario.FromLink(linkIn(strings.Join(words[1:], "")))
	request := jobs.Request{Job: words[0], Scenario: s.Values(), Options: json.RawMessage(*options)}
	if *path != "" {
		request.Source = &jobs.Source{Name: *path}
		if json.Unmarshal([]byte(*reading), &request.Source.Options) != nil {
			return request, fmt.Errorf(`-reading needs JSON such as '{"L": 230}', not %s`, *reading)
		}
	}
	return request, err
}

// openRecording gives a source the file that it names.
func openRecording(source *jobs.Source) (io.Closer, error) {
	info, err := os.Stat(source.Name)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a plain file", source.Name)
	}
	file, err := os.Open(source.Name)
	source.File = io.NewSectionReader(file, 0, info.Size())
	return file, err
}

// linkIn returns the link in a whole address, or else the text itself.
func linkIn(text string) string {
	page := text
	if end := strings.IndexAny(text, "?#"); end >= 0 {
		page = text[:end]
	}
	isAddress := strings.Contains(page, "://") || strings.HasSuffix(page, ".html") || strings.HasSuffix(page, "/")
	if !isAddress || strings.Contains(page, "=") {
		return text
	}
	query, fragment, _ := strings.Cut(text[len(page):], "#")
	return scenario.LinkOf(query, fragment)
}

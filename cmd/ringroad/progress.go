package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"ringroad/internal/numeral"
)

// A job that ends sooner than this shows no progress.
const progressEvery = 250 * time.Millisecond

// progressLine keeps one line of a terminal up to date while a job runs.
type progressLine struct {
	parts         atomic.Int64
	done, stopped chan struct{}
}

func startProgress(to io.Writer, job string) *progressLine {
	p := &progressLine{done: make(chan struct{}), stopped: make(chan struct{})}
	go p.show(to, job)
	return p
}

func (p *progressLine) show(to io.Writer, job string) {
	defer close(p.stopped)
	began, width := time.Now(), 0
	ticker := time.NewTicker(progressEvery)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			line := fmt.Sprintf("%s: %.1f s", job, time.Since(began).Seconds())
			if parts := p.parts.Load(); parts > 0 {
				line += ", " + numeral.Count(int(parts), "partial result")
			}
			width = len(line)
			_, _ = fmt.Fprint(to, "\r", line) // a terminal that has gone is no reason to stop
		case <-p.done:
			if width > 0 {
				_, _ = fmt.Fprint(to, "\r", strings.Repeat(" ", width), "\r")
			}
			return
		}
	}
}

// count notes a partial result.
func (p *progressLine) count() { p.parts.Add(1) }

// erase ends the line, and leaves the terminal clean.
func (p *progressLine) erase() {
	close(p.done)
	<-p.stopped
}

func isTerminal(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

package session

import (
	"fmt"

	"ringroad/internal/jobs"
	"ringroad/ui/internal/live"
)

// awaitWave holds the ring until the worker has found the wave that it is to start on.
func (s *Session) awaitWave() {
	s.cancelStart = request(s, jobs.WaveStartJob, s.Scenario, nil, func(found *jobs.WaveStart, _ bool, err error) {
		s.cancelStart = nil
		var run *live.Run
		if err == nil {
			run, err = live.New(s.Scenario.Model, found.Start())
		}
		if err != nil {
			s.Problem = fmt.Errorf("the ring starts with one car braking instead of on a %s: %w", s.Scenario.Start, err)
			return
		}
		s.Run = run
		s.equipRun()
	})
}

func (s *Session) awaitingWave() bool { return s.cancelStart != nil }

func (s *Session) stopAwaiting() {
	if s.awaitingWave() {
		s.cancelStart()
		s.cancelStart = nil
	}
}

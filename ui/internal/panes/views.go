package panes

import (
	"strings"

	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
)

// Views returns the panes of each view. A pane that is in two views is the same pane.
func Views() map[string][]*Pane {
	works, waves, spaceTime := &worksView{}, &wavesView{}, spaceTimePane()
	measured := &measurements{steady: &steadyLine{works: works}}
	triggers := &triggersView{}
	views := map[string][]*Pane{
		scenario.ViewOnset: {
			byWorks(hopfPane(), works.planePane(leastWorks)),
			byRoad(stabilityPane(), unequalRootsPane(), works.multipliersPane()),
			measured.fundamentalPane(), spaceTime,
		},
		scenario.ViewWaves: {
			byWorks(waves.bifurcationPane(), works.branchPane()),
			byRoad(waves.phasePane(), hopfPane(), works.planePane(leastWorks)),
			byWorks(waves.profilePane(), works.profilePane()),
			byWorks(waves.multipliersPane(), works.multipliersPane()),
		},
		scenario.ViewWorks:        {works.planePane(0), works.profilePane(), works.multipliersPane(), sectionPane()},
		scenario.ViewTriggers:     {triggers.criticalPane(), triggers.twinsPane(), triggers.loopPane(), hysteresisPane()},
		scenario.ViewAutomation:   {{ID: "gain", Heading: gainHeading, Draw: drawGains}, enoughPane(), benefitPane(), spaceTime},
		scenario.ViewMeasurements: {measured.detectorPane(), measured.ridingPane(), measured.averagePane(), spaceTime},
	}
	for _, panes := range views {
		for _, pane := range panes {
			if pane != spaceTime && pane.ID != "hysteresis" && pane.ID != "benefit" {
				sayWhatIsLeftOut(pane)
			}
		}
	}
	views[scenario.ViewData] = []*Pane{recordedPathsPane(), measured.recordedDiagramPane(), followedPane(), likenessPane()}
	for _, pane := range views[scenario.ViewData] {
		needARecording(pane)
	}
	return views
}

// Named returns the pane with an ID, or nil. Besides those of the views there is one that only lessons show.
func Named(views map[string][]*Pane, id string) *Pane {
	for _, panes := range views {
		for _, pane := range panes {
			if pane.ID == id {
				return pane
			}
		}
	}
	if id == chainPane.ID {
		return chainPane
	}
	return nil
}

// sayWhatIsLeftOut makes a pane say that what it computes ignores any caps.
func sayWhatIsLeftOut(pane *Pane) {
	draw := pane.Draw
	pane.Draw = func(r Request) Content {
		content := draw(r)
		if left := r.LeftOut(); left != "" && content.Figure != nil {
			content.Note = strings.TrimSuffix("Computed w"+left[1:]+". "+content.Note, ". ")
		}
		return content
	}
}

// needARecording makes a pane offer the example while there is none.
func needARecording(pane *Pane) {
	draw := pane.Draw
	pane.Draw = func(r Request) Content {
		if r.Data == nil {
			example := Control{Label: "Open the example", Do: func(int) { r.Load(jobs.ExampleName, nil, nil, nil) }}
			return Content{Instead: "No recording is open.", Offer: &example}
		}
		return draw(r)
	}
}

// Insets returns the small panes that stand below a parameter's control, by its key.
func Insets() map[string]*Pane {
	return map[string]*Pane{"v0": optimalVelocityPane(), "tpower": reactionTimePane()}
}

// byWorks returns a pane that is one of two: without road works, or with them.
func byWorks(without, with *Pane) *Pane { return byRoad(without, without, with) }

// byRoad returns a pane that is one of three: for equal drivers, for unequal ones, or for road works.
func byRoad(plain, unequal, works *Pane) *Pane {
	shown, pane := plain, &Pane{ID: plain.ID, Heading: plain.Heading}
	pane.Hide = func() {
		if shown.Hide != nil {
			shown.Hide()
		}
	}
	pane.Draw = func(r Request) Content {
		wanted := plain
		if r.Scenario.Eps > 0 {
			wanted = works
		} else if !r.Scenario.EqualDrivers() {
			wanted = unequal
		}
		if wanted != shown {
			pane.Hide()
		}
		shown = wanted
		pane.Heading, pane.Needs, pane.Refresh = wanted.Heading, wanted.Needs, wanted.Refresh
		return shown.Draw(r)
	}
	return pane
}

//go:build js

package main

import (
	"slices"
	"syscall/js"

	"ringroad/analysis"
	"ringroad/internal/fit"
	"ringroad/internal/jobs"
	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/session"
)

// fitPanel chooses the free parameters, starts a fit, and says beside each parameter how well the data pins it down.
type fitPanel struct {
	*app
	root, list, cars, oneCar, toJam *dom.Element
	busy, progress, problem         *dom.Element
	listed                          []analysis.Parameter
	rows                            []fitRow
}

type fitRow struct{ root, tick, name, finding *dom.Element }

func newFitPanel(a *app) *fitPanel {
	v := &fitPanel{
		app: a, root: dom.ByID("fit"), list: dom.ByID("fit-free"), cars: dom.ByID("fit-cars"), oneCar: dom.ByID("fit-one-car"),
		busy: dom.ByID("fit-busy"), progress: dom.ByID("fit-progress"), problem: dom.ByID("fit-problem"),
		toJam: onClick("fit-jam", func() { a.StartFit(jobs.TargetJam) }),
	}
	onClick("fit-headways", func() { a.StartFit(jobs.TargetHeadways) })
	onClick("fit-stop", func() {
		a.StopFit()
		dom.ByID("fit-headways").Call("focus")
	})
	onClick("fit-ring", func() {
		a.PutOnTheRing()
		a.Play(!prefersStillness())
		dom.ByID("play").Call("focus")
	})
	v.cars.On("change", func(js.Value) { a.Data.Fit.OneCar = v.cars.Get("selectedIndex").Int() == 1 })
	return v
}

func (v *fitPanel) addRow() {
	i, row := len(v.rows), fitRow{root: v.list.Add("p", "")}
	label := row.root.Add("label", "")
	row.tick = label.Add("input", "").Attr("type", "checkbox")
	row.name, row.finding = label.Add("span", ""), row.root.Add("small", "")
	row.tick.On("change", func(js.Value) { v.Free(v.listed[i], row.tick.Get("checked").Bool()) })
	v.rows = append(v.rows, row)
}

func (v *fitPanel) update(f frame) {
	v.root.Show(v.Replaying())
	if !f.changed || !v.Replaying() {
		return
	}
	for v.listed = v.Fittable(); len(v.rows) < len(v.listed); {
		v.addRow()
	}
	found := v.Fitted()
	for i, row := range v.rows {
		row.root.Show(i < len(v.listed))
		if i >= len(v.listed) {
			continue
		}
		p := v.listed[i]
		row.name.Text(nameOf(v.Scenario.Param(string(p))))
		row.tick.Set("checked", v.IsFree(p))
		at := slices.IndexFunc(found, func(value fit.Value) bool { return value.Parameter == p })
		row.finding.Show(at >= 0)
		if at >= 0 {
			row.finding.Text(v.Finding(found[at])).Class("loose", found[at].Loose || found[at].AtLimit)
		}
	}
	fitting := &v.Data.Fit
	v.oneCar.Text("For only car " + v.Recording().Cars[v.Data.Car].Name)
	v.cars.Set("selectedIndex", either(fitting.OneCar, 1, 0))
	v.toJam.Show(v.Recording().Ring())
	v.busy.Show(fitting.Busy)
	v.progress.Prop("value", fitting.Share)
	problem := ""
	if fitting.Err != nil {
		problem = "No fit: " + session.Reason(fitting.Err) + "."
	}
	v.problem.Text(problem)
}

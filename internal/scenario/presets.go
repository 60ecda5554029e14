package scenario

import (
	"encoding/json"
	"io/fs"
	"path"
	"slices"
	"strings"

	"ringroad/assets"
)

// None is the value of preset and lesson when there is none.
const None = "none"

// Preset is a scenario worth seeing.
type Preset struct {
	Name, Question, Title string
	// Watch says in one sentence what to watch, and Credit where it comes from.
	Watch, Credit string
	Link          string
}

// Presets lists them in the order of the menu.
var Presets = func() (presets []Preset) {
	if err := json.Unmarshal(assets.Presets, &presets); err != nil {
		panic("assets/presets.json: " + err.Error())
	}
	return presets
}()

// PresetNamed returns a preset, or nil.
func PresetNamed(name string) *Preset {
	if i := slices.IndexFunc(Presets, func(p Preset) bool { return p.Name == name }); i >= 0 {
		return &Presets[i]
	}
	return nil
}

func presetChoices() []Choice {
	choices := []Choice{{Value: None}}
	for _, p := range Presets {
		choices = append(choices, Choice{p.Name, p.Title})
	}
	return choices
}

// lessonChoices has each lesson's file as its label.
func lessonChoices() []Choice {
	choices := []Choice{{Value: None}}
	files, _ := fs.Glob(assets.Lessons, "lessons/*.json") // it fails only for a bad pattern
	for _, file := range files {
		choices = append(choices, Choice{strings.TrimSuffix(strings.TrimLeft(path.Base(file), "0123456789-"), ".json"), file})
	}
	return choices
}

// Afresh returns the default scenario, shown as this one is: a preset or a lesson does not change the visitor's screen.
func (s Scenario) Afresh() Scenario {
	fresh := Default()
	fresh.Theme, fresh.Present, fresh.Embed = s.Theme, s.Present, s.Embed
	return fresh
}

// InUnitsOf returns the scenario in real units, if another one has those and its law can be given a size.
func (s Scenario) InUnitsOf(other Scenario) Scenario {
	if other.System().Real() && !s.System().Real() && scalable(s) {
		s.Units = UnitsReal
		if usual := Default(); s.Metres == usual.Metres && s.Seconds == usual.Seconds { // else it has a size that suits it
			s.Metres, s.Seconds = other.Metres, other.Seconds
		}
	}
	return s
}

// ForOthers returns the scenario without what suits only this screen.
func (s Scenario) ForOthers() Scenario {
	s.Theme, s.Present, s.Embed = Default().Theme, 0, 0
	return s
}

// fromPreset returns the scenario that other changes apply to: that of a new preset, if they name one.
func (s Scenario) fromPreset(changes Changes) Scenario {
	named := s
	value, given := changes["preset"]
	known := given && Lookup("preset").set(&named, value) == nil
	if !known || named.Preset == s.Preset || named.Preset == None {
		return s
	}
	return s.OfPreset(PresetNamed(named.Preset))
}

// OfPreset returns a preset's scenario.
func (s Scenario) OfPreset(p *Preset) Scenario {
	preset, _ := s.Afresh().withGood(ChangesIn(p.Link)) // a test opens them all
	preset.Preset = p.Name
	return preset.InUnitsOf(s)
}

// withoutOutgrownPreset drops the preset once its sentence is about another model.
func (s Scenario) withoutOutgrownPreset() Scenario {
	if p := PresetNamed(s.Preset); p != nil && !SameModel(s.switchedOn(), s.OfPreset(p).switchedOn()) {
		s.Preset = None
	}
	return s
}

package selection

import (
	"cmp"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/internal/suggest"
)

// Settings describe a method, each as the flag of its name spells it. An empty
// one takes the preset's value. A component is a name, with any options as
// [framework.ParseChoice] reads them: "gibbs:sweeps=4". [Keys] documents them all.
type Settings struct {
	Preset                                            string
	Model, Sampler, Solver, Penalty, Criterion, Start string
	K, Update, Starts, Knots, Lambda, Iterations      string
	Moves                                             string
}

// Key documents one setting.
type Key struct {
	Name, Doc string
	// Kind is the kind of plugin that the setting names, or "".
	Kind string
	// Default is the value under the default preset.
	Default string

	field func(*Settings) *string
}

// Keys returns every setting.
func Keys() []Key {
	keys := []Key{
		{Name: "preset", Doc: "default, paper (the published procedure throughout) or predict (best for unseen pairs)", field: func(s *Settings) *string { return &s.Preset }},
		{Name: "model", Doc: "the model", Kind: string(framework.Models), field: func(s *Settings) *string { return &s.Model }},
		{Name: "k", Doc: "the number of blocks: 3, a range such as 1:6, or auto to grow it until the criterion stops improving", field: func(s *Settings) *string { return &s.K }},
		{Name: "sampler", Doc: "the E-step", Kind: string(framework.Samplers), field: func(s *Settings) *string { return &s.Sampler }},
		{Name: "solver", Doc: "the M-step", Kind: string(framework.Solvers), field: func(s *Settings) *string { return &s.Solver }},
		{Name: "penalty", Doc: "the roughness penalty", Kind: string(framework.Penalties), field: func(s *Settings) *string { return &s.Penalty }},
		{Name: "criterion", Doc: "what chooses among fits", Kind: string(framework.Criteria), field: func(s *Settings) *string { return &s.Criterion }},
		{Name: "update", Doc: "draws (average over the posterior) or plugin (refit at its mean, as the paper does)", field: func(s *Settings) *string { return &s.Update }},
		{Name: "start", Doc: "how nodes are placed at first", Kind: string(framework.Starts), field: func(s *Settings) *string { return &s.Start }},
		{Name: "starts", Doc: "the number of starts for each K, or auto to suit the network's size", field: func(s *Settings) *string { return &s.Starts }},
		{Name: "knots", Doc: "the number of knots L in all blocks together, rule for the authors' rule, or auto to choose from the data; update plugin takes rule unless told otherwise", field: func(s *Settings) *string { return &s.Knots }},
		{Name: "lambda", Doc: "a fixed smoothing parameter, or aic to choose one for each block pair", field: func(s *Settings) *string { return &s.Lambda }},
		{Name: "iterations", Doc: "the most EM iterations that a chain gets to converge", field: func(s *Settings) *string { return &s.Iterations }},
		{Name: "moves", Doc: "true or false: whether to try splits, merges, re-cuts and reversals", field: func(s *Settings) *string { return &s.Moves }},
	}
	defaults := defaultSettings()
	for i, key := range keys {
		keys[i].Default = *key.field(&defaults)
	}
	return keys
}

// Set sets the setting of that name. [NewPlan] checks the value.
func (s *Settings) Set(name, value string) error {
	var names []string
	for _, key := range Keys() {
		if key.Name == name {
			*key.field(s) = value
			return nil
		}
		names = append(names, key.Name)
	}
	return suggest.Unknown("setting", name, names)
}

const (
	presetDefault = "default"
	presetPaper   = "paper"
	presetPredict = "predict"
	auto          = "auto"
	knotsRule     = "rule"
)

func defaultSettings() Settings {
	return Settings{
		Preset: presetDefault, Model: "sbsgm", K: auto, Sampler: "gibbs", Solver: "newton", Penalty: "diff1", Criterion: "evidence",
		Update: string(framework.UpdateDraws), Start: "spectral", Starts: auto, Knots: auto, Lambda: "aic", Iterations: "100", Moves: "true",
	}
}

// completed returns the settings with the preset's values where there were none.
func (s Settings) completed() (Settings, error) {
	var preset Settings
	switch s.Preset {
	case "", presetDefault, presetPredict:
	case presetPaper:
		preset = Settings{
			Sampler: "metropolis", Solver: "fisher", Criterion: "aic-bic", Update: string(framework.UpdatePlugin),
			Start: "random", Starts: "3", Iterations: "25", Moves: "false",
		}
	default:
		return s, suggest.Unknown("preset", s.Preset, []string{presetDefault, presetPaper, presetPredict})
	}
	// A plug-in fit is there to be compared with the paper's, at the paper's L.
	if s.Preset == presetPaper || s.Update == string(framework.UpdatePlugin) {
		preset.Knots = knotsRule
	}
	for _, key := range Keys() {
		*key.field(&s) = cmp.Or(*key.field(&s), *key.field(&preset), key.Default)
	}
	return s, nil
}

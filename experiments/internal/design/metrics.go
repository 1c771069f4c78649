package design

import (
	"slices"

	"github.com/graphonlab/graphonlab/experiments/internal/store"
	"github.com/graphonlab/graphonlab/experiments/internal/studyfile"
	"github.com/graphonlab/graphonlab/experiments/metrics"
	"github.com/graphonlab/graphonlab/framework"
)

func (d *Design) addMetrics(registry framework.Registry, field *studyfile.Value) error {
	if field == nil {
		field = &studyfile.Value{Key: "metrics", Shape: studyfile.List}
		for _, name := range []string{"rmse", "ari", "k"} {
			field.Items = append(field.Items, &studyfile.Value{Place: "the default metrics", Text: name})
		}
	}
	mentioned, err := mentions(field)
	if err != nil {
		return err
	}
	r := &reader{registry: registry}
	for _, m := range mentioned {
		plugin, err := r.find(string(metrics.Kind), m)
		if err != nil {
			plugin, err = r.find(string(framework.Criteria), m)
		}
		if err != nil {
			_, err = metrics.Resolve(registry, framework.Choice{Name: m.value}) // it suggests from both kinds
			return m.from.Blame(err)
		}
		points, err := r.expandMention(plugin, "", m)
		if err != nil {
			return err
		}
		for _, p := range points {
			if err := d.addMetric(registry, plugin, p.choice(m.value, ""), m.from); err != nil {
				return err
			}
		}
	}
	return nil
}

func (d *Design) addMetric(registry framework.Registry, plugin framework.Plugin, choice framework.Choice, at *studyfile.Value) error {
	metric, err := metrics.Resolve(registry, choice)
	if err != nil {
		return at.Blame(err)
	}
	// A fit holds one value for each criterion, whatever its options.
	if slices.ContainsFunc(d.Metrics, func(other metrics.Resolved) bool {
		return other.Choice.String() == metric.Choice.String() || other.Choice.Name == choice.Name && metric.Criteria != nil
	}) {
		return at.Errorf("metric %q is listed twice: remove one", choice.Name)
	}
	d.Metrics = append(d.Metrics, metric)
	d.Study.Metrics = append(d.Study.Metrics, store.Metric{Label: choice.String(), Choice: metric.Choice.String(), Doc: plugin.Doc, Better: int(metric.Better())})
	return nil
}

// Package metrics scores an estimate against what is known of its network.
package metrics

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/graphonlab/graphonlab/experiments/scenarios"
	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/internal/suggest"
	"github.com/graphonlab/graphonlab/models/baselines"
)

// Kind is the role of a [Metric] in the registry.
const Kind framework.Kind[Metric] = "metric"

// Metric is one number about an estimate.
type Metric interface {
	// Measure returns a finite value, or applies = false where the dataset or
	// the estimate lacks what it takes. A study hands every method of a
	// replicate the same generator.
	Measure(ctx context.Context, data *scenarios.Dataset, estimate *baselines.Estimate, rng *rand.Rand) (value float64, applies bool, err error)
	// Better says which values are good.
	Better() Direction
}

// Direction says which way a metric improves.
type Direction int

// The directions. Neither is for a number that only describes, such as the chosen K.
const (
	Lower   Direction = -1
	Neither Direction = 0
	Higher  Direction = 1
)

// Plugins returns the built-in metrics. Criteria are metrics too, through [Resolve].
func Plugins() []framework.Plugin {
	return slices.Concat([]framework.Plugin{rmsePlugin()}, alignedPlugins(), blockPlugins(), heldOutPlugins())
}

// Resolved is a metric that is ready to use.
type Resolved struct {
	Metric
	// Choice spells out every option, for storing and comparing.
	Choice framework.Choice
	// Criteria are those that a fit must compute for this metric.
	Criteria []framework.Choice
}

// Resolve builds the chosen metric. A name that no metric has may be that of a
// criterion, whose value for the fit is then the metric.
func Resolve(r framework.Registry, choice framework.Choice) (Resolved, error) {
	metrics, criteria := Kind.Names(r), framework.Criteria.Names(r)
	switch {
	case slices.Contains(metrics, choice.Name):
		metric, resolved, err := Kind.Build(r, choice)
		return Resolved{Metric: metric, Choice: resolved}, err
	case slices.Contains(criteria, choice.Name):
		_, resolved, err := framework.Criteria.Build(r, choice)
		return Resolved{Metric: criterion(choice.Name), Choice: resolved, Criteria: []framework.Choice{resolved}}, err
	default:
		return Resolved{}, suggest.Unknown("metric", choice.Name, slices.Concat(metrics, criteria))
	}
}

func criterion(name string) Metric {
	return quick{Lower, func(_ *scenarios.Dataset, estimate *baselines.Estimate) (float64, bool) {
		value, computed := estimate.Criteria[name]
		return value, computed
	}}
}

// quick is a metric that needs no randomness and little time.
type quick struct {
	better  Direction
	measure func(data *scenarios.Dataset, estimate *baselines.Estimate) (float64, bool)
}

func (q quick) Better() Direction { return q.better }

func (q quick) Measure(ctx context.Context, data *scenarios.Dataset, estimate *baselines.Estimate, _ *rand.Rand) (float64, bool, error) {
	if err := ctx.Err(); err != nil {
		return 0, false, err
	}
	value, applies := q.measure(data, estimate)
	return value, applies, nil
}

func (q quick) plugin(name, doc string) framework.Plugin {
	return Kind.Plugin(name, doc, func(*framework.Options) Metric { return q })
}

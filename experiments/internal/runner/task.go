package runner

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/graphonlab/graphonlab/experiments/internal/design"
	"github.com/graphonlab/graphonlab/experiments/internal/guard"
	"github.com/graphonlab/graphonlab/experiments/internal/store"
	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/internal/seed"
	"github.com/graphonlab/graphonlab/selection"
)

// attempt gives a result or a failure, or neither if the context ends first.
func attempt(ctx context.Context, d *design.Design, task store.Task, workers int) (*store.Result, *store.Failure) {
	limited, limit := ctx, d.Methods[task.Method].Timeout
	if limit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	result, err := guard.Call(limited, func() (*store.Result, error) { return compute(limited, d, task, workers) })
	var panicked *guard.Panic
	switch {
	case ctx.Err() != nil && err != nil:
		return nil, nil
	case errors.As(err, &panicked):
		return nil, &store.Failure{Task: task.ID, Kind: store.Panicked, Cause: panicked.Value, Stack: panicked.Stack}
	case errors.Is(limited.Err(), context.DeadlineExceeded) && ctx.Err() == nil:
		return nil, &store.Failure{Task: task.ID, Kind: store.TimedOut, Cause: fmt.Sprintf("passed its time limit of %v: raise timeout", limit)}
	case err != nil:
		// A fit's own goroutines hand a panic over as an error that ends in the stack.
		if cause, stack, ok := strings.Cut(err.Error(), "\ngoroutine "); ok {
			return nil, &store.Failure{Task: task.ID, Kind: store.Panicked, Cause: strings.Replace(cause, "panic: ", "", 1), Stack: "goroutine " + stack}
		}
		return nil, &store.Failure{Task: task.ID, Kind: store.Errored, Cause: err.Error()}
	}
	return result, nil
}

func compute(ctx context.Context, d *design.Design, task store.Task, workers int) (*store.Result, error) {
	result := &store.Result{Task: task.ID, Workers: workers, Metrics: map[string]store.Measurement{}}
	lap := stopwatch()
	data, err := d.Dataset(ctx, task.Cell, task.Replicate)
	if err != nil {
		return nil, fmt.Errorf("making the network: %w", err)
	}
	result.Seconds.Network = lap()

	shared := d.Study.NetworkSeed(task.Cell, task.Replicate)
	run := selection.Run{Seed: seed.Derive(shared, "fit"), Workers: workers}
	for _, metric := range d.Metrics {
		if metric.IsCriterion {
			run.Criteria = append(run.Criteria, metric.Choice.String())
		}
	}
	estimate, fit, err := d.Methods[task.Method].Estimate(ctx, data, run)
	if err != nil {
		return nil, err
	} else if estimate == nil {
		return nil, errors.New("the method gave no estimate")
	}
	if result.K = estimate.K; fit != nil {
		result.Criterion, result.ByK = fit.Criterion, byK(fit, fit.Criterion)
	}
	result.Seconds.Fit = lap()

	for _, metric := range d.Metrics {
		var measurement store.Measurement
		value, applies, err := metric.Measure(ctx, data, estimate, seed.New(shared, "metric", metric.Choice.Name))
		switch {
		case err != nil:
			return nil, fmt.Errorf("metric %s: %w", metric.Choice.Name, err)
		case applies && !finite(value):
			return nil, fmt.Errorf("metric %s is %v, not a number to average", metric.Choice.Name, value)
		case applies:
			measurement.Value = &value
		}
		if fit != nil && metric.IsCriterion {
			measurement.ByK = byK(fit, metric.Choice.Name)
		}
		result.Metrics[metric.Choice.String()] = measurement
	}
	if task.HasExample() {
		result.Example = example(data.Truth, estimate)
	}
	result.Seconds.Metrics = lap()
	return result, nil
}

func byK(fit *fitted.Result, criterion string) []store.KValue {
	var values []store.KValue
	for _, candidate := range fit.Candidates {
		if value, ok := candidate.Criteria[criterion]; ok && finite(value) {
			values = append(values, store.KValue{K: candidate.K, Value: value})
		}
	}
	return values
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// stopwatch returns a function that gives the seconds since its last call.
func stopwatch() func() float64 {
	last := time.Now()
	return func() float64 {
		from := last
		last = time.Now()
		return last.Sub(from).Seconds()
	}
}

// Package runner computes a study's tasks and stores their records.
package runner

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/graphonlab/graphonlab/experiments/internal/design"
	"github.com/graphonlab/graphonlab/experiments/internal/store"
)

// Runner runs tasks on several cores, beside any other process in the folder.
type Runner struct {
	Design  *design.Design
	Folder  *store.Folder
	Workers int
	// Again runs a task even if it is done.
	Again bool
	// Finished hears of each task, one at a time: its result or its failure.
	Finished func(store.Task, *store.Result, *store.Failure)

	mutex sync.Mutex
}

// Run returns an error only if the context ends or a record cannot be stored.
func (r *Runner) Run(ctx context.Context, tasks []store.Task) error {
	// With whole replicates first, a study that is stopped early can still be compared.
	tasks = slices.SortedStableFunc(slices.Values(tasks), func(a, b store.Task) int { return cmp.Compare(a.Replicate, b.Replicate) })
	busy, err := r.pass(ctx, tasks, false)
	if err == nil {
		_, err = r.pass(ctx, busy, true)
	}
	return err
}

// pass returns the tasks that another process had in hand, unless it waits for them.
func (r *Runner) pass(ctx context.Context, tasks []store.Task, wait bool) (busy []store.Task, err error) {
	group, inner := errgroup.WithContext(ctx)
	group.SetLimit(r.Workers)
	for i, task := range tasks {
		if inner.Err() != nil {
			break
		}
		// The last tasks share out the cores that would stand idle.
		left := len(tasks) - i
		workers := (r.Workers + left - 1) / left
		group.Go(func() error {
			release, claimed := r.Folder.Claim(inner, task.ID, wait)
			if !claimed {
				r.mutex.Lock()
				defer r.mutex.Unlock()
				busy = append(busy, task)
				return nil
			}
			defer release()
			return r.run(inner, task, workers)
		})
	}
	return busy, cmp.Or(group.Wait(), ctx.Err())
}

func (r *Runner) run(ctx context.Context, task store.Task, workers int) error {
	state, err := r.Folder.State(task.ID)
	if err != nil {
		return err
	}
	result, failure := state.Result, (*store.Failure)(nil)
	if result == nil || r.Again {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		switch result, failure = attempt(ctx, r.Design, task, workers); {
		case result != nil:
			err = r.Folder.SaveResult(result)
		case failure != nil:
			err = r.Folder.SaveFailure(failure)
		default:
			err = ctx.Err()
		}
	}
	if err == nil {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		r.Finished(task, result, failure)
	}
	return err
}

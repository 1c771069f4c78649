package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"time"

	"github.com/graphonlab/graphonlab/experiments/internal/runner"
	"github.com/graphonlab/graphonlab/experiments/internal/store"
	"github.com/graphonlab/graphonlab/internal/fault"
	"github.com/graphonlab/graphonlab/internal/progress"
)

// ErrFailedTasks is wrapped by the error of a run in which some tasks failed.
// The rest have run, and the tables are written.
var ErrFailedTasks = errors.New("tasks failed")

// Run computes the tasks that dir lacks, and writes and prints the tables. If
// the context ends, the finished tasks stay stored, and a later Run resumes.
func (s *Study) Run(ctx context.Context, dir string, opts RunOptions) error {
	opts.Output = opts.orSilent()
	chosen, err := s.choose(opts)
	if err != nil {
		return err
	}
	folder, err := s.folder(dir, opts.FolderOptions)
	if err != nil {
		return err
	}
	// A guest adds records to a folder that another run describes.
	host, err := store.Open(dir)
	guest := err == nil && (opts.TasksOnly || opts.Only != "")
	if !guest {
		host = folder
		if err := s.design.Probe(ctx); err != nil {
			return err
		}
	}
	if opts.DryRun {
		return list(ctx, folder, chosen, opts.Output)
	}
	tasks, err := tasksToRun(ctx, folder, chosen, opts)
	if err != nil {
		return err
	}
	if !guest {
		if err := adopt(ctx, folder); err != nil {
			return err
		}
	}
	failed, err := s.compute(ctx, folder, tasks, opts)
	if ctx.Err() != nil {
		return stopped(ctx, host, opts)
	} else if err != nil {
		return err
	}
	if !opts.TasksOnly {
		if opts.Only != "" {
			opts.Results = io.Discard
		}
		if err := publish(ctx, host, !guest, opts.Output); err != nil {
			return err
		}
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d %w: the same command tries them again, and failures.csv has the causes", failed, len(tasks), ErrFailedTasks)
	}
	return nil
}

// choose returns the test for the tasks that the options ask for.
func (s *Study) choose(opts RunOptions) (func(store.Task) bool, error) {
	switch {
	case opts.Workers < 0:
		return nil, fault.Inputf("--workers %d: give 1 or more, or 0 for every core", opts.Workers)
	case opts.Shard == 0 && opts.Shards == 0 && opts.Only == "":
		return func(store.Task) bool { return true }, nil
	case opts.Only == "" && (opts.Shard < 1 || opts.Shard > opts.Shards):
		return nil, fault.Inputf("--shard %d/%d: give I/N with I from 1 to N", opts.Shard, opts.Shards)
	case opts.Only == "":
		return func(task store.Task) bool { return task.Shard(opts.Shards) == opts.Shard }, nil
	case opts.Shards != 0:
		return nil, fault.Inputf("--only and --shard both choose tasks: give one of them")
	}
	for task := range s.design.Study.Tasks() {
		if task.ID == opts.Only {
			return func(other store.Task) bool { return other == task }, nil
		}
	}
	return nil, fault.Inputf("the study has no task %q: --dry-run lists the ids, which change with the seed, the settings and the data", opts.Only)
}

func tasksToRun(ctx context.Context, folder *store.Folder, chosen func(store.Task) bool, opts RunOptions) ([]store.Task, error) {
	if opts.Only != "" {
		for task := range folder.Study.Tasks() {
			if chosen(task) {
				return []store.Task{task}, nil
			}
		}
	}
	missing, err := survey(ctx, folder, chosen)
	if err != nil {
		return nil, err
	}
	missing.explain(opts.Log, folder)
	return missing.tasks, nil
}

// adopt makes the folder the study's.
func adopt(ctx context.Context, folder *store.Folder) error {
	if err := folder.Create(); err != nil {
		return err
	}
	release, err := folder.Lock(ctx)
	if err != nil {
		return err
	}
	defer release()
	return folder.SaveManifest()
}

// compute returns how many of the tasks failed.
func (s *Study) compute(ctx context.Context, folder *store.Folder, tasks []store.Task, opts RunOptions) (int, error) {
	if len(tasks) == 0 {
		return 0, nil
	}
	meter := progress.New(opts.Log, "Tasks", len(tasks))
	failed := 0
	var failures []string
	pool := &runner.Runner{Design: s.design, Folder: folder, Workers: cmp.Or(opts.Workers, runtime.GOMAXPROCS(0)), Again: opts.Only != ""}
	pool.Finished = func(task store.Task, result *store.Result, failure *store.Failure) {
		note := folder.Study.Describe(task)
		if failure != nil {
			if failed++; failed <= loggedAtMost {
				failures = append(failures, describeFailure(folder, task, failure, opts.Only != ""))
			}
			note += " (failed)"
		}
		if meter.Step(note); result != nil && opts.Only != "" {
			printResult(opts.Results, folder.Study, task, result)
		}
	}
	err := pool.Run(ctx, tasks)
	meter.Close()
	for _, failure := range failures {
		fmt.Fprint(opts.Log, failure)
	}
	return failed, err
}

// stopped brings the tables up to date, if that is quick, so that they say the
// study is unfinished.
func stopped(ctx context.Context, folder *store.Folder, opts RunOptions) error {
	const patience = 10 * time.Second
	if !opts.TasksOnly {
		brief, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
		defer cancel()
		if err := publish(brief, folder, false, Output{}.orSilent()); err != nil {
			fmt.Fprintf(opts.Log, "Warning: the tables are out of date: %v\n", err)
		}
	}
	fmt.Fprintln(opts.Log, "Stopped. The finished tasks are stored, and the same command resumes.")
	return ctx.Err()
}

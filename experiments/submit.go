package experiments

import (
	"cmp"
	"context"
	"fmt"

	"github.com/graphonlab/graphonlab/experiments/internal/slurm"
	"github.com/graphonlab/graphonlab/experiments/internal/store"
)

const defaultJobs = 200

// Submit has Slurm run the tasks that dir lacks and that no earlier job has in
// hand, as a job array, and then write the tables. The cluster's nodes must see
// dir and the study's data. The jobs run a copy of this program, so it must be
// one that calls cli.Main.
func (s *Study) Submit(ctx context.Context, dir string, opts SubmitOptions) error {
	opts.Output = opts.orSilent()
	request := slurm.Request{
		Partition: opts.Partition, Time: opts.Time, Memory: opts.Memory, Extra: opts.Sbatch,
		Cores: cmp.Or(opts.Workers, 1), Jobs: cmp.Or(opts.Jobs, defaultJobs), Offline: opts.Print,
	}
	folder, err := s.folder(dir, opts.FolderOptions)
	if err != nil {
		return err
	}
	if err := s.design.Probe(ctx); err != nil {
		return err
	}
	array, err := slurm.NewArray(ctx, folder, request, opts.Log)
	if err != nil {
		return err
	}
	if err := adopt(ctx, folder); err != nil {
		return err
	}
	finished, err := s.submitMissing(ctx, folder, array, opts)
	if err != nil || !finished || opts.Print {
		return err
	}
	return publish(ctx, folder, true, opts.Output)
}

// submitMissing holds the folder's lock, so that two calls do not submit the same tasks.
func (s *Study) submitMissing(ctx context.Context, folder *store.Folder, array *slurm.Array, opts SubmitOptions) (finished bool, err error) {
	release, err := folder.Lock(ctx)
	if err != nil {
		return false, err
	}
	defer release()
	// The queue is read first: a job that ends meanwhile has then left its records.
	queued, err := array.Queued(ctx)
	if err != nil {
		return false, err
	}
	missing, err := survey(ctx, folder, func(store.Task) bool { return true })
	if err != nil {
		return false, err
	}
	missing.explain(opts.Log, folder)
	inHand := 0
	for _, task := range missing.tasks {
		if queued(task) {
			inHand++
		} else {
			array.Add(task)
		}
	}
	if inHand > 0 {
		fmt.Fprintf(opts.Log, "Jobs that are still in the queue have %d of them in hand.\n", inHand)
	}
	if inHand == len(missing.tasks) {
		fmt.Fprintln(opts.Log, "There is nothing to submit.")
		return inHand == 0, nil
	}
	script, err := array.Stage(s.command(), s.source.Content)
	if err != nil {
		return false, err
	}
	if opts.Print {
		_, err = fmt.Fprint(opts.Results, script)
		return false, err
	}
	return false, array.Submit(ctx, opts.Results)
}

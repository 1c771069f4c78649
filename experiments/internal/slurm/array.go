// Package slurm runs a study as a job array. Each job is one shard of the study,
// run by a copy of this program over the shared folder.
package slurm

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/graphonlab/graphonlab/experiments/internal/shell"
	"github.com/graphonlab/graphonlab/experiments/internal/store"
	"github.com/graphonlab/graphonlab/internal/atomicfile"
	"github.com/graphonlab/graphonlab/internal/fault"
)

// usualArraySize is Slurm's default MaxArraySize.
const usualArraySize = 1001

// Array is a job array in the making.
type Array struct {
	folder  *store.Folder
	request Request
	// record lacks the job's id until the array is submitted.
	record record
	// wanted holds the indices of the array, which are its shards less one.
	wanted map[int]bool
	tasks  int
	// earlier holds the arrays of this folder that are still in the queue.
	earlier []string
	// dir holds the scripts and the logs, once they are staged.
	dir string
}

// record is the file job.json.
type record struct {
	Format int    `json:"format"`
	Job    string `json:"job"`
	Shards int    `json:"shards"`
	// Study is a hash of all that decides what a shard does.
	Study string `json:"study"`
}

// NewArray returns an array with no jobs yet, sized to suit the cluster.
func NewArray(ctx context.Context, folder *store.Folder, request Request, log io.Writer) (*Array, error) {
	if err := request.check(folder.Dir); err != nil {
		return nil, err
	}
	limit, err := maxArraySize(ctx)
	switch {
	case err != nil && request.Offline && ctx.Err() == nil:
		limit = usualArraySize
		fmt.Fprintf(log, "Slurm is out of reach, so its MaxArraySize is taken to be %d.\n", limit)
	case err != nil:
		return nil, err
	case limit < 1:
		return nil, fault.Inputf("this cluster allows no job arrays: submit jobs of your own that call run --shard I/N")
	}
	hash := sha256.New()
	fmt.Fprintln(hash, folder.Build.ID, folder.Study.Metrics)
	for task := range folder.Study.Tasks() {
		fmt.Fprintln(hash, task.ID)
	}
	shards := min(folder.Study.Size(), request.Jobs, limit)
	return &Array{folder: folder, request: request, wanted: map[int]bool{},
		record: record{Format: store.Format, Shards: shards, Study: hex.EncodeToString(hash.Sum(nil))}}, nil
}

// Queued returns the test for the tasks that earlier arrays still have in hand.
func (a *Array) Queued(ctx context.Context) (func(store.Task) bool, error) {
	records, err := a.readRecords()
	if err != nil {
		return nil, err
	}
	var elements map[string]map[int]bool
	if records != nil {
		if elements, err = queue(ctx); err != nil && !a.request.Offline {
			return nil, err
		}
	}
	records = slices.DeleteFunc(records, func(r record) bool { return elements[r.Job] == nil })
	for _, r := range records {
		a.earlier = append(a.earlier, r.Job)
	}
	return func(task store.Task) bool {
		return slices.ContainsFunc(records, func(r record) bool { return r.Study == a.record.Study && elements[r.Job][task.Shard(r.Shards)-1] })
	}, nil
}

// readRecords passes over a damaged one: at worst its tasks are submitted twice.
func (a *Array) readRecords() ([]record, error) {
	var records []record
	entries, _ := os.ReadDir(a.home()) // there is none before the first call
	for _, entry := range entries {
		var r record
		path := filepath.Join(a.home(), entry.Name(), "job.json")
		content, err := os.ReadFile(path)
		if err == nil {
			err = json.Unmarshal(content, &r)
		}
		if r.Format > store.Format {
			return nil, store.NewerFormat(path, r.Format)
		}
		if err == nil && r.Shards > 0 {
			records = append(records, r)
		}
	}
	return records, nil
}

func (a *Array) home() string { return filepath.Join(a.folder.Dir, "slurm") }

// Add has the array run the task's shard.
func (a *Array) Add(task store.Task) {
	a.wanted[task.Shard(a.record.Shards)-1] = true
	a.tasks++
}

// indices spells the wanted indices as sbatch takes them: 0-3,7.
func (a *Array) indices() string {
	var ranges []string
	for _, first := range slices.Sorted(maps.Keys(a.wanted)) {
		if a.wanted[first-1] {
			continue
		}
		last := first
		for a.wanted[last+1] {
			last++
		}
		if ranges = append(ranges, fmt.Sprint(first)); last > first {
			ranges[len(ranges)-1] += fmt.Sprint("-", last)
		}
	}
	return strings.Join(ranges, ",")
}

// Submit hands the staged array to Slurm, with the job that writes the tables.
func (a *Array) Submit(ctx context.Context, out io.Writer) (err error) {
	if a.record.Job, err = sbatch(ctx, filepath.Join(a.dir, arrayScript)); err != nil {
		return err
	}
	fmt.Fprintf(out, "Submitted job array %s (jobs: %d, tasks: %d).\n", a.record.Job, len(a.wanted), a.tasks)
	content, err := json.Marshal(a.record)
	if err == nil {
		err = atomicfile.WriteBytes(filepath.Join(a.dir, "job.json"), append(content, '\n'))
	}
	if err != nil {
		return err
	}
	// After any ending, so that the tables also tell of failed and cancelled jobs.
	after := "--dependency=afterany:" + strings.Join(append(a.earlier, a.record.Job), ":")
	job, err := sbatch(ctx, after, filepath.Join(a.dir, tablesScript))
	if err != nil {
		return fmt.Errorf("the array will run, but the job for the tables was refused; write them afterwards with %s: %w", shell.Join("graphonlab", "report", a.folder.Dir), err)
	}
	_, err = fmt.Fprintf(out, "Submitted job %s, which then writes the tables to %s.\nThe logs go to %s.\n", job, a.folder.Dir, a.dir)
	return err
}

package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"strconv"
	"strings"

	"github.com/graphonlab/graphonlab/internal/fault"
)

// call runs one of Slurm's commands and returns what it prints.
func call(ctx context.Context, name string, arguments ...string) (string, error) {
	command := exec.CommandContext(ctx, name, arguments...)
	var complaint bytes.Buffer
	command.Stderr = &complaint
	output, err := command.Output()
	switch {
	case ctx.Err() != nil && err != nil:
		return "", ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return "", fault.Inputf("Slurm's %s is not on the PATH: submit from a cluster's login node, see the script with --print, or use run", name)
	case err != nil:
		return "", fmt.Errorf("%s failed (%w): %s", name, err, strings.TrimSpace(complaint.String()))
	}
	return string(output), nil
}

var (
	arrayLimit = regexp.MustCompile(`(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d+)`)
	jobID      = regexp.MustCompile(`(?m)^(\d+)(?:;.*)?$`)
	// wrongRequest matches the refusals that other options would mend.
	wrongRequest = regexp.MustCompile(`(?i)invalid|unrecognized|not available|can not be satisfied|limit|policy`)
)

// maxArraySize returns how many jobs an array may have, numbered from 0.
func maxArraySize(ctx context.Context) (int, error) {
	config, err := call(ctx, "scontrol", "show", "config")
	if err != nil {
		return 0, err
	}
	size := usualArraySize
	for i, match := range arrayLimit.FindAllStringSubmatch(config, -1) {
		if limit, err := strconv.Atoi(match[1]); err == nil && (i == 0 || limit < size) {
			size = limit
		}
	}
	return size, nil
}

// sbatch returns the job's id.
func sbatch(ctx context.Context, arguments ...string) (string, error) {
	output, err := call(ctx, "sbatch", append([]string{"--parsable"}, arguments...)...)
	if err != nil && wrongRequest.MatchString(err.Error()) {
		return "", fault.Inputf("%w: check --partition, --time, --memory, --workers, --jobs and --sbatch", err)
	} else if err != nil {
		return "", err
	}
	match := jobID.FindStringSubmatch(output)
	if match == nil {
		return "", fmt.Errorf("sbatch gave no job id, but %q", output)
	}
	return match[1], nil
}

// queue returns the user's array elements that will still do work, by job.
func queue(ctx context.Context) (map[string]map[int]bool, error) {
	output, err := call(ctx, "squeue", "--me", "--all", "--array", "--noheader", "--format=%F %K %T")
	elements := map[string]map[int]bool{}
	for line := range strings.Lines(output) {
		var job, state string
		var index int
		if _, err := fmt.Sscan(line, &job, &index, &state); err != nil || state == "COMPLETING" {
			continue
		}
		if elements[job] == nil {
			elements[job] = map[int]bool{}
		}
		elements[job][index] = true
	}
	return elements, err
}

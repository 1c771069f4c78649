package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"strings"
	"time"
)

// usage is what a process took. Times are in seconds.
type usage struct {
	CPU     float64 `json:"cpu"`
	Wall    float64 `json:"wall"`
	PeakMiB float64 `json:"peak_mib"`
}

// launchArgument makes this program run the rest of its arguments as a command
// and print the usage.
const launchArgument = "launch"

// measure runs a command through a fresh copy of this program. Linux starts a
// child's peak memory at its parent's, and the harness holds whole networks.
func measure(ctx context.Context, command ...string) (usage, error) {
	self, err := os.Executable()
	if err != nil {
		return usage{}, err
	}
	var messages bytes.Buffer
	launcher := exec.CommandContext(ctx, self, append([]string{launchArgument}, command...)...)
	launcher.Stderr = &messages
	output, err := launcher.Output()
	if err != nil {
		return usage{}, fmt.Errorf("%s failed: %w\n%s", strings.Join(command, " "), err, bytes.TrimSpace(messages.Bytes()))
	}
	var used usage
	err = json.Unmarshal(output, &used)
	if used.PeakMiB == 0 {
		used.PeakMiB = math.NaN()
	}
	return used, err
}

func launch(ctx context.Context, command []string, stdout, stderr io.Writer) error {
	child := exec.CommandContext(ctx, command[0], command[1:]...)
	child.Stderr = stderr
	start := time.Now()
	if err := child.Run(); err != nil {
		return err
	}
	wall, state := time.Since(start), child.ProcessState
	return json.NewEncoder(stdout).Encode(usage{
		CPU: (state.UserTime() + state.SystemTime()).Seconds(), Wall: wall.Seconds(), PeakMiB: peakMiB(state),
	})
}

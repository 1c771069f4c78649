package cli

import (
	"context"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphonlab/graphonlab/cli/builtin"
)

// callProgram runs the program inside the test's own process.
func callProgram(ctx context.Context, args ...string) (status int, stdout, stderr string) {
	var out, messages strings.Builder
	status = (&app{stdout: &out, stderr: &messages}).execute(ctx, args)
	return status, out.String(), messages.String()
}

func mustCall(t *testing.T, args ...string) (stdout string) {
	t.Helper()
	status, stdout, stderr := callProgram(t.Context(), args...)
	require.Zero(t, status, stderr)
	return stdout
}

func TestEveryCommandsHelpHasExamplesWithRealFlags(t *testing.T) {
	for _, command := range (&app{registry: builtin.Registry()}).rootCommand().Commands() {
		help := mustCall(t, command.Name(), "--help")
		assert.Contains(t, help, "Examples:\n")
		for line := range strings.Lines(command.Example) {
			if _, call, ok := strings.Cut(line, "graphonlab "+command.Name()+" "); ok {
				call, _, _ = strings.Cut(call, "graphonlab ")
				assert.NoError(t, command.ParseFlags(strings.Fields(call)), line)
			}
		}
		assert.Contains(t, command.Example, "graphonlab "+command.Name())
	}
}

func TestAnInterruptedFitWritesNothing(t *testing.T) {
	dir := t.TempDir()
	mustCall(t, "simulate", "planted", "--n", "30", "--out", dir)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	status, stdout, stderr := callProgram(ctx, "fit", filepath.Join(dir, "edges.csv"), "--out", filepath.Join(dir, "fit"))
	assert.Equal(t, 1, status, stderr)
	assert.Empty(t, stdout)
	assert.NoDirExists(t, filepath.Join(dir, "fit"))
}

package cli

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphonlab/graphonlab/cli/builtin"
	"github.com/graphonlab/graphonlab/framework/network/netfile"
	"github.com/graphonlab/graphonlab/internal/fault"
)

func simulateInto(t *testing.T, dir string, args ...string) error {
	t.Helper()
	cmd := (&app{stdout: io.Discard, stderr: io.Discard, registry: builtin.Registry()}).simulateCommand()
	cmd.SetOut(io.Discard)
	cmd.SetErr(io.Discard)
	cmd.SetArgs(append(args, "--out", dir))
	return cmd.ExecuteContext(t.Context())
}

func TestSimulateWritesWhatTheReadersTake(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	require.NoError(t, simulateInto(t, dir, "planted:k=2,nodes=9", "--n", "200", "--degree", "2", "--hidden", "0.1"))
	read, err := netfile.Read(t.Context(), filepath.Join(dir, "edges.csv"), netfile.Options{Nodes: filepath.Join(dir, "nodes.csv"), Missing: filepath.Join(dir, "missing.csv")})
	require.NoError(t, err)
	require.Equal(t, 200, read.Graph.Nodes())
	require.InEpsilon(t, 180, read.Graph.Edges(), 0.25)
	require.InEpsilon(t, 1990, read.Graph.UnobservedCount(), 0.1)
	blocks, err := read.Attribute("block")
	require.NoError(t, err)
	require.Subset(t, []string{"1", "2"}, blocks.Values)
}

func TestSimulateFollowsItsSeedAndReplacesItsOwnFiles(t *testing.T) {
	dir := t.TempDir()
	edges := func(args ...string) string {
		require.NoError(t, simulateInto(t, dir, append(args, "assortative", "--n", "50")...))
		content, err := os.ReadFile(filepath.Join(dir, "edges.csv"))
		require.NoError(t, err)
		return string(content)
	}
	edges("--hidden", "0.5")
	require.True(t, strings.HasPrefix(edges(), "source,target\n"))
	require.NoFileExists(t, filepath.Join(dir, "missing.csv"))
	require.Equal(t, edges(), edges("--seed", "1"))
	require.NotEqual(t, edges(), edges("--seed", "2"))
}

func TestSimulateRefusals(t *testing.T) {
	dir := t.TempDir()
	own := filepath.Join(dir, "edges.csv")
	require.NoError(t, os.WriteFile(own, []byte("a,b\n"), 0o644))
	for want, args := range map[string][]string{
		"holds something other":      {"assortative"},
		`did you mean "assortative"`: {"asortative"},
		"whole number":               {"assortative", "--n", "1"},
		"a degree of at most":        {"assortative", "--degree", "400"},
		"--n does not apply":         {"network", "--n", "5"},
	} {
		err := simulateInto(t, dir, args...)
		require.ErrorContains(t, err, want)
		require.True(t, fault.IsInput(err), want)
	}
	content, err := os.ReadFile(own)
	require.NoError(t, err)
	require.Equal(t, "a,b\n", string(content))
}

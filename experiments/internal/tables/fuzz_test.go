package tables

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphonlab/graphonlab/experiments/internal/store"
	"github.com/graphonlab/graphonlab/internal/fault"
)

// FuzzManifest finds any manifest that is accepted but cannot be summarised.
func FuzzManifest(f *testing.F) {
	const stored = "../../testdata/format1/stored"
	manifest, err := os.ReadFile(filepath.Join(stored, "manifest.json"))
	require.NoError(f, err)
	f.Add(manifest)
	f.Add([]byte(`{"format":1,"build":{"id":"a"},"study":{"metrics":[{}],"scenarios":[{"replicates":2,"skips":[0]}],"methods":[{},{}]}}`))
	dir := f.TempDir()
	require.NoError(f, os.CopyFS(dir, os.DirFS(stored)))
	f.Fuzz(func(t *testing.T, manifest []byte) {
		require.NoError(t, os.WriteFile(filepath.Join(dir, "manifest.json"), manifest, 0o644))
		folder, err := store.Open(dir)
		if err != nil {
			require.True(t, fault.IsInput(err), err)
			return
		}
		if folder.Study.Size() > 100 {
			t.Skip("too slow to be worth it")
		}
		gathered, err := gather(t.Context(), folder)
		require.NoError(t, err)
		view := gathered.summarise()
		require.NoError(t, writeLaTeX(io.Discard, view, gathered.tables(view)))
		require.NoError(t, newSheets(gathered, view).summary(io.Discard))
	})
}

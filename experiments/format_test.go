package experiments_test

import (
	"os"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

// Later versions may add columns, and another processor may round otherwise.
func (b *bench) requireRowsKept(want, got string) {
	b.Helper()
	rows := b.rows(got)
	require.Len(b, rows, len(b.rows(want)), got)
	for i, row := range b.rows(want) {
		for column, text := range row {
			if x, err := strconv.ParseFloat(text, 64); err == nil && x != 0 {
				y, _ := strconv.ParseFloat(rows[i][column], 64)
				require.InEpsilon(b, x, y, 1e-9, "%s: row %d, %s", got, i+1, column)
			} else {
				require.Equal(b, text, rows[i][column], "%s: row %d, %s", got, i+1, column)
			}
		}
	}
}

func TestAStudyOfFormat1OpensWhole(t *testing.T) {
	b := newBench(t, "")
	tables := []string{"replicates.csv", "summary.csv", "criteria.csv", "timings.csv"}
	for _, dir := range []string{"then", "now"} {
		require.NoError(t, os.CopyFS(b.path(dir), os.DirFS("testdata/format1/stored")))
	}
	for _, table := range tables {
		require.NoError(t, os.Remove(b.path("now/"+table)))
	}
	stdout, _ := b.call(0, "report", "now")
	require.Contains(t, stdout, "5 of 6 tasks are done, 1 failed")
	require.NotContains(t, stdout, "Damaged")
	for _, table := range tables {
		b.requireRowsKept("then/"+table, "now/"+table)
	}
	failure := b.rows("now/failures.csv")[0]
	require.Equal(t, "passed its time limit of 1ns: raise timeout", failure["cause"])
	require.Regexp(t, `^graphonlab run .*study\.toml.* --only `+failure["task"], failure["replay"])
	require.FileExists(t, b.path("now/figures/graphons-planted-nodes-40.svg"), "the stored surfaces are drawn")
}

package netfile_test

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/graphonlab/graphonlab/framework/network/netfile"
)

// BenchmarkRead reads random edge lists. It reports the CPU time an edge and
// the peak resident memory, and fails if that passes 500 MB.
func BenchmarkRead(b *testing.B) {
	for _, size := range []struct {
		edges, nodes int
		ids          string
	}{
		{1e6, 1e5, "numbers"}, {1e7, 1e5, "numbers"}, {1e7, 1e6, "numbers"}, {1e7, 5e6, "numbers"},
		{1e7, 1e6, "names"}, {1e7, 5e6, "names"},
	} {
		b.Run(fmt.Sprintf("edges=%d/nodes=%d/%s", size.edges, size.nodes, size.ids), func(b *testing.B) {
			path := writeRandomEdges(b, size.edges, size.nodes, map[string]string{"numbers": "%d,%d\n", "names": "user%d,user%d\n"}[size.ids])
			resetPeakMemory()
			before := cpuTime(b)
			for b.Loop() {
				read, err := netfile.Read(b.Context(), path, options{})
				require.NoError(b, err)
				require.InEpsilon(b, size.edges, read.Graph.Edges(), 0.01, "a few random rows repeat")
			}
			b.ReportMetric(float64(cpuTime(b)-before)/float64(b.N*size.edges), "CPU-ns/edge")
			if peak, ok := peakMegabytes(); ok {
				b.ReportMetric(peak, "peak-MB")
				require.Less(b, peak, 500.0)
			}
		})
	}
}

func writeRandomEdges(b *testing.B, edges, nodes int, row string) string {
	file, err := os.Create(filepath.Join(b.TempDir(), "edges.csv"))
	require.NoError(b, err)
	w, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 2))
	fmt.Fprintln(w, "source,target")
	for range edges {
		fmt.Fprintf(w, row, random.IntN(nodes), random.IntN(nodes))
	}
	require.NoError(b, w.Flush())
	require.NoError(b, file.Close())
	return file.Name()
}

func cpuTime(b *testing.B) time.Duration {
	var used syscall.Rusage
	require.NoError(b, syscall.Getrusage(syscall.RUSAGE_SELF, &used))
	return time.Duration(used.Utime.Nano() + used.Stime.Nano())
}

// resetPeakMemory is a courtesy: where it fails, the peak covers the smaller cases too.
func resetPeakMemory() {
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
}

func peakMegabytes() (float64, bool) {
	status, _ := os.ReadFile("/proc/self/status")
	found := regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(status)
	if found == nil {
		return 0, false
	}
	kibibytes, err := strconv.ParseFloat(string(found[1]), 64)
	return kibibytes * 1024 / 1e6, err == nil
}

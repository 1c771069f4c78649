//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

// peakMiB returns a finished process's largest resident set, or 0 if it is not known.
func peakMiB(state *os.ProcessState) float64 {
	used, ok := state.SysUsage().(*syscall.Rusage)
	switch {
	case !ok:
		return 0
	case runtime.GOOS == "darwin": // counts bytes, where the others count KiB
		return float64(used.Maxrss) / (1 << 20)
	default:
		return float64(used.Maxrss) / (1 << 10)
	}
}

//go:build !unix

package main

import "os"

// peakMiB returns 0, for not known: the state of a finished process does not hold it here.
func peakMiB(*os.ProcessState) float64 { return 0 }

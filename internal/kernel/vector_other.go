//go:build !amd64 || purego

package kernel

func addRowsVector(_, _ []float32, _ []int32) int { return 0 }

func addWeightedRowsVector(_, _, _ []float32) int { return 0 }

func addScaledWideVector(_ []float64, _ float64, _ []float32) int { return 0 }

func exponentiateVector(_ []float32, _ *Weights) bool { return false }

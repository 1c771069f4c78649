// Package valid holds the rules for positions, boundaries and matrices that the
// driver, the conformance checks and the reader of stored fits all apply.
package valid

import (
	"fmt"
	"math"
	"slices"
)

// InUnit reports whether all the numbers lie in [0,1], which NaN does not.
func InUnit[E float32 | float64](numbers ...E) bool {
	return !slices.ContainsFunc(numbers, func(x E) bool { return x < 0 || x > 1 || math.IsNaN(float64(x)) })
}

// Matrix reports whether the matrix has that shape.
func Matrix(matrix [][]float64, rows, columns int) bool {
	return len(matrix) == rows && !slices.ContainsFunc(matrix, func(row []float64) bool { return len(row) != columns })
}

// Positions says what keeps the positions from being those of so many nodes.
func Positions(positions []float64, nodes int) error {
	if len(positions) != nodes || !InUnit(positions...) {
		return fmt.Errorf("there must be a position in [0,1] for each of the %d nodes", nodes)
	}
	return nil
}

// Boundaries says what is wrong with the boundaries.
func Boundaries(z []float64) error {
	rising := len(z) >= 2 && z[0] == 0 && z[len(z)-1] == 1
	for k := 1; rising && k < len(z); k++ {
		rising = z[k] > z[k-1]
	}
	if !rising {
		return fmt.Errorf("the boundaries %v must rise from 0 to 1", z)
	}
	return nil
}

package fitted

import (
	"errors"
	"fmt"
	"slices"

	"github.com/graphonlab/graphonlab/internal/limits"
)

// validate checks what later code relies on in a fit.json that may have been edited.
func (r *Result) validate() error {
	if r.Format < 1 {
		return errors.New("it has no format version")
	}
	z := r.Boundaries
	if r.K < 1 || len(r.Knots) != r.K || z.Blocks() != r.K || z[0] != 0 || z[r.K] != 1 || !isMatrix(r.Lambda, r.K, r.K) {
		return errors.New("k, boundaries, knots and lambda do not agree")
	}
	for k, knots := range r.Knots {
		if knots < 1 || knots > limits.Knots || z.Width(k) <= 0 {
			return fmt.Errorf("block %d has no width or no valid knots", k+1)
		}
		if r.Basis != nil && (len(r.Basis) != r.K || len(r.Basis[k]) < 2 || !isMatrix(r.Basis[k], len(r.Basis[k]), knots)) {
			return errors.New("the basis does not agree with the knots")
		}
	}
	if size := r.Surface().Size(); !isMatrix(r.Coefficients, size, size) {
		return fmt.Errorf("the coefficients are not %d×%d", size, size)
	}
	for _, row := range r.Coefficients {
		if !inUnit(row) {
			return errors.New("a coefficient lies outside [0,1]")
		}
	}
	if len(r.Nodes) < 2 {
		return errors.New("it has fewer than two nodes")
	}
	for _, node := range r.Nodes {
		if node.Position < 0 || node.Position > 1 || z.Block(node.Position) != node.Block-1 || len(node.Probabilities) != r.K {
			return fmt.Errorf("the block, position and probabilities of node %q do not agree", node.ID)
		}
	}
	return nil
}

func inUnit[E float32 | float64](numbers []E) bool {
	return !slices.ContainsFunc(numbers, func(x E) bool { return !(x >= 0 && x <= 1) })
}

func isMatrix(matrix [][]float64, rows, columns int) bool {
	return len(matrix) == rows && !slices.ContainsFunc(matrix, func(row []float64) bool { return len(row) != columns })
}

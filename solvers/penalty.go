package solvers

import "github.com/graphonlab/graphonlab/framework/graphon"

// Differences penalises the squared differences of that order between
// neighbouring coefficients. Order 1 is the paper's, and pulls each block pair
// towards a constant; order 2 pulls it towards a bilinear surface.
type Differences int

// Matrix implements [framework.Penalty].
func (order Differences) Matrix(knots int) [][]float64 {
	stencil := []float64{1}
	for range order {
		stencil = append(stencil, 0)
		for i := len(stencil) - 1; i > 0; i-- {
			stencil[i] -= stencil[i-1]
		}
	}
	matrix := graphon.NewMatrix(knots)
	for first := range knots - int(order) {
		for p, a := range stencil {
			for q, b := range stencil {
				matrix[first+p][first+q] += a * b
			}
		}
	}
	return matrix
}

// NoPenalty leaves the surface unsmoothed.
type NoPenalty struct{}

// Matrix implements [framework.Penalty].
func (NoPenalty) Matrix(knots int) [][]float64 { return graphon.NewMatrix(knots) }

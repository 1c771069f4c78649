package main

import (
	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/solvers"
)

func tensionPlugin() framework.Plugin {
	return framework.Penalties.Plugin("tension", "second differences, with some weight on the first", func(o *framework.Options) framework.Penalty {
		return tension{weight: o.Float("weight", 0.1, 0, 1000, "the weight of the first differences")}
	})
}

// tension is the penalty of a spline under tension. Moderate smoothing
// straightens a block pair, and strong smoothing flattens it.
type tension struct{ weight float64 }

func (t tension) Matrix(knots int) [][]float64 {
	matrix := solvers.Differences(2).Matrix(knots)
	for p, row := range solvers.Differences(1).Matrix(knots) {
		for q, entry := range row {
			matrix[p][q] += t.weight * entry
		}
	}
	return matrix
}

package main

import (
	"slices"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/models/sbsgm"
)

func bernsteinPlugin() framework.Plugin {
	return framework.Models.Plugin("bernstein", "blocks, with a polynomial surface for each pair of them", func(o *framework.Options) framework.LatentModel {
		return bernsteinModel{degree: o.Int("degree", 3, 1, 20, "the degree of the polynomials")}
	})
}

// bernsteinModel is the SBSGM with another basis.
type bernsteinModel struct {
	sbsgm.Model
	degree int
}

func (m bernsteinModel) Layout(boundaries graphon.Boundaries, _ int) graphon.Layout {
	return graphon.Layout{Boundaries: boundaries, Knots: slices.Repeat([]int{m.degree + 1}, boundaries.Blocks()), Basis: bernsteinBasis{}}
}

// bernsteinBasis has the binomial probabilities of size−1 trials as its
// functions, so they are non-negative and sum to 1, as a basis must.
type bernsteinBasis struct{}

func (bernsteinBasis) At(dst []float64, size int, s float64) (int, []float64) {
	from := len(dst)
	dst = append(dst, 1)
	for range size - 1 {
		dst = append(dst, 0)
		for p := len(dst) - 1; p > from; p-- {
			dst[p] = (1-s)*dst[p] + s*dst[p-1]
		}
		dst[from] *= 1 - s
	}
	return 0, dst
}

// Package sbm is the stochastic blockmodel: one edge probability for each pair
// of blocks.
package sbm

import (
	"slices"

	"github.com/graphonlab/graphonlab/framework/graphon"
)

// Model implements framework.LatentModel.
type Model struct{}

// MaxBlocks allows a block for each node.
func (Model) MaxBlocks(nodes int) int { return nodes }

// Layout gives each block one constant function.
func (Model) Layout(boundaries graphon.Boundaries, _ int) graphon.Layout {
	return graphon.Layout{Boundaries: boundaries, Knots: slices.Repeat([]int{1}, boundaries.Blocks())}
}

// Adjust applies Adjustment 1 alone, since the order inside a block means nothing.
func (Model) Adjust(positions []float64, from, to graphon.Boundaries) {
	graphon.Rescale(positions, from, to)
}

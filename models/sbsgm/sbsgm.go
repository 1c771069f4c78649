// Package sbsgm is the Stochastic Block Smooth Graphon Model of Sischka and
// Kauermann: blocks, with a smooth surface for each pair of them.
package sbsgm

import "github.com/graphonlab/graphonlab/framework/graphon"

// Model implements framework.LatentModel. Embed it to change one of its methods.
type Model struct{}

// MaxBlocks allows a block for each node.
func (Model) MaxBlocks(nodes int) int { return nodes }

// Layout shares hat functions among the blocks in proportion to their sizes.
func (Model) Layout(boundaries graphon.Boundaries, knots int) graphon.Layout {
	return graphon.Layout{Boundaries: boundaries, Knots: graphon.AllocateKnots(boundaries, knots)}
}

// Adjust applies the paper's Adjustments 1 and 2.
func (Model) Adjust(positions []float64, from, to graphon.Boundaries) {
	graphon.Spread(positions, from, to)
}

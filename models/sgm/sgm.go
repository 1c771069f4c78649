// Package sgm is the smooth graphon model: one block of hat functions.
package sgm

import "github.com/graphonlab/graphonlab/framework/graphon"

// Model implements framework.LatentModel.
type Model struct{}

// MaxBlocks returns 1.
func (Model) MaxBlocks(int) int { return 1 }

// Layout spaces all the knots equally over [0,1].
func (Model) Layout(boundaries graphon.Boundaries, knots int) graphon.Layout {
	return graphon.Layout{Boundaries: boundaries, Knots: []int{knots}}
}

// Adjust spaces the positions equally, by rank.
func (Model) Adjust(positions []float64, from, to graphon.Boundaries) {
	graphon.Spread(positions, from, to)
}

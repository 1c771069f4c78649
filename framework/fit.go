package framework

import (
	"slices"

	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/blockpair"
	"github.com/graphonlab/graphonlab/internal/cellfield"
	"github.com/graphonlab/graphonlab/internal/limits"
)

// Fit is the state of the EM algorithm after an M-step. One goroutine at a time
// may use it.
type Fit struct {
	Method Method
	Graph  *network.Graph
	Estimate
	// Positions is the point estimate: each node's most probable block, and its
	// mean inside that block. No block is left empty.
	Positions []float64
	// Posterior is the last E-step's, moved into the surface's boundaries.
	Posterior Posterior

	Iterations int
	// Trace holds the scores so far.
	Trace []Score
	// Stop says why the last stage ended.
	Stop Stop
	// Precise is that of the last stage. A criterion may be rough when it is false.
	Precise bool

	state      []float64 // where the next E-step starts
	likelihood *likelihood
}

// Score is the criterion's value after so many iterations.
type Score struct {
	Iteration int
	Value     float64
}

type likelihood struct{ value, df float64 }

// Likelihood returns the paper's ℓ and df at the fit's positions: over ordered
// pairs, and all K² block pairs. After a [Stage.Precise] they are exact up to
// 5,000 nodes; otherwise each node stands at the centre of its cell.
func (f *Fit) Likelihood() (logLikelihood, df float64) {
	if f.likelihood == nil {
		layout, draws := f.Surface.Layout, [][]float64{f.Positions}
		var data blockpair.Data
		if constant := layout.Size() == layout.Blocks(); f.Precise && !constant && f.Graph.Nodes() <= limits.QuadraticNodes {
			data = blockpair.AtPositions(f.Graph, layout, draws)
		} else {
			data = blockpair.OnGrid(layout, graphon.CountDraws(f.Graph, layout.Grid(cellfield.Cells(0, !f.Precise)), draws))
		}
		f.likelihood = &likelihood{}
		f.likelihood.value, f.likelihood.df = blockpair.Score(data, f.Surface, f.Lambda,
			blockpair.Roughness(layout, f.Method.Penalty.Matrix), graphon.Floor(f.Graph.Nodes()))
	}
	return f.likelihood.value, f.likelihood.df
}

// fork returns a fit that can go on by itself. Iterations replace slices and never
// write into them, so the two may share those.
func (f *Fit) fork(m Method) *Fit {
	forked := *f
	forked.Method, forked.Trace, forked.likelihood = m, slices.Clip(f.Trace), nil
	if forked.state == nil {
		forked.state = f.Positions
	}
	return &forked
}

package runner

import (
	"strconv"

	"github.com/graphonlab/graphonlab/experiments/internal/store"
	"github.com/graphonlab/graphonlab/internal/alignment"
	"github.com/graphonlab/graphonlab/models/baselines"
)

const exampleCells, exampleNodes = 80, 500

// example keeps what the page draws of an estimate. Either argument may be nil.
func example(truth, estimate *baselines.Latent) *store.Example {
	kept := &store.Example{Truth: coarse(truth)}
	if truth != nil && estimate != nil {
		estimate = &alignment.Align(truth, estimate).Latent
		nodes := len(truth.Positions)
		sampled := min(nodes, exampleNodes)
		for s := range sampled {
			i := s * nodes / sampled
			kept.TruePositions = append(kept.TruePositions, brief(truth.Positions[i]))
			kept.Positions = append(kept.Positions, brief(estimate.Positions[i]))
			kept.TrueBlocks = append(kept.TrueBlocks, truth.Boundaries.Block(truth.Positions[i]))
		}
	}
	kept.Estimate = coarse(estimate)
	return kept
}

func coarse(latent *baselines.Latent) *store.Surface {
	if latent == nil || latent.Graphon == nil {
		return nil
	}
	values := alignment.Tabulate(func(u, v float64) float64 { return brief(latent.Graphon(u, v)) }, exampleCells)
	return &store.Surface{Values: values, Boundaries: latent.Boundaries}
}

// brief keeps the digits that a picture can show, and only what JSON can hold.
func brief(x float64) float64 {
	if !finite(x) {
		return 0
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	return rounded
}

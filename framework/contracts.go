package framework

import (
	"errors"
	"fmt"
	"slices"

	"github.com/graphonlab/graphonlab/framework/graphon"
)

// These checks turn a component's wrong answer into an error that names it,
// rather than a panic or a NaN several steps later.

func outsideUnit(x float64) bool { return !(x >= 0 && x <= 1) }

func checkPositions(positions []float64, nodes int) error {
	if len(positions) != nodes || slices.ContainsFunc(positions, outsideUnit) {
		return fmt.Errorf("it must have a position in [0,1] for each of the %d nodes", nodes)
	}
	return nil
}

func checkStart(start Start, nodes int) error {
	z := start.Boundaries
	valid := len(z) >= 2 && z[0] == 0 && z[len(z)-1] == 1 && z.Blocks() <= nodes
	for k := range z.Blocks() {
		valid = valid && z.Width(k) > 0
	}
	if !valid {
		return fmt.Errorf("the start's boundaries are %v: they must rise from 0 to 1, with no more blocks than nodes", z)
	}
	if err := checkPositions(start.Positions, nodes); err != nil {
		return fmt.Errorf("the start is not valid: %w", err)
	}
	return nil
}

func checkPosterior(p Posterior, step EStep) error {
	if len(p.Draws) == 0 && p.Marginals == nil {
		return errors.New("the sampler must give draws or marginals")
	}
	for _, draw := range p.Draws {
		if err := checkPositions(draw, step.Graph.Nodes()); err != nil {
			return fmt.Errorf("the sampler gave a bad draw: %w", err)
		}
	}
	if m := p.Marginals; m != nil && (len(m.Grid.Cells) != step.Surface.Blocks() || len(m.Probabilities) != step.Graph.Nodes()*m.Grid.Size()) {
		return errors.New("the sampler's marginals must have a row for each node, on a grid of the surface's blocks")
	}
	return nil
}

func checkEstimate(e Estimate, layout graphon.Layout) error {
	square := func(matrix [][]float64, size int) bool {
		return len(matrix) == size && !slices.ContainsFunc(matrix, func(row []float64) bool { return len(row) != size })
	}
	if !slices.Equal(e.Surface.Knots, layout.Knots) || !square(e.Surface.Coefficients, layout.Size()) || !square(e.Lambda, layout.Blocks()) {
		return errors.New("the solver must give the step's layout, L×L coefficients and a K×K λ")
	}
	for _, row := range e.Surface.Coefficients {
		if slices.ContainsFunc(row, outsideUnit) {
			return errors.New("the solver must give coefficients in [0,1]")
		}
	}
	return nil
}

package solvers

import (
	"context"
	"slices"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/internal/blockpair"
)

// solve fits each block pair: scoring while λ is chosen, then finish at that λ.
func solve(ctx context.Context, step framework.MStep, data blockpair.Data, scoring, finish blockpair.Climb) (framework.Estimate, error) {
	estimate := framework.Estimate{
		Surface: graphon.Surface{Layout: step.Layout, Coefficients: graphon.NewMatrix(step.Layout.Size())},
		Lambda:  graphon.NewMatrix(step.Layout.Blocks()),
	}
	roughness := blockpair.Roughness(step.Layout, step.Penalty.Matrix)
	for k := range step.Layout.Blocks() {
		for l := range k + 1 {
			problem := blockpair.NewProblem(data(k, l), roughness[k], roughness[l], graphon.Floor(step.Graph.Nodes()))
			coefficients, lambda := solvePair(ctx, step, problem, k, l, scoring, finish)
			if err := ctx.Err(); err != nil {
				return framework.Estimate{}, err
			}
			blockpair.Insert(estimate.Surface, k, l, coefficients)
			estimate.Lambda[k][l], estimate.Lambda[l][k] = lambda, lambda
		}
	}
	return estimate, nil
}

func solvePair(ctx context.Context, step framework.MStep, problem *blockpair.Problem, k, l int, scoring, finish blockpair.Climb) (coefficients []float64, lambda float64) {
	size := step.Layout.Knots[k] * step.Layout.Knots[l]
	edges, pairs := problem.Totals()
	density := problem.Clamp(step.Graph.Density())
	if pairs > 1e-9 {
		density = problem.Clamp(edges / pairs)
	}
	coefficients = slices.Repeat([]float64{density}, size)
	if size == 1 {
		return coefficients, 0
	}
	// At this λ the penalty weighs about as much as the data on one coefficient.
	balanced := max(pairs, 1) / (float64(size) * density * (1 - density))
	lambda = balanced
	if step.Previous != nil && pairs > 1e-9 {
		coefficients = blockpair.CarryOver(step.Previous.Surface, step.Layout, k, l)
		for i, x := range coefficients {
			coefficients[i] = problem.Clamp(x)
		}
		if previous := step.Previous.Lambda[k][l]; previous > 0 {
			lambda = previous
		}
	}
	lambda = max(lambda, step.Lambda)
	point := problem.Evaluate(coefficients, blockpair.Expected)
	switch {
	case !problem.Penalised():
		lambda = 0
	case step.Tuning == framework.FixLambda:
		lambda = step.Lambda
	}
	if lambda > 0 && (step.Tuning == framework.SearchLambda || step.Tuning == framework.StepLambda) {
		search := lambdaSearch{problem: problem, climb: scoring, least: max(step.Lambda, 1e-4*balanced), most: max(step.Lambda, 1e7*balanced)}
		point, lambda = search.run(ctx, point, lambda, step.Tuning)
	} else {
		scoring.Last = blockpair.ValueOnly
		point = problem.Maximise(point, lambda, scoring)
	}
	if finish.Steps > 0 {
		point = problem.Maximise(problem.Evaluate(point.Coefficients, finish.Curvature), lambda, finish)
	}
	return point.Coefficients, lambda
}

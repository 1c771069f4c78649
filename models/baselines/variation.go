package baselines

import (
	"context"
	"math"

	"github.com/graphonlab/graphonlab/framework/graphon"
)

// denoise minimises ½ Σ weights·(x − data)² + λ Σ ‖∇x‖ over square tables x, by
// the primal-dual method of Chambolle and Pock.
func denoise(ctx context.Context, data, weights [][]float64, lambda float64) ([][]float64, error) {
	// The product of the steps may not pass 1/‖∇‖² = 1/8.
	const iterations, primalStep, dualStep = 500, 0.05, 2.5
	if lambda == 0 {
		return data, ctx.Err()
	}
	n := len(data)
	x, ahead := graphon.NewMatrix(n), graphon.NewMatrix(n)
	down, across := graphon.NewMatrix(n), graphon.NewMatrix(n)
	for a := range n {
		copy(x[a], data[a])
		copy(ahead[a], data[a])
	}
	for range iterations {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for a := range n {
			for b := range n {
				p := down[a][b] + dualStep*(ahead[min(a+1, n-1)][b]-ahead[a][b])
				q := across[a][b] + dualStep*(ahead[a][min(b+1, n-1)]-ahead[a][b])
				shrink := lambda / max(math.Sqrt(p*p+q*q), lambda)
				down[a][b], across[a][b] = shrink*p, shrink*q
			}
		}
		for a := range n {
			for b := range n {
				divergence := down[a][b] + across[a][b]
				if a > 0 {
					divergence -= down[a-1][b]
				}
				if b > 0 {
					divergence -= across[a][b-1]
				}
				next := (x[a][b] + primalStep*(divergence+weights[a][b]*data[a][b])) / (1 + primalStep*weights[a][b])
				x[a][b], ahead[a][b] = next, 2*next-x[a][b]
			}
		}
	}
	return x, nil
}

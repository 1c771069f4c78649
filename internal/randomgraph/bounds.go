package randomgraph

import (
	"context"
	"math"
	"slices"

	"github.com/graphonlab/graphonlab/framework/graphon"
)

// cell is a stretch of one block.
type cell struct {
	nodes []int32
	// probes are the positions at which w is looked at, from end to end.
	probes []float64
}

// cut shares the nodes among about √N cells, so that probing costs O(N).
func cut(positions []float64, boundaries graphon.Boundaries) []cell {
	const fewest, most, intervals = 16, 256, 4
	size := min(max(math.Sqrt(float64(len(positions))), fewest), most)
	grid := graphon.Grid{Boundaries: boundaries, Cells: make([]int, boundaries.Blocks())}
	for k := range grid.Cells {
		grid.Cells[k] = int(math.Ceil(size * boundaries.Width(k)))
	}
	cells := make([]cell, grid.Size())
	for i, c := range grid.Locate(positions) {
		cells[c].nodes = append(cells[c].nodes, int32(i))
	}
	cells = slices.DeleteFunc(cells, func(c cell) bool { return len(c.nodes) == 0 })
	for c := range cells {
		from, to := 1.0, 0.0
		for _, i := range cells[c].nodes {
			from, to = min(from, positions[i]), max(to, positions[i])
			cells[c].probes = append(cells[c].probes[:min(len(cells[c].probes), intervals)], positions[i])
		}
		// A cell of few nodes is probed at the nodes themselves, which misses nothing.
		if len(cells[c].nodes) > intervals+1 {
			for p := range intervals + 1 {
				cells[c].probes[p] = min(from+(to-from)*float64(p)/intervals, to)
			}
		}
	}
	return cells
}

// bounds returns a rate at or above w for each two cells a ≤ b.
func bounds(ctx context.Context, cells []cell, w func(u, v float64) float64) ([][]float64, error) {
	rates, mean := graphon.NewMatrix(len(cells)), 0.0
	for a := range cells {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for b := a; b < len(cells); b++ {
			low, high := 1.0, 0.0
			for _, u := range cells[a].probes {
				for _, v := range cells[b].probes {
					p, err := probability(w, u, v)
					if err != nil {
						return nil, err
					}
					low, high = min(low, p), max(high, p)
				}
			}
			rates[a][b] = high + (high - low)
			mean += high / float64(len(cells)*(len(cells)+1)/2)
		}
	}
	// Some proposals go everywhere, to find what lies between the probes.
	for a := range rates {
		for b := range rates {
			rates[a][b] = min(rates[a][b]+mean/4, 1)
		}
	}
	return rates, nil
}

package sbsgm_test

import (
	"fmt"

	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/models/sbsgm"
)

// Knots follow the blocks' sizes, and positions are spaced equally inside each block.
func Example() {
	model, boundaries := sbsgm.Model{}, graphon.Boundaries{0, 0.25, 1}
	positions := []float64{0.05, 0.1, 0.4, 0.55, 0.85}
	model.Adjust(positions, boundaries, graphon.Boundaries{0, 0.5, 1})
	fmt.Printf("%d %.3f\n", model.Layout(boundaries, 12).Knots, positions)
	// Output: [3 9] [0.167 0.333 0.625 0.750 0.875]
}

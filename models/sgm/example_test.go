package sgm_test

import (
	"fmt"

	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/models/sgm"
)

// One block takes all the knots, and positions are spaced equally by rank.
func Example() {
	model, boundaries := sgm.Model{}, graphon.Boundaries{0, 1}
	positions := []float64{0.05, 0.1, 0.4, 0.55, 0.85}
	model.Adjust(positions, boundaries, graphon.Boundaries{0, 1})
	fmt.Printf("%d %.3f\n", model.Layout(boundaries, 12).Knots, positions)
	// Output: [12] [0.167 0.333 0.500 0.667 0.833]
}

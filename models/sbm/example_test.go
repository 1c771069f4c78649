package sbm_test

import (
	"fmt"

	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/models/sbm"
)

// The knots go unused, and positions keep their places inside their blocks.
func Example() {
	model, boundaries := sbm.Model{}, graphon.Boundaries{0, 0.25, 1}
	positions := []float64{0.05, 0.1, 0.4, 0.55, 0.85}
	model.Adjust(positions, boundaries, graphon.Boundaries{0, 0.5, 1})
	fmt.Printf("%d %.3f\n", model.Layout(boundaries, 12).Knots, positions)
	// Output: [1 1] [0.100 0.200 0.600 0.700 0.900]
}

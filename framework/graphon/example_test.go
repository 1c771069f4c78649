package graphon_test

import (
	"fmt"

	"github.com/graphonlab/graphonlab/framework/graphon"
)

// A constant block, and one whose ties grow denser along it.
func Example() {
	surface := graphon.Surface{
		Layout: graphon.Layout{Boundaries: graphon.Boundaries{0, 0.5, 1}, Knots: []int{1, 2}},
		Coefficients: [][]float64{
			{0.3, 0.1, 0.1},
			{0.1, 0.0, 0.0},
			{0.1, 0.0, 0.8},
		},
	}
	fmt.Println(surface.At(0.2, 0.4), surface.At(0.75, 0.75), surface.At(1, 1))
	// Output: 0.3 0.2 0.8
}

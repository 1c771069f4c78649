package plugintest_test

import (
	"context"
	"fmt"

	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/plugintest"
)

// ridge pulls every coefficient towards zero.
type ridge struct{}

func (ridge) Matrix(knots int) [][]float64 {
	matrix := graphon.NewMatrix(knots)
	for p := range knots {
		matrix[p][p] = 1
	}
	return matrix
}

// In a test, pass t.Context() and report the error with t.Error.
func Example() {
	fmt.Println(plugintest.Penalty(context.Background(), ridge{}))
	// Output: <nil>
}

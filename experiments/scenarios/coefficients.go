package scenarios

import (
	"math"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/internal/fault"
)

func coefficientsPlugin() framework.Plugin {
	return Kind.Plugin("coefficients", "your own graphon, as its values at equally spaced knots, as fit.json gives it", func(o *framework.Options) Scenario {
		spline, err := newSpline(boundariesOption(o),
			o.Floats("knots", nil, "the number of knots in each block, 1 for a constant one; none shares them equally"),
			o.FloatRows("coefficients", nil, "the symmetric matrix Γ, with a row for each knot"))
		if err != nil {
			return refuse(o, err)
		}
		return Simulated(o, spline.Boundaries, surfaceOf(spline).local)
	})
}

func newSpline(z graphon.Boundaries, knots []float64, coefficients [][]float64) (graphon.Surface, error) {
	if err := checkBoundaries(z); err != nil {
		return graphon.Surface{}, err
	}
	if err := checkSymmetric("coefficients", coefficients); err != nil {
		return graphon.Surface{}, err
	}
	layout := graphon.Layout{Boundaries: z, Knots: make([]int, z.Blocks())}
	valid := len(knots) == 0 || len(knots) == z.Blocks()
	for k := 0; valid && k < z.Blocks(); k++ {
		count := float64(len(coefficients)) / float64(z.Blocks())
		if len(knots) > 0 {
			count = knots[k]
		}
		valid = count >= 1 && count <= float64(len(coefficients)) && count == math.Floor(count)
		layout.Knots[k] = int(count)
	}
	if !valid || layout.Size() != len(coefficients) {
		return graphon.Surface{}, fault.Inputf("knots = %v do not share out the coefficients: give %d whole numbers, one for each block, that sum to the %d rows",
			knots, z.Blocks(), len(coefficients))
	}
	return graphon.Surface{Layout: layout, Coefficients: coefficients}, nil
}

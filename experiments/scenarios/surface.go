package scenarios

import (
	"fmt"
	"math"

	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/internal/fault"
	"github.com/graphonlab/graphonlab/internal/limits"
)

// rounding is the error that arithmetic may leave in a probability.
const rounding = 1e-9

// surface is a graphon given block pair by block pair, as [Simulated] takes it.
type surface struct {
	boundaries graphon.Boundaries
	local      func(k, l int, s, t float64) float64
}

// surfaceOf returns a spline surface in that form.
func surfaceOf(spline graphon.Surface) surface {
	z := spline.Boundaries
	return surface{z, func(k, l int, s, t float64) float64 { return spline.At(z.Global(k, s), z.Global(l, t)) }}
}

func (w surface) at(u, v float64) float64 {
	k, s := w.boundaries.Local(min(u, v))
	l, t := w.boundaries.Local(max(u, v))
	return w.local(k, l, s, t)
}

// survey checks the surface on a lattice, and returns its mean, by Simpson's
// rule, and its largest value. One that will be scaled need not be capped at 1.
func (w surface) survey(capped bool) (mean, peak float64, err error) {
	z := w.boundaries
	if err := checkBoundaries(z); err != nil {
		return 0, 0, err
	}
	for k := range z.Blocks() {
		rows := simpson(z.Width(k))
		for l := k; l < z.Blocks(); l++ {
			columns, sides := simpson(z.Width(l)), float64(min(l-k+1, 2))
			for a, rowWeight := range rows {
				for b, columnWeight := range columns {
					p, err := w.checkedAt(k, l, float64(a)/float64(len(rows)-1), float64(b)/float64(len(columns)-1), capped)
					if err != nil {
						return 0, 0, err
					}
					mean, peak = mean+sides*rowWeight*columnWeight*p, max(peak, p)
				}
			}
		}
	}
	return mean, peak, nil
}

func (w surface) checkedAt(k, l int, s, t float64, capped bool) (float64, error) {
	p := w.local(k, l, s, t)
	found := func() string {
		return fmt.Sprintf("the surface of blocks %d and %d is %.6g at s = %.6g, t = %.6g", k+1, l+1, p, s, t)
	}
	switch {
	case math.IsNaN(p) || math.IsInf(p, 0):
		return 0, fault.Inputf("%s: make it a number for all s and t from 0 to 1, both ends included", found())
	case p < -rounding || capped && p > 1+rounding:
		return 0, fault.Inputf("%s: keep it between 0 and 1", found())
	case k == l && s < t:
		if mirror := w.local(k, l, t, s); math.Abs(mirror-p) > rounding*max(p, 1) {
			return 0, fault.Inputf("%s, but %.6g with s and t swapped: make it symmetric inside a block", found(), mirror)
		}
	}
	return max(p, 0), nil
}

// simpson returns the weights of equally spaced points across a block of that width.
func simpson(width float64) []float64 {
	intervals := 2 * max(int(math.Ceil(48*width)), 4)
	weights := make([]float64, intervals+1)
	for point := range weights {
		weights[point] = float64(2+2*(point%2)) * width / float64(3*intervals)
	}
	weights[0] /= 2
	weights[intervals] /= 2
	return weights
}

func checkBoundaries(z graphon.Boundaries) error {
	valid := len(z) >= 2 && z[0] == 0 && z[len(z)-1] == 1
	for k := 0; valid && k < z.Blocks(); k++ {
		valid = z.Width(k) > 0
	}
	if !valid {
		return fault.Inputf("boundaries %v do not rise from 0 to 1: give K+1 increasing numbers, such as [0, 0.4, 1]", []float64(z))
	}
	if z.Blocks() > limits.Blocks {
		return fault.Inputf("%d blocks are more than the limit of %d: give fewer", z.Blocks(), limits.Blocks)
	}
	return nil
}

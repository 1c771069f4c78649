package scenarios

import (
	"fmt"
	"slices"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/internal/fault"
)

func formulaPlugin() framework.Plugin {
	return Kind.Plugin("formula", "your own graphon, as formulas in s and t, the places inside the two blocks", func(o *framework.Options) Scenario {
		boundaries := boundariesOption(o)
		formulas, err := compileAll(boundaries,
			o.Text("w", "", "one formula for every pair of blocks k ≤ l, counted from 1"),
			o.TextRows("blocks", nil, "in place of w, a row of formulas for each block: with itself, then with each later block"))
		if err != nil {
			return refuse(o, err)
		}
		return Simulated(o, boundaries, func(k, l int, s, t float64) float64 { return formulas[k][l-k].at(k, l, s, t) })
	})
}

func boundariesOption(o *framework.Options) graphon.Boundaries {
	return o.Floats("boundaries", []float64{0, 1}, "the ends of the K blocks, rising from 0 to 1")
}

// compileAll returns a row for each block, which begins at the diagonal.
func compileAll(z graphon.Boundaries, shared string, rows [][]string) ([][]expression, error) {
	if err := checkBoundaries(z); err != nil {
		return nil, err
	}
	formulas := make([][]expression, z.Blocks())
	switch {
	case (shared == "") == (len(rows) == 0):
		return nil, fault.Inputf(`give either w, such as "0.25*s*t", or blocks, such as [["0.3*s*t", "0.05"], ["0.2"]]`)
	case shared != "":
		formula, err := compile(shared)
		for k := range formulas {
			formulas[k] = slices.Repeat([]expression{formula}, z.Blocks()-k)
		}
		return formulas, err
	case len(rows) != z.Blocks():
		return nil, fault.Inputf("the boundaries make K = %d, but blocks has %d rows: give a row for each block, and K+1 boundaries", z.Blocks(), len(rows))
	}
	for k, row := range rows {
		if len(row) != z.Blocks() && len(row) != z.Blocks()-k {
			return nil, fault.Inputf("row %d of blocks has %d formulas: give %d, for the block with itself and with each later one", k+1, len(row), z.Blocks()-k)
		}
		before := len(row) - (z.Blocks() - k)
		for l, text := range row {
			formula, err := compile(text)
			if err == nil && l < before {
				err = checkMirror(formula, formulas[l][k-l], k, l)
			}
			if err != nil {
				return nil, fmt.Errorf("blocks %d and %d: %w", k+1, k+l-before+1, err)
			}
			if l >= before {
				formulas[k] = append(formulas[k], formula)
			}
		}
	}
	return formulas, nil
}

// checkMirror compares a formula below the diagonal of a full matrix with the one above.
func checkMirror(below, above expression, k, l int) error {
	const steps = 20
	for point := range (steps + 1) * (steps + 1) {
		s, t := float64(point/(steps+1))/steps, float64(point%(steps+1))/steps
		if p, mirror := below.at(k, l, s, t), above.at(l, k, t, s); !(square(p-mirror) <= square(rounding)) {
			return fault.Inputf("the formula is %.6g at s = %g, t = %g, but that of blocks %d and %d is %.6g with s and t swapped: make them agree, or start each row at the diagonal",
				p, s, t, l+1, k+1, mirror)
		}
	}
	return nil
}

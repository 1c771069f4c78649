// Package cellfield tabulates a surface on a grid, so that a node's log
// conditional distribution over the cells is a sum of float32 rows:
//
//	log prior + Σ_{j observed with i} Z[cell_j] + Σ_{j ~ i} T[cell_j],
//
// where Z = log(1−w) and T = logit w. The sum of Z over all nodes is kept up to
// date, so a node costs a row for each edge and unobserved pair. The Gibbs sampler
// draws from that distribution, and the mean-field one takes its expectation.
package cellfield

import (
	"cmp"
	"math"

	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/internal/kernel"
)

// refreshEvery is how many nodes pass between recomputing the running sum of Z,
// which keeps float32 rounding from building up.
const refreshEvery = 1024

// Cells returns about how many cells a grid has: those asked for, or the default
// for 0, and half as many for rough work, which makes a table a quarter the size.
func Cells(asked int, rough bool) int {
	cells := cmp.Or(asked, graphon.DefaultCells)
	if rough {
		return cells / 2
	}
	return cells
}

// Field is a surface on a grid. Its rows are padded to whole vectors.
type Field struct {
	Grid         graphon.Grid
	size, stride int
	logPrior     []float32
	// tables holds the rows of T, then those of Z, then those of −Z.
	tables []float32
}

// New tabulates a surface for a network of so many nodes, on about so many cells.
func New(s graphon.Surface, nodes, cells int) *Field {
	grid := s.Grid(cells)
	size, stride := grid.Size(), kernel.Padded(grid.Size())
	f := &Field{Grid: grid, size: size, stride: stride, logPrior: make([]float32, stride), tables: make([]float32, 3*size*stride)}
	for c := size; c < stride; c++ {
		f.logPrior[c] = -1e30
	}
	for c, width := range grid.Widths() {
		f.logPrior[c] = float32(math.Log(width))
	}
	floor, logit, absent, negated := graphon.Floor(nodes), f.logit(), f.absent(), f.tables[2*size*stride:]
	for c, row := range s.Tabulate(grid.Midpoints()) {
		for d, w := range row[:c+1] {
			w = min(max(w, floor), 1-floor)
			z := math.Log(1 - w)
			t := float32(math.Log(w) - z)
			here, mirrored := c*stride+d, d*stride+c
			logit[here], logit[mirrored] = t, t
			absent[here], absent[mirrored] = float32(z), float32(z)
			negated[here], negated[mirrored] = float32(-z), float32(-z)
		}
	}
	return f
}

func (f *Field) logit() []float32  { return f.tables[:f.size*f.stride] }
func (f *Field) absent() []float32 { return f.tables[f.size*f.stride : 2*f.size*f.stride] }

// background writes the log prior plus the Z rows of all nodes to dst.
func (f *Field) background(dst, occupancy []float32) {
	copy(dst, f.logPrior)
	kernel.AddWeightedRows(dst, f.absent(), occupancy)
}

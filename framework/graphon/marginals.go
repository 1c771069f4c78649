package graphon

// Marginals give each node a distribution over the cells of a grid, uniform
// inside a cell.
type Marginals struct {
	Grid Grid
	// Probabilities holds N rows of G numbers, each summing to 1.
	Probabilities []float32
}

// NewMarginals returns marginals with every probability zero.
func NewMarginals(grid Grid, nodes int) *Marginals {
	return &Marginals{Grid: grid, Probabilities: make([]float32, nodes*grid.Size())}
}

// MarginalsOf returns the share of the draws that each node spent in each cell.
func MarginalsOf(grid Grid, draws [][]float64) *Marginals {
	m, size := NewMarginals(grid, len(draws[0])), grid.Size()
	for _, draw := range draws {
		for i, cell := range grid.Locate(draw) {
			m.Probabilities[i*size+int(cell)] += 1 / float32(len(draws))
		}
	}
	return m
}

// Nodes returns the number of nodes.
func (m *Marginals) Nodes() int { return len(m.Probabilities) / m.Grid.Size() }

// Node returns the distribution of node i.
func (m *Marginals) Node(i int) []float32 {
	size := m.Grid.Size()
	return m.Probabilities[i*size : (i+1)*size]
}

// Blocks appends node i's probability of each block to dst.
func (m *Marginals) Blocks(dst []float64, i int) []float64 {
	row := m.Node(i)
	for _, cells := range m.Grid.Cells {
		mass := 0.0
		for _, p := range row[:cells] {
			mass += float64(p)
		}
		dst, row = append(dst, mass), row[cells:]
	}
	return dst
}

// Mean returns the mean position of node i, given that it lies in the block.
func (m *Marginals) Mean(i, block int) float64 {
	cells := m.Node(i)[m.Grid.Offset(block):][:m.Grid.Cells[block]]
	mass, moment := 0.0, 0.0
	for c, p := range cells {
		mass += float64(p)
		moment += float64(p) * (float64(c) + 0.5)
	}
	if mass == 0 {
		return m.Grid.Boundaries.Global(block, 0.5)
	}
	return m.Grid.Boundaries.Global(block, moment/mass/float64(len(cells)))
}

package fitpage

import (
	"fmt"
	"image/color"
	"iter"
	"math"
	"slices"

	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/report/internal/chart"
	"github.com/graphonlab/graphonlab/report/internal/page"
	"github.com/graphonlab/graphonlab/report/internal/words"
)

func (s *subject) graphonPanel() *chart.Panel {
	pixels := graphon.Grid{Boundaries: graphon.Boundaries{0, 1}, Cells: []int{540}}
	values := s.Surface().Tabulate(pixels.Midpoints())
	bar := chart.ProbabilityBar("edge probability", values)
	panel := chart.Graphon(square, values, s.Boundaries, bar)
	panel.Bar = bar
	panel.NumberBlocks(s.Boundaries)
	return panel
}

func (s *subject) graphonFigure() page.Figure {
	panel := s.graphonPanel()
	caption := "The probability w(u,v) of an edge between nodes at positions u and v."
	if s.K > 1 {
		caption += " Lines mark the boundaries of the blocks, which are numbered along the top where there is room."
	}
	if panel.Bar.Scale == chart.Log {
		caption += fmt.Sprintf(" Probabilities up to %s share the palest colour.", words.Short(panel.Bar.Min))
	}
	return page.Figure{Name: "graphon", Title: "The graphon", Caption: caption, Chart: chart.Row(panel)}
}

func (s *subject) adjacencyFigure() page.Figure {
	const mostDrawnSingly = 700
	n := s.graph.Nodes()
	panel := &chart.Panel{Width: square, Height: square, X: s.rankAxis(), Y: s.rankAxis().Flipped(), Framed: true}
	figure := page.Figure{Name: "adjacency", Title: "The adjacency matrix", Caption: "Rows and columns are in order of position."}
	bins := n
	if n > mostDrawnSingly {
		// Enough edges to a cell that the picture is not all noise.
		bins = min(max(int(math.Sqrt(float64(s.graph.Edges()))), 60), 200)
	}
	density := s.binnedDensity(bins)
	palette := []color.Color{color.White, chart.Ink()}
	level := func(density float64) uint8 { return uint8(density) }
	if bins == n {
		figure.Caption += " Each dark cell is an edge."
	} else {
		panel.Bar = chart.ProbabilityBar("share of pairs joined", density)
		if panel.Bar.Scale == chart.Log { // nothing lies between an empty cell and one with an edge
			panel.Bar.Min = max(panel.Bar.Min, math.Pow(float64(bins)/float64(n), 2)/3)
		}
		palette, level = panel.Bar.Ramp, panel.Bar.Level
		figure.Caption += fmt.Sprintf(" The nodes are binned, about %s to a row.", words.Count((n+bins/2)/bins))
	}
	unobserved := chart.RGB(0x9fd0ee)
	panel.Raster(bins, append(slices.Clone(palette), unobserved), func(row, column int) uint8 {
		if math.IsNaN(density[row][column]) {
			return uint8(len(palette))
		}
		return level(density[row][column])
	})
	panel.Divide(s.blockEdges())
	panel.NumberBlocks(s.blockEdges())
	figure.Chart = chart.Row(panel)
	if slices.ContainsFunc(density, func(row []float64) bool { return slices.ContainsFunc(row, math.IsNaN) }) {
		figure.Chart.Legend = []chart.Key{{Label: "unobserved", Mark: chart.Mark{Colour: unobserved, Shape: chart.Square}}}
	}
	return figure
}

// binnedDensity cuts the fitted order into equal bins, and returns the share of
// observed pairs that are edges between each two. It is NaN where all are unobserved.
func (s *subject) binnedDensity(bins int) [][]float64 {
	bin := make([]int, len(s.order))
	for rank, i := range s.order {
		bin[i] = rank * bins / len(s.order)
	}
	edges, pairs := countBetween(s.graph, bin, bins)
	for a := range edges {
		for b := range edges {
			if a != b || bins < len(s.order) { // a node has no pair with itself
				edges[a][b] /= pairs[a][b]
			}
		}
	}
	return edges
}

// countBetween returns the edges and the observed pairs between each two groups
// of nodes, as ordered pairs: those inside a group count twice.
func countBetween(g *network.Graph, group []int, groups int) (edges, pairs [][]float64) {
	edges, pairs = graphon.NewMatrix(groups), graphon.NewMatrix(groups)
	sizes := make([]float64, groups)
	for _, a := range group {
		sizes[a]++
	}
	for a := range groups {
		for b := range groups {
			pairs[a][b] = sizes[a] * sizes[b]
		}
		pairs[a][a] -= sizes[a]
	}
	add := func(counts [][]float64, among iter.Seq[network.Pair], amount float64) {
		for p := range among {
			counts[group[p.I]][group[p.J]] += amount
			counts[group[p.J]][group[p.I]] += amount
		}
	}
	add(edges, g.EdgePairs(), 1)
	add(pairs, g.UnobservedPairs(), -1)
	return edges, pairs
}

package fitpage

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/seed"
	"github.com/graphonlab/graphonlab/report/internal/chart"
	"github.com/graphonlab/graphonlab/report/internal/words"
)

// subject is a fit, with what several figures need of it.
type subject struct {
	*fitted.Result
	graph     *network.Graph
	positions []float64
	blocks    []int
	sizes     []int
	// order lists the nodes by position.
	order []int32
	// smooth is false if every block is constant, so that a place inside one means nothing.
	smooth bool
}

func newSubject(fit *fitted.Result) *subject {
	s := &subject{Result: fit, graph: fit.Graph, positions: fit.Positions(), blocks: fit.Blocks(), sizes: make([]int, fit.K), smooth: slices.Max(fit.Knots) > 1}
	s.order = graphon.Order(s.positions)
	for _, block := range s.blocks {
		s.sizes[block]++
	}
	return s
}

func (s *subject) random(purpose string) *rand.Rand { return seed.New(s.Seed, "report", purpose) }

// blockKeys returns the legend of the blocks, if there are several.
func (s *subject) blockKeys() []chart.Key {
	var keys []chart.Key
	for k := 0; k < s.K && s.K > 1; k++ {
		keys = append(keys, chart.Key{Label: fmt.Sprint("block ", k+1), Mark: chart.Category(k)})
	}
	return keys
}

// evenSample returns at most that many nodes, evenly spaced in the fitted order, with their ranks from 1.
func (s *subject) evenSample(most int) (nodes []int, ranks []float64) {
	size := min(most, len(s.order))
	for n := range size {
		rank := (2*n + 1) * len(s.order) / (2 * size)
		nodes, ranks = append(nodes, int(s.order[rank])), append(ranks, float64(rank+1))
	}
	return nodes, ranks
}

func (s *subject) sampleNote(drawn int) string {
	if drawn == len(s.Nodes) {
		return ""
	}
	return fmt.Sprintf(" A sample of %s nodes, evenly spaced in the fitted order, is drawn.", words.Count(drawn))
}

func inner(boundaries []float64) []float64 { return boundaries[1 : len(boundaries)-1] }

// certainty returns the posterior probability of a node's own block.
func (s *subject) certainty(i int) float64 {
	if p := s.Nodes[i].Probabilities; len(p) == s.K {
		return p[s.blocks[i]]
	}
	return 1
}

// blockEdges returns where the blocks begin and end when the nodes stand at ranks from 1.
func (s *subject) blockEdges() []float64 {
	edges := []float64{0.5}
	for k, size := range s.sizes {
		edges = append(edges, edges[k]+float64(size))
	}
	return edges
}

// rankAxis has the nodes in fitted order.
func (s *subject) rankAxis() chart.Axis {
	return chart.Axis{Label: "nodes in fitted order", Min: 0.5, Max: float64(len(s.order)) + 0.5, Whole: true}
}

func gather[T, U any](items []T, value func(T) U) []U {
	values := make([]U, len(items))
	for i, item := range items {
		values[i] = value(item)
	}
	return values
}

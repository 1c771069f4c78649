package fitpage

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/graphonlab/graphonlab/report/internal/page"
	"github.com/graphonlab/graphonlab/report/internal/words"
)

func (s *subject) blockTable() page.Table {
	table := page.Table{
		Header: []string{"block", "typical members", "nodes", "share", "mean degree", "density inside", "density to the rest"},
		Labels: 2,
		Note:   "A density is the share of observed pairs that are edges. Typical members are those with most edges inside the block, weighted by the probability that they belong to it.",
	}
	name := s.namer()
	edges, pairs := countBetween(s.graph, s.blocks, s.K)
	for k, members := range s.typicalMembers() {
		names, separator := gather(members, func(i int) string { return words.Clip(name(i), 40) }), ", "
		if strings.Contains(strings.Join(names, ""), ",") {
			separator = "; "
		}
		ends, size := floats.Sum(edges[k]), float64(s.sizes[k])
		table.Rows = append(table.Rows, page.Row{Cells: []string{
			strconv.Itoa(k + 1),
			strings.Join(names, separator),
			words.Count(s.sizes[k]),
			words.Percent(size / float64(len(s.Nodes))),
			words.Fixed(ends/size, 1),
			words.Number(edges[k][k] / pairs[k][k]),
			words.Number((ends - edges[k][k]) / (floats.Sum(pairs[k]) - pairs[k][k])),
		}})
	}
	return table
}

// namer returns what to call a node: its entry in a column such as "name" or "page_name", or else its id.
func (s *subject) namer() func(i int) string {
	for _, attribute := range s.Attributes {
		if title := strings.ToLower(attribute.Name); title == "name" || strings.HasSuffix(title, "_name") {
			return func(i int) string { return cmp.Or(attribute.Values[i], s.Nodes[i].ID) }
		}
	}
	return func(i int) string { return s.Nodes[i].ID }
}

func (s *subject) typicalMembers() [][]int {
	const most = 5
	best, scores := make([][]int, s.K), make([]float64, len(s.Nodes))
	for i, k := range s.blocks {
		inside := 1.0
		for _, j := range s.graph.Neighbours(i) {
			if s.blocks[j] == k {
				inside++
			}
		}
		scores[i] = inside * s.certainty(i)
		best[k] = append(best[k], i)
		slices.SortStableFunc(best[k], func(a, b int) int { return cmp.Compare(scores[b], scores[a]) })
		best[k] = best[k][:min(len(best[k]), most)]
	}
	return best
}

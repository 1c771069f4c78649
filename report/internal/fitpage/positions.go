package fitpage

import (
	"fmt"

	"gonum.org/v1/plot/vg"

	"github.com/graphonlab/graphonlab/report/internal/chart"
	"github.com/graphonlab/graphonlab/report/internal/page"
	"github.com/graphonlab/graphonlab/report/internal/words"
)

func (s *subject) intervalFigures() []page.Figure {
	if !s.smooth {
		return nil
	}
	nodes, ranks := s.evenSample(1300)
	panel := &chart.Panel{Width: wide, Height: low, X: s.rankAxis(), Y: chart.Unit("position")}
	panel.Horizontals(chart.Rule(), inner(s.Boundaries)...)
	panel.NumberBlocks(s.blockEdges())
	intervals := make([][]chart.Segment, s.K)
	for n, i := range nodes {
		intervals[s.blocks[i]] = append(intervals[s.blocks[i]], chart.Segment{X0: ranks[n], Y0: s.Nodes[i].Lower, X1: ranks[n], Y1: s.Nodes[i].Upper})
	}
	spacing := wide / vg.Length(len(nodes))
	for k := range intervals {
		panel.Segments(intervals[k], chart.Pen{Colour: chart.Faded(chart.Category(k).Colour, 0.6), Width: min(max(spacing, 0.35), 1.5)})
	}
	panel.Dots(ranks, gather(nodes, func(i int) float64 { return s.positions[i] }), min(max(spacing/2, 0.6), 1.9), chart.Plain(chart.Mark{Colour: chart.Ink()}))
	return []page.Figure{{Name: "positions", Title: "Positions", Chart: chart.Row(panel),
		Caption: "Each node's position, with a 90% credible interval given its block." + s.sampleNote(len(nodes))}}
}

func (s *subject) membershipFigures() []page.Figure {
	if s.K == 1 {
		return nil
	}
	nodes, ranks := s.evenSample(1300)
	y := chart.Span("probability of own block", chart.Linear, []float64{0, 1})
	panel := &chart.Panel{Width: wide, Height: low, X: s.rankAxis(), Y: y}
	panel.Verticals(chart.Rule(), inner(s.blockEdges())...)
	panel.NumberBlocks(s.blockEdges())
	panel.Dots(ranks, gather(nodes, s.certainty), min(dotRadius(len(nodes), low), 1.9), func(n int) chart.Mark { return chart.Category(s.blocks[nodes[n]]) })
	sure := 0
	for i := range s.Nodes {
		if s.certainty(i) >= 0.9 {
			sure++
		}
	}
	return []page.Figure{{Name: "membership", Title: "Membership", Chart: chart.Row(panel),
		Caption: fmt.Sprintf("The posterior probability that each node belongs to its block. It is at least 0.9 for %s of the nodes.%s",
			words.Percent(float64(sure)/float64(len(s.Nodes))), s.sampleNote(len(nodes)))}}
}

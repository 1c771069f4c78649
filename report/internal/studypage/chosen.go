package studypage

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/graphonlab/graphonlab/internal/studyview"
	"github.com/graphonlab/graphonlab/report/internal/chart"
	"github.com/graphonlab/graphonlab/report/internal/page"
)

// chosenFigures shows how often each method chose each K.
func (s study) chosenFigures() []page.Figure {
	methods, names := s.methodsWith(func(o studyview.Outcome) bool { return len(o.Chosen) > 0 })
	var panels []*chart.Panel
	for _, cell := range s.Cells {
		if panel := chosenPanel(cell, methods, names); panel != nil {
			panels = append(panels, panel)
		}
	}
	return methodGrid("chosen-k", "How often each K is chosen",
		"The number of replicates in which a method chose each number of blocks; darker is more often. The true number, where there is one, is outlined. A K that no method chose has no column.", panels)
}

// chosenPanel returns nil if no method chose a K.
func chosenPanel(cell studyview.Cell, methods []int, names []string) *chart.Panel {
	var ks []int
	for _, method := range methods {
		for _, chosen := range cell.Outcomes[method].Chosen {
			ks = append(ks, chosen.K)
		}
	}
	if len(ks) == 0 {
		return nil
	}
	if cell.TrueK > 0 {
		ks = append(ks, cell.TrueK)
	}
	slices.Sort(ks)
	ks = slices.Compact(ks)
	labels, counts, totals := make([]string, len(ks)), make([][]int, len(methods)), make([]int, len(methods))
	for c, k := range ks {
		labels[c] = strconv.Itoa(k)
	}
	for row, method := range methods {
		counts[row] = make([]int, len(ks))
		for _, chosen := range cell.Outcomes[method].Chosen {
			counts[row][slices.Index(ks, chosen.K)] = chosen.Count
			totals[row] += chosen.Count
		}
	}
	label := "chosen K"
	if cell.TrueK > 0 {
		label = fmt.Sprintf("chosen K (true: %d)", cell.TrueK)
	}
	panel := chart.Tally(chart.Categories("", names), chart.Categories(label, labels), counts, panelWidth, panelWidth+30, func(row, _ int) int { return totals[row] })
	panel.Title = cell.Label
	if c := slices.Index(ks, cell.TrueK); c >= 0 {
		left, right, top, bottom := float64(c)-0.5, float64(c)+0.5, panel.Y.Min, panel.Y.Max
		panel.Line([]float64{left, right, right, left, left}, []float64{top, top, bottom, bottom, top}, chart.Pen{Colour: chart.Category(1).Colour, Width: 2})
	}
	return panel
}

package fitted

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/graphonlab/graphonlab/internal/safecsv"
)

// writeNodes writes nodes.csv: the fit's columns, and then the attributes.
func (r *Result) writeNodes(w io.Writer, raw bool) error {
	text := safecsv.Escape
	if raw {
		text = func(s string) string { return s }
	}
	number := func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
	row := []string{"id", "block", "position", "lower", "upper", "degree"}
	for k := range r.K {
		row = append(row, "probability_"+strconv.Itoa(k+1))
	}
	for _, attribute := range r.Attributes {
		name := text(attribute.Name)
		for slices.ContainsFunc(row, func(taken string) bool { return strings.EqualFold(taken, name) }) {
			name = "input_" + name
		}
		row = append(row, name)
	}
	table := csv.NewWriter(w)
	for i, node := range r.Nodes {
		if err := table.Write(row); err != nil {
			return err
		}
		row = append(row[:0], text(node.ID), strconv.Itoa(node.Block), number(node.Position), number(node.Lower), number(node.Upper), strconv.Itoa(r.Graph.Degree(i)))
		for _, p := range node.Probabilities {
			row = append(row, number(p))
		}
		for _, attribute := range r.Attributes {
			row = append(row, text(attribute.Values[i]))
		}
	}
	return table.WriteAll([][]string{row})
}

package fitpage

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/graphonlab/graphonlab/report/internal/page"
	"github.com/graphonlab/graphonlab/report/internal/words"
)

// nodeSection lists as many nodes as fit in the page, the best connected first.
func (s *subject) nodeSection() page.Section {
	const mostBytes, mostAttributes, longest = 2_500_000, 8, 100
	attributes := s.Attributes[:min(len(s.Attributes), mostAttributes)]
	directory := &page.Directory{
		Header:  []string{"node", "block", "probability", "position", "lower", "upper", "degree"},
		Numeric: []bool{false, true, true, true, true, true, true},
	}
	for _, attribute := range attributes {
		directory.Header, directory.Numeric = append(directory.Header, words.Clip(attribute.Name, longest)), append(directory.Numeric, false)
	}
	decimal := func(x float64) string { return strconv.FormatFloat(x, 'f', 3, 64) }
	size := 0
	for _, i := range s.byDegree() {
		node := s.Nodes[i]
		row := []string{words.Clip(node.ID, longest), strconv.Itoa(node.Block), decimal(s.certainty(i)),
			decimal(node.Position), decimal(node.Lower), decimal(node.Upper), strconv.Itoa(s.graph.Degree(i))}
		for _, attribute := range attributes {
			row = append(row, words.Clip(attribute.Values[i], longest))
		}
		encoded, _ := json.Marshal(row) // strings always encode
		if size += len(encoded) + 1; size > mostBytes {
			break
		}
		directory.Rows = append(directory.Rows, row)
	}
	text := "Each node's block with its posterior probability, and its position with a 90% credible interval. Click a heading to sort."
	if len(directory.Rows) < len(s.Nodes) {
		text += fmt.Sprintf(" Only the %s best-connected of the %s nodes are here; nodes.csv has them all.", words.Count(len(directory.Rows)), words.Count(len(s.Nodes)))
	}
	if len(attributes) < len(s.Attributes) {
		text += fmt.Sprintf(" The first %d of the %d attributes are shown.", len(attributes), len(s.Attributes))
	}
	return page.Section{Title: "Nodes", Text: []string{text}, Directory: directory}
}

// byDegree returns the nodes from the best connected down.
func (s *subject) byDegree() []int {
	var ofDegree [][]int
	for i := range s.Nodes {
		degree := s.graph.Degree(i)
		for len(ofDegree) <= degree {
			ofDegree = append(ofDegree, nil)
		}
		ofDegree[degree] = append(ofDegree[degree], i)
	}
	slices.Reverse(ofDegree)
	return slices.Concat(ofDegree...)
}

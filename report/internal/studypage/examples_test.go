package studypage

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/graphonlab/graphonlab/internal/studyview"
)

func TestALargeGridCrowdsOutNoScenario(t *testing.T) {
	example := &studyview.Example{Fits: []studyview.ExampleFit{{Method: "sbm", Surface: &studyview.Surface{Values: [][]float64{{0.5}}}}}}
	s := study{&studyview.Study{}, []string{"usvt", "sbm"}}
	for nodes := range 40 {
		s.Cells = append(s.Cells, studyview.Cell{Scenario: "grid", Nodes: nodes, Example: example})
	}
	s.Cells = append(s.Cells, studyview.Cell{Scenario: "last", Example: example})
	cells := s.exampleCells()
	assert.Equal(t, s.Cells[len(s.Cells)-len(cells):], cells)
	assert.Equal(t, []string{"Of the 41 scenarios, 24 are shown.", "There is no graphon to draw for usvt."}, s.exampleSection().Text)
}

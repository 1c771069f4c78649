package fitpage

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/report/internal/testfit"
)

func TestMarginalMatchesItsClosedForm(t *testing.T) {
	// w = c (0.2 + 0.8s)(0.2 + 0.8t), and each factor has mean 0.6.
	surface := testfit.Blocks(2, 2, 0.5, 0.1)
	surface.Boundaries[1] = 0.25
	g := marginal(surface)
	assert.InDelta(t, 0.6*0.6*(0.25*0.5+0.75*0.1), g(0.125), 1e-12)
	assert.InDelta(t, 1*0.6*(0.25*0.1+0.75*0.5), g(1), 1e-12)
}

func sixNodes(t *testing.T) *subject {
	edges := []network.Pair{{I: 0, J: 1}, {I: 1, J: 2}, {I: 2, J: 3}, {I: 4, J: 5}}
	g, err := network.New([]string{"a", "b", "c", "d", "e", "f"}, edges, []network.Pair{{I: 0, J: 2}, {I: 0, J: 5}})
	require.NoError(t, err)
	return newSubject(testfit.Of(testfit.Blocks(2, 1, 0.5, 0.1), g))
}

func TestBlockTableLeavesOutUnobservedPairs(t *testing.T) {
	rows := sixNodes(t).blockTable().Rows
	assert.Equal(t, []string{"1", "b, a, c", "3", "50.0%", "1.7", "1.00", "0.125"}, rows[0].Cells)
	assert.Equal(t, []string{"2", "e, f, d", "3", "50.0%", "1.0", "0.333", "0.125"}, rows[1].Cells)
}

func TestTypicalMembersGoByName(t *testing.T) {
	s := sixNodes(t)
	s.Attributes = []network.Attribute{{Name: "Page_name", Values: []string{"Ann", "Lee, Bob", "", "", "", ""}}}
	assert.Equal(t, "Lee, Bob; Ann; c", s.blockTable().Rows[0].Cells[1])
}

func TestBinnedDensity(t *testing.T) {
	assert.Equal(t, [][]float64{{1, 1.0 / 3, 0}, {1.0 / 3, 1, 0}, {0, 0, 1}}, sixNodes(t).binnedDensity(3))
}

func TestCrossTableLeavesOutUnlabelledNodes(t *testing.T) {
	groups, counts, merged := sixNodes(t).crossTable([]string{"z", "", "z", "a", "NA", "z"})
	assert.Equal(t, []string{"z", "a"}, groups)
	assert.Equal(t, [][]int{{2, 1}, {0, 1}}, counts)
	assert.False(t, merged)
}

func TestSummaryNamesNoFolder(t *testing.T) {
	assert.Equal(t, "Read a.csv (edgelist): 2 nodes", withoutFolder("Read /home/me/my data/a.csv (edgelist): 2 nodes", "a.csv"))
}

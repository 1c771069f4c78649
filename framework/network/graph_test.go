package network_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/fault"
)

type tie int

const (
	absent tie = iota
	present
	unknown
)

// dense is the naive graph that the sparse one must agree with.
type dense [][]tie

func newDense(n int) dense {
	d := make(dense, n)
	for i := range d {
		d[i] = make([]tie, n)
	}
	return d
}

func (d dense) set(pairs []network.Pair, value tie) {
	for _, p := range pairs {
		if p.I != p.J {
			d[p.I][p.J], d[p.J][p.I] = value, value
		}
	}
}

func (d dense) row(i int, value tie) []int32 {
	row := []int32{}
	for j, found := range d[i] {
		if found == value {
			row = append(row, int32(j))
		}
	}
	return row
}

func (d dense) pairs(value tie) (pairs []network.Pair) {
	for i := range d {
		for _, j := range d.row(i, value) {
			if int(j) > i {
				pairs = append(pairs, network.Pair{I: int32(i), J: j})
			}
		}
	}
	return pairs
}

// components spreads the lowest index along the edges until nothing changes.
func (d dense) components() (components [][]int) {
	lowest := make([]int, len(d))
	for i := range lowest {
		lowest[i] = i
	}
	for range d {
		for _, p := range d.pairs(present) {
			low := min(lowest[p.I], lowest[p.J])
			lowest[p.I], lowest[p.J] = low, low
		}
	}
	members := make([][]int, len(d))
	for i, root := range lowest {
		members[root] = append(members[root], i)
	}
	for size := len(d); size > 0; size-- {
		for _, component := range members {
			if len(component) == size {
				components = append(components, component)
			}
		}
	}
	return components
}

func (d dense) requireSame(t *testing.T, g *network.Graph) {
	t.Helper()
	edges, hidden := d.pairs(present), d.pairs(unknown)
	observed := len(edges) + len(d.pairs(absent))
	require.Equal(t, []int{len(d), len(edges), len(hidden), observed}, []int{g.Nodes(), g.Edges(), g.UnobservedCount(), g.ObservedCount()})
	require.InDelta(t, float64(len(edges)), g.Density()*float64(observed), 1e-9)
	require.Equal(t, edges, slices.Collect(g.EdgePairs()))
	require.Equal(t, hidden, slices.Collect(g.UnobservedPairs()))
	require.Equal(t, d.components(), g.Components())
	for i := range d {
		require.Equal(t, d.row(i, present), append([]int32{}, g.Neighbours(i)...))
		require.Equal(t, d.row(i, unknown), append([]int32{}, g.Unobserved(i)...))
		require.Len(t, d.row(i, present), g.Degree(i))
		for j := range d {
			require.Equal(t, d[i][j] == present, g.HasEdge(i, j))
			require.Equal(t, i != j && d[i][j] != unknown, g.IsObserved(i, j))
		}
	}
}

// randomPairs has repeats, both directions and self-loops, and is sometimes empty.
func randomPairs(random *rand.Rand, n, most int) []network.Pair {
	pairs := make([]network.Pair, random.IntN(most+1))
	for k := range pairs {
		pairs[k] = network.Pair{I: random.Int32N(int32(n)), J: random.Int32N(int32(n))}
	}
	return pairs
}

func TestGraphAgreesWithADenseOne(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		n := random.IntN(12)
		edges, hidden, more := randomPairs(random, n, 3*n), randomPairs(random, n, n), randomPairs(random, n, n)
		d := newDense(n)
		d.set(edges, present)
		d.set(hidden, unknown)
		g, err := network.New(network.NumberedIDs(n), edges, hidden)
		require.NoError(t, err)

		nodes := random.Perm(n)[:random.IntN(n+1)]
		sub, part := g.Subgraph(nodes), newDense(len(nodes))
		for i, from := range nodes {
			require.Equal(t, g.IDs()[from], sub.IDs()[i])
			for j, to := range nodes {
				part[i][j] = d[from][to]
			}
		}
		part.requireSame(t, sub)

		masked, err := g.Hide(more)
		require.NoError(t, err)
		d.requireSame(t, g) // neither Subgraph nor Hide has changed it
		d.set(more, unknown)
		d.requireSame(t, masked)
	}
}

func TestNewRefusesPairsOutsideTheGraph(t *testing.T) {
	for _, outside := range [][]network.Pair{{{I: 0, J: 2}}, {{I: -1, J: 1}}} {
		_, err := network.New(network.NumberedIDs(2), outside, nil)
		assert.True(t, fault.IsInput(err))
		_, err = network.New(network.NumberedIDs(2), nil, outside)
		assert.True(t, fault.IsInput(err))
	}
}

// Package network holds the undirected simple graph that every component
// works on. Each pair of nodes is an edge, a non-edge or unobserved.
package network

import (
	"iter"
	"slices"
	"strconv"

	"github.com/graphonlab/graphonlab/internal/fault"
	"github.com/graphonlab/graphonlab/internal/limits"
)

// Pair is an unordered pair of node indices.
type Pair struct{ I, J int32 }

// Graph is a sparse undirected graph without self-loops. It never changes, so
// goroutines may share it; callers must not write to the slices it returns.
type Graph struct {
	ids        []string
	edges      adjacency
	unobserved adjacency
}

// New returns the graph on nodes with those ids. Direction, repeats and
// self-loops are ignored, and a pair in both lists is unobserved.
func New(ids []string, edges, unobserved []Pair) (*Graph, error) {
	if len(ids) > limits.Nodes {
		return nil, fault.Inputf("%d nodes are more than the limit of %d: fit a part of the network", len(ids), limits.Nodes)
	}
	for _, pairs := range [][]Pair{edges, unobserved} {
		if len(pairs) > 2*limits.Edges {
			return nil, fault.Inputf("%d pairs are more than the limit of %d: fit a part of the network", len(pairs), limits.Edges)
		}
		for _, p := range pairs {
			if min(p.I, p.J) < 0 || int(max(p.I, p.J)) >= len(ids) {
				return nil, fault.Inputf("pair (%d, %d) is outside the graph: node indices run from 0 to %d", p.I, p.J, len(ids)-1)
			}
		}
	}
	hidden := newAdjacency(len(ids), unobserved, adjacency{})
	return &Graph{ids: ids, edges: newAdjacency(len(ids), edges, hidden), unobserved: hidden}, nil
}

// NumberedIDs returns the ids "1" to "n".
func NumberedIDs(n int) []string {
	ids := make([]string, n)
	for i := range ids {
		ids[i] = strconv.Itoa(i + 1)
	}
	return ids
}

// Nodes returns the number of nodes, N.
func (g *Graph) Nodes() int { return len(g.ids) }

// Edges returns the number of edges.
func (g *Graph) Edges() int { return len(g.edges.targets) / 2 }

// IDs returns the nodes' names, by index.
func (g *Graph) IDs() []string { return g.ids }

// Neighbours returns the nodes joined to node i, in increasing order.
func (g *Graph) Neighbours(i int) []int32 { return g.edges.row(i) }

// Degree returns the number of edges at node i.
func (g *Graph) Degree(i int) int { return len(g.edges.row(i)) }

// Unobserved returns the nodes whose tie to node i is unknown, in increasing order.
func (g *Graph) Unobserved(i int) []int32 { return g.unobserved.row(i) }

// UnobservedCount returns the number of unobserved pairs.
func (g *Graph) UnobservedCount() int { return len(g.unobserved.targets) / 2 }

// ObservedCount returns the number of pairs known to be an edge or a non-edge.
func (g *Graph) ObservedCount() int { return g.Nodes()*(g.Nodes()-1)/2 - g.UnobservedCount() }

// Density returns the share of the observed pairs that are edges.
func (g *Graph) Density() float64 { return float64(g.Edges()) / float64(max(g.ObservedCount(), 1)) }

// HasEdge reports whether nodes i and j are known to be joined.
func (g *Graph) HasEdge(i, j int) bool { return g.edges.has(i, j) }

// IsObserved reports whether i and j are two nodes whose tie is known.
func (g *Graph) IsObserved(i, j int) bool { return i != j && !g.unobserved.has(i, j) }

// EdgePairs yields each edge once, in order, with I < J.
func (g *Graph) EdgePairs() iter.Seq[Pair] { return g.edges.pairs() }

// UnobservedPairs yields each unobserved pair once, in order, with I < J.
func (g *Graph) UnobservedPairs() iter.Seq[Pair] { return g.unobserved.pairs() }

// Hide returns the graph with those pairs unobserved as well.
func (g *Graph) Hide(pairs []Pair) (*Graph, error) {
	return New(g.ids, slices.Collect(g.EdgePairs()), slices.AppendSeq(slices.Clone(pairs), g.UnobservedPairs()))
}

// Subgraph returns the graph induced by distinct nodes, which it numbers in
// the order given.
func (g *Graph) Subgraph(nodes []int) *Graph {
	ids := make([]string, len(nodes))
	index := slices.Repeat([]int32{-1}, g.Nodes())
	for to, from := range nodes {
		ids[to], index[from] = g.ids[from], int32(to)
	}
	return &Graph{ids: ids, edges: g.edges.induced(nodes, index), unobserved: g.unobserved.induced(nodes, index)}
}

// Components returns the connected components, largest first, each as
// increasing node indices.
func (g *Graph) Components() [][]int {
	var components [][]int
	seen := make([]bool, g.Nodes())
	for root := range seen {
		if seen[root] {
			continue
		}
		seen[root] = true
		members := []int{root}
		for next := 0; next < len(members); next++ {
			for _, j := range g.Neighbours(members[next]) {
				if !seen[j] {
					seen[j] = true
					members = append(members, int(j))
				}
			}
		}
		slices.Sort(members)
		components = append(components, members)
	}
	slices.SortStableFunc(components, func(a, b []int) int { return len(b) - len(a) })
	return components
}

package network

import (
	"iter"
	"slices"
)

// adjacency is a symmetric relation in compressed rows. The zero value is the
// empty relation on any number of nodes.
type adjacency struct {
	offsets []int32
	targets []int32
}

func newAdjacency(nodes int, pairs []Pair, except adjacency) adjacency {
	if len(pairs) == 0 {
		return adjacency{}
	}
	offsets := make([]int32, nodes+1)
	for _, p := range pairs {
		offsets[p.I+1]++
		offsets[p.J+1]++
	}
	for i := range nodes {
		offsets[i+1] += offsets[i]
	}
	targets := make([]int32, offsets[nodes])
	next := slices.Clone(offsets)
	for _, p := range pairs {
		targets[next[p.I]] = p.J
		next[p.I]++
		targets[next[p.J]] = p.I
		next[p.J]++
	}
	kept := int32(0)
	for i := range nodes {
		row := targets[offsets[i]:offsets[i+1]]
		slices.Sort(row)
		offsets[i] = kept
		for _, j := range slices.Compact(row) {
			if int(j) != i && !except.has(i, int(j)) {
				targets[kept] = j
				kept++
			}
		}
	}
	offsets[nodes] = kept
	return adjacency{offsets, targets[:kept]}
}

func (a adjacency) row(i int) []int32 {
	if a.offsets == nil {
		return nil
	}
	from, to := a.offsets[i], a.offsets[i+1]
	return a.targets[from:to:to]
}

func (a adjacency) has(i, j int) bool {
	_, found := slices.BinarySearch(a.row(i), int32(j))
	return found
}

func (a adjacency) pairs() iter.Seq[Pair] {
	return func(yield func(Pair) bool) {
		for i := range len(a.offsets) - 1 {
			for _, j := range a.row(i) {
				if int(j) > i && !yield(Pair{int32(i), j}) {
					return
				}
			}
		}
	}
}

// induced keeps the given nodes; index holds their new numbers, and -1 for the rest.
func (a adjacency) induced(nodes []int, index []int32) adjacency {
	if a.offsets == nil {
		return a
	}
	most := 0
	for _, i := range nodes {
		most += len(a.row(i))
	}
	sub := adjacency{offsets: make([]int32, 1, len(nodes)+1), targets: make([]int32, 0, most)}
	for _, i := range nodes {
		from := len(sub.targets)
		for _, j := range a.row(i) {
			if index[j] >= 0 {
				sub.targets = append(sub.targets, index[j])
			}
		}
		slices.Sort(sub.targets[from:])
		sub.offsets = append(sub.offsets, int32(len(sub.targets)))
	}
	return sub
}

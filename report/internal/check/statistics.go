package check

import (
	"math"
	"math/bits"

	"github.com/graphonlab/graphonlab/framework/network"
)

// farthest is the longest path that is followed; pairs further apart count as not joined.
const farthest = 50

// Histogram counts how often each whole number occurs.
type Histogram []int

func (h *Histogram) add(value, count int) {
	for len(*h) <= value {
		*h = append(*h, 0)
	}
	(*h)[value] += count
}

// Total returns the number of values.
func (h Histogram) Total() int { return int(h.sum(func(float64) float64 { return 1 })) }

func (h Histogram) sum(f func(value float64) float64) float64 {
	sum := 0.0
	for value, count := range h {
		sum += float64(count) * f(float64(value))
	}
	return sum
}

// mean is NaN for an empty histogram.
func (h Histogram) mean() float64 {
	return h.sum(func(x float64) float64 { return x }) / float64(h.Total())
}

func (h Histogram) deviation() float64 {
	mean := h.mean()
	return math.Sqrt(h.sum(func(x float64) float64 { return (x - mean) * (x - mean) }) / float64(h.Total()))
}

// Statistics describe one network.
type Statistics struct {
	// Degrees counts nodes, and Partners counts edges by the number of
	// neighbours that their ends share.
	Degrees, Partners Histogram
	// Distances counts the shortest paths from a few sources, of the Pairs that there could be.
	Distances Histogram
	Pairs     int
}

// Transitivity returns the share of two-step paths that an edge closes, or NaN if there are none.
func (s Statistics) Transitivity() float64 {
	return s.Partners.sum(func(x float64) float64 { return x }) / s.Degrees.sum(func(d float64) float64 { return d * (d - 1) / 2 })
}

func measure(g *network.Graph, sources []int) Statistics {
	s := Statistics{Partners: sharedPartners(g), Pairs: len(sources) * (g.Nodes() - 1)}
	for i := range g.Nodes() {
		s.Degrees.add(g.Degree(i), 1)
	}
	for from := 0; from < len(sources); from += 64 {
		addDistances(&s.Distances, g, sources[from:min(from+64, len(sources))])
	}
	return s
}

// sharedPartners scans, for each edge, the neighbours of the end that has fewer.
func sharedPartners(g *network.Graph) Histogram {
	var partners Histogram
	beside := make([]uint8, g.Nodes())
	for i := range g.Nodes() {
		neighbours := g.Neighbours(i)
		for _, j := range neighbours {
			beside[j] = 1
		}
		for _, j := range neighbours {
			others := g.Neighbours(int(j))
			if len(others) > len(neighbours) || len(others) == len(neighbours) && int(j) > i {
				continue
			}
			shared := 0
			for _, k := range others {
				shared += int(beside[k])
			}
			partners.add(shared, 1)
		}
		for _, j := range neighbours {
			beside[j] = 0
		}
	}
	return partners
}

// addDistances searches breadth first from up to 64 sources at once, a bit for each.
func addDistances(distances *Histogram, g *network.Graph, sources []int) {
	seen, front, next := make([]uint64, g.Nodes()), make([]uint64, g.Nodes()), make([]uint64, g.Nodes())
	for bit, i := range sources {
		seen[i], front[i] = 1<<bit, 1<<bit
	}
	all := uint64(1)<<len(sources) - 1
	for distance := 1; distance <= farthest; distance++ {
		reached := 0
		for i := range next {
			var arriving uint64
			if seen[i] != all {
				for _, j := range g.Neighbours(i) {
					arriving |= front[j]
				}
			}
			next[i] = arriving &^ seen[i]
			seen[i] |= arriving
			reached += bits.OnesCount64(next[i])
		}
		if reached == 0 {
			return
		}
		distances.add(distance, reached)
		front, next = next, front
	}
}

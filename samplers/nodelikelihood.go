package samplers

import (
	"math"

	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
)

// nodeLikelihood compares two positions for one node, exactly, given the others.
type nodeLikelihood struct {
	graph   *network.Graph
	surface graphon.Surface
	floor   float64
	// Node j's basis is runs[j], starting at function firsts[j].
	firsts []int
	runs   [][]float64
	// totals is Σ_j b(u_j).
	totals []float64
	// current and proposed are the coefficients of w(u,·) and w(u*,·).
	current, proposed, scratch []float64
}

func newNodeLikelihood(g *network.Graph, s graphon.Surface, positions []float64) *nodeLikelihood {
	l := &nodeLikelihood{
		graph: g, surface: s, floor: graphon.Floor(g.Nodes()), firsts: make([]int, len(positions)), runs: make([][]float64, len(positions)),
		totals: make([]float64, s.Size()), current: make([]float64, s.Size()), proposed: make([]float64, s.Size()), scratch: make([]float64, s.Size()),
	}
	for i, u := range positions {
		l.move(i, u)
	}
	return l
}

func (l *nodeLikelihood) move(i int, u float64) {
	for q, value := range l.runs[i] {
		l.totals[l.firsts[i]+q] -= value
	}
	l.firsts[i], l.runs[i] = l.surface.BasisAt(l.runs[i][:0], u)
	for q, value := range l.runs[i] {
		l.totals[l.firsts[i]+q] += value
	}
}

// ratioExceeds reports whether the log-likelihood of node i at proposed, less
// that at u, is above the threshold.
func (l *nodeLikelihood) ratioExceeds(i int, u, proposed, threshold float64) bool {
	l.slice(l.current, u)
	l.slice(l.proposed, proposed)
	// Count every node as a non-neighbour, and correct for those that are not.
	corrections := newLogRatio()
	for _, j := range l.graph.Neighbours(i) {
		w, proposedW := l.probabilities(int(j))
		corrections.times(proposedW*(1-w), w*(1-proposedW))
	}
	leaveOut := func(j int) {
		w, proposedW := l.probabilities(j)
		corrections.times(1-w, 1-proposedW)
	}
	leaveOut(i)
	for _, j := range l.graph.Unobserved(i) {
		leaveOut(int(j))
	}
	threshold -= corrections.value()

	// Most decisions are clear from bounds that cost O(L) rather than O(N).
	lower, upper := l.boundNonEdges()
	if upper <= threshold || lower > threshold {
		return lower > threshold
	}
	nonEdges := newLogRatio()
	for j := range l.firsts {
		w, proposedW := l.probabilities(j)
		nonEdges.times(1-proposedW, 1-w)
	}
	return nonEdges.value() > threshold
}

// boundNonEdges bounds Σ_j log((1−w*_j) / (1−w_j)). Each term is
// log(Σ_q b_q x*_q / Σ_q b_q x_q) with x = 1 − slice, and by Jensen's inequality
// each logarithm lies above Σ_q b_q log x_q and below its tangent at any point.
func (l *nodeLikelihood) boundNonEdges() (lower, upper float64) {
	bounds := func(slice []float64) (below, above float64) {
		for k := range l.surface.Knots {
			from, to := l.surface.Offset(k), l.surface.Offset(k+1)
			nodes, sum := 0.0, 0.0
			for q := from; q < to; q++ {
				w := slice[q]
				nodes, sum = nodes+l.totals[q], sum+l.totals[q]*(1-w)
				below -= l.totals[q] * w * (1 + w/(2*(1-w))) // log(1−w) is above this
			}
			if nodes > 0.5 {
				above += nodes * math.Log(sum/nodes)
			}
		}
		return below - 1e-6, above + 1e-6
	}
	currentBelow, currentAbove := bounds(l.current)
	proposedBelow, proposedAbove := bounds(l.proposed)
	return proposedBelow - currentAbove, proposedAbove - currentBelow
}

func (l *nodeLikelihood) slice(dst []float64, u float64) {
	clear(dst)
	first, values := l.surface.BasisAt(l.scratch[:0], u)
	for p, value := range values {
		for q, coefficient := range l.surface.Coefficients[first+p] {
			dst[q] += value * coefficient
		}
	}
	for q, w := range dst {
		if w < l.floor || w > 1-l.floor {
			dst[q] = min(max(w, l.floor), 1-l.floor)
		}
	}
}

// probabilities returns w(u,u_j) and w(u*,u_j).
func (l *nodeLikelihood) probabilities(j int) (current, proposed float64) {
	first := l.firsts[j]
	for q, value := range l.runs[j] {
		current += value * l.current[first+q]
		proposed += value * l.proposed[first+q]
	}
	return current, proposed
}

// logRatio sums logarithms of ratios as products, and takes a logarithm only
// when a product nears underflow.
type logRatio struct{ above, below, settled float64 }

func newLogRatio() logRatio { return logRatio{above: 1, below: 1} }

func (r *logRatio) times(above, below float64) {
	r.above *= above
	r.below *= below
	if r.above < 1e-250 || r.below < 1e-250 {
		r.settle()
	}
}

func (r *logRatio) settle() { *r = logRatio{1, 1, r.value()} }

func (r *logRatio) value() float64 { return r.settled + math.Log(r.above/r.below) }

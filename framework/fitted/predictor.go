package fitted

import (
	"slices"

	"github.com/graphonlab/graphonlab/framework/graphon"
)

// Predictor gives edge probabilities as E[b(U_i)]ᵀ Γ E[b(U_j)], averaged over
// one or more fits. It needs at most L numbers a node for each.
type Predictor struct{ members []member }

// member is one fit. Node i's E[b(U_i)] is zero but for the run
// loadings[ends[i]:ends[i+1]], which begins at basis function firsts[i].
type member struct {
	weight       float64
	coefficients [][]float64
	firsts, ends []int32
	loadings     []float32
}

// PredictAt returns the predictor w(u_i, u_j) at fixed positions.
func PredictAt(s graphon.Surface, positions []float64) *Predictor {
	return newPredictor(s, len(positions), func(i int, loadings []float64) {
		first, values := s.BasisAt(nil, positions[i])
		copy(loadings[first:], values)
	})
}

// PredictMean returns the predictor of the posterior mean of w(U_i, U_j).
func PredictMean(s graphon.Surface, m *graphon.Marginals) *Predictor {
	points := m.Grid.Midpoints()
	firsts, runs := make([]int, len(points)), make([][]float64, len(points))
	for c, u := range points {
		firsts[c], runs[c] = s.BasisAt(nil, u)
	}
	return newPredictor(s, m.Nodes(), func(i int, loadings []float64) {
		for c, p := range m.Node(i) {
			if p > 0 {
				for q, value := range runs[c] {
					loadings[firsts[c]+q] += float64(p) * value
				}
			}
		}
	})
}

func newPredictor(s graphon.Surface, nodes int, fill func(i int, loadings []float64)) *Predictor {
	const negligible = 1e-6
	m := member{weight: 1, coefficients: s.Coefficients, firsts: make([]int32, nodes), ends: make([]int32, nodes+1)}
	loadings := make([]float64, s.Size())
	for i := range nodes {
		clear(loadings)
		fill(i, loadings)
		from, to := 0, len(loadings)
		for from < to-1 && loadings[from] < negligible {
			from++
		}
		for from < to-1 && loadings[to-1] < negligible {
			to--
		}
		mass := 0.0
		for _, x := range loadings[from:to] {
			mass += x
		}
		for _, x := range loadings[from:to] {
			m.loadings = append(m.loadings, float32(min(max(x/mass, 0), 1))) // a basis may be off by rounding
		}
		m.firsts[i], m.ends[i+1] = int32(from), int32(len(m.loadings))
	}
	return &Predictor{[]member{m}}
}

// Average returns the mean of predictors for the same nodes, under weights that sum to 1.
func Average(predictors []*Predictor, weights []float64) *Predictor {
	mean := &Predictor{}
	for p, predictor := range predictors {
		for _, m := range predictor.members {
			m.weight *= weights[p]
			mean.members = append(mean.members, m)
		}
	}
	return mean
}

// Probability returns the probability of an edge between nodes i and j.
func (p *Predictor) Probability(i, j int) float64 {
	i, j = min(i, j), max(i, j) // the same bits either way round
	sum := 0.0
	for k := range p.members {
		m := &p.members[k]
		for q, x := range m.run(i) {
			sum += m.weight * float64(x) * m.dot(j, m.coefficients[int(m.firsts[i])+q])
		}
	}
	return min(sum, 1)
}

// Row writes node i's probability with each of the first len(dst) nodes to dst.
// It is much faster than a call of [Predictor.Probability] for each.
func (p *Predictor) Row(dst []float64, i int) {
	clear(dst)
	var slice []float64
	for k := range p.members {
		m := &p.members[k]
		slice = m.appendSlice(slice[:0], i)
		for j := range dst {
			dst[j] = min(dst[j]+m.dot(j, slice), 1)
		}
	}
}

func (m *member) run(i int) []float32 { return m.loadings[m.ends[i]:m.ends[i+1]] }

// dot returns E[b(U_j)]ᵀ vector.
func (m *member) dot(j int, vector []float64) float64 {
	run := m.run(j)
	vector = vector[m.firsts[j]:][:len(run)]
	sum := 0.0
	for q, x := range run {
		sum += float64(x) * vector[q]
	}
	return sum
}

// appendSlice appends the weighted Γ E[b(U_i)] to dst.
func (m *member) appendSlice(dst []float64, i int) []float64 {
	dst = slices.Grow(dst, len(m.coefficients))
	for _, row := range m.coefficients {
		dst = append(dst, m.weight*m.dot(i, row))
	}
	return dst
}

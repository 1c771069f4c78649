// Package fitted holds a finished fit: what it found, how to predict from it,
// and how it is stored.
package fitted

import (
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
)

// Result is a fitted model. Its JSON form is the file fit.json.
type Result struct {
	// Format is the version of the stored form; Save sets it.
	Format int    `json:"format"`
	Build  string `json:"build,omitempty"`
	Model  string `json:"model"`
	// K is the chosen number of blocks, none of them empty.
	K int `json:"k"`
	// Settings holds every method setting, resolved, as the flags spell it.
	Settings map[string]string `json:"settings"`
	Seed     uint64            `json:"seed"`
	Input    Input             `json:"input"`
	Warnings []string          `json:"warnings"`

	// LogLikelihood and DF are the paper's ℓ and df at the nodes' positions,
	// over ordered pairs: exact up to 5,000 nodes, and on the grid past that.
	LogLikelihood float64 `json:"log_likelihood"`
	DF            float64 `json:"df"`
	// Criterion names the entry of Criteria that chose this fit. Lower is better.
	Criterion   string             `json:"criterion"`
	Criteria    map[string]float64 `json:"criteria"`
	Candidates  []Candidate        `json:"candidates"`
	Diagnostics Diagnostics        `json:"diagnostics"`
	// Agreement is nil unless the blocks were compared with known groups.
	Agreement *Agreement `json:"agreement,omitempty"`

	Boundaries graphon.Boundaries `json:"boundaries"`
	Knots      []int              `json:"knots"`
	// Basis is nil for hat functions. Otherwise it has a table for each block:
	// the values of its functions at equally spaced points, a row a point.
	Basis        [][][]float64 `json:"basis,omitempty"`
	Coefficients [][]float64   `json:"coefficients"`
	Lambda       [][]float64   `json:"lambda"`
	// Nodes are in the graph's order.
	Nodes []Node `json:"nodes,omitempty"`

	// Graph is the network that was fitted, and Attributes its node table.
	Graph      *network.Graph      `json:"-"`
	Attributes []network.Attribute `json:"-"`
	// Predictor gives the edge probabilities.
	Predictor *Predictor `json:"-"`
}

// Input says what was fitted.
type Input struct {
	// Source is the file's name, and Summary what was done to read it.
	Source     string `json:"source,omitempty"`
	Summary    string `json:"summary,omitempty"`
	Nodes      int    `json:"nodes"`
	Edges      int    `json:"edges"`
	Unobserved int    `json:"unobserved"`
}

// Node is what the fit says of one node.
type Node struct {
	ID string `json:"id"`
	// Block counts from 1.
	Block int `json:"block"`
	// Position lies in [0,1], inside the block.
	Position float64 `json:"position"`
	// Lower and Upper bound a 90% credible interval for the position, given the block.
	Lower float64 `json:"lower"`
	Upper float64 `json:"upper"`
	// Probabilities holds the posterior probability of each block.
	Probabilities []float64 `json:"probabilities"`
}

// Candidate is the best fit found for one K.
type Candidate struct {
	K        int                `json:"k"`
	Criteria map[string]float64 `json:"criteria"`
}

// Diagnostics say how far the search and the chosen chain can be trusted.
type Diagnostics struct {
	// Stop says why the EM algorithm ended, and SearchStop why no larger K was tried.
	Stop       string `json:"stop"`
	SearchStop string `json:"search_stop"`
	Iterations int    `json:"iterations"`
	// Trace follows the criterion named by TraceCriterion along the chosen chain.
	TraceCriterion string       `json:"trace_criterion"`
	Trace          []TracePoint `json:"trace"`
	// Moves lists where the chosen chain came from: a start, then each move taken.
	Moves []string `json:"moves"`
	// Draws is the length of the last E-step. The next two describe it, and
	// are nil for a sampler that makes no draws.
	Draws          int      `json:"draws"`
	AcceptanceRate *float64 `json:"acceptance_rate,omitempty"`
	// EffectiveSampleSize is the median over nodes, for their positions.
	EffectiveSampleSize *float64 `json:"effective_sample_size,omitempty"`
	// Starts is how many were tried at the chosen K. StartAgreement is their mean
	// adjusted Rand index with the chosen blocks or, for one block, their mean
	// absolute correlation with the chosen positions.
	Starts         int     `json:"starts"`
	StartAgreement float64 `json:"start_agreement"`
}

// TracePoint is the criterion's value after an iteration.
type TracePoint struct {
	Iteration int     `json:"iteration"`
	Value     float64 `json:"value"`
}

// Agreement compares the blocks with known groups, on the nodes that have one.
type Agreement struct {
	// Column names the attribute that holds the groups.
	Column string `json:"column"`
	Nodes  int    `json:"nodes"`
	Groups int    `json:"groups"`
	// Accuracy is the share of nodes that agree under the best one-to-one
	// matching of blocks and groups.
	Accuracy float64 `json:"accuracy"`
	ARI      float64 `json:"ari"`
	NMI      float64 `json:"nmi"`
}

// Surface returns the fitted graphon.
func (r *Result) Surface() graphon.Surface {
	layout := graphon.Layout{Boundaries: r.Boundaries, Knots: r.Knots}
	if r.Basis != nil {
		layout.Basis = tabulatedBasis(r.Basis)
	}
	return graphon.Surface{Layout: layout, Coefficients: r.Coefficients}
}

// Positions returns each node's position.
func (r *Result) Positions() []float64 {
	positions := make([]float64, len(r.Nodes))
	for i, node := range r.Nodes {
		positions[i] = node.Position
	}
	return positions
}

// Blocks returns each node's block, counted from 0.
func (r *Result) Blocks() []int {
	blocks := make([]int, len(r.Nodes))
	for i, node := range r.Nodes {
		blocks[i] = node.Block - 1
	}
	return blocks
}

// Package fitpage describes the report of one fit.
package fitpage

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/plot/vg"

	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/seed"
	"github.com/graphonlab/graphonlab/report/internal/chart"
	"github.com/graphonlab/graphonlab/report/internal/check"
	"github.com/graphonlab/graphonlab/report/internal/page"
	"github.com/graphonlab/graphonlab/report/internal/placement"
)

// The data areas of the figures, in points. With their labels, two fill the width of a journal's page.
const (
	square vg.Length = 210
	wide   vg.Length = 250
	low    vg.Length = 150
)

// Coordinate is a column of the node table that places the nodes; NaN is unknown.
type Coordinate struct {
	Name   string
	Values []float64
}

// subject is a fit, with what several figures need of it.
type subject struct {
	*fitted.Result
	graph     *network.Graph
	positions []float64
	blocks    []int
	sizes     []int
	// order lists the nodes by position.
	order []int32
	// smooth is false if every block is constant, so that a place inside one means nothing.
	smooth bool
}

func newSubject(fit *fitted.Result) *subject {
	s := &subject{Result: fit, graph: fit.Graph, positions: fit.Positions(), blocks: fit.Blocks(), sizes: make([]int, fit.K), smooth: slices.Max(fit.Knots) > 1}
	s.order = graphon.Order(s.positions)
	for _, block := range s.blocks {
		s.sizes[block]++
	}
	return s
}

func (s *subject) random(purpose string) *rand.Rand { return seed.New(s.Seed, "report", purpose) }

// Build returns the page of a fit. The coordinates may be nil.
func Build(ctx context.Context, fit *fitted.Result, coordinates []Coordinate, workers int) (page.Page, error) {
	s := newSubject(fit)
	var (
		placed      *placement.Placement
		predictive  *check.Predictive
		calibration *check.Calibration
	)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(workers)
	group.Go(func() (err error) {
		placed, err = placement.ByForces(ctx, s.graph, s.positions, s.random("placement"))
		return err
	})
	group.Go(func() (err error) {
		calibration, err = check.Calibrate(ctx, fit)
		return err
	})
	group.Go(func() (err error) {
		predictive, err = check.Simulate(ctx, fit, workers)
		return err
	})
	if err := group.Wait(); err != nil {
		return page.Page{}, err
	}
	checks, verdict := s.checkSection(predictive, calibration)
	title := "Network"
	if fit.Input.Source != "" {
		title = filepath.Base(fit.Input.Source)
	}
	return page.Page{
		Kind:     "graphonlab fit",
		Title:    title,
		Summary:  append(s.summary(), verdict),
		Warnings: fit.Warnings,
		Sections: []page.Section{
			{Title: "The fit", Figures: slices.Concat(
				[]page.Figure{s.graphonFigure(), s.adjacencyFigure(), s.networkFigure(placed, wide)},
				s.coordinateFigures(coordinates),
				[]page.Figure{s.marginalFigure()},
				s.intervalFigures(),
			)},
			{Title: "Blocks", Figures: append(s.membershipFigures(), s.labelFigures()...), Tables: []page.Table{s.blockTable()}},
			checks,
			s.searchSection(),
			s.nodeSection(),
			s.settingsSection(),
		},
		Footer: fmt.Sprintf("Fitted by graphonlab, build %s, with seed %d. This page needs no other file and no connection.", cmp.Or(fit.Build, "unknown"), fit.Seed),
	}, nil
}

// blockKeys returns the legend of the blocks, if there are several.
func (s *subject) blockKeys() []chart.Key {
	var keys []chart.Key
	for k := 0; k < s.K && s.K > 1; k++ {
		keys = append(keys, chart.Key{Label: fmt.Sprint("block ", k+1), Mark: chart.Category(k)})
	}
	return keys
}

// evenSample returns at most that many nodes, evenly spaced in the fitted order, with their ranks from 1.
func (s *subject) evenSample(most int) (nodes []int, ranks []float64) {
	size := min(most, len(s.order))
	for n := range size {
		rank := (2*n + 1) * len(s.order) / (2 * size)
		nodes, ranks = append(nodes, int(s.order[rank])), append(ranks, float64(rank+1))
	}
	return nodes, ranks
}

// blockEdges returns where the blocks begin and end when the nodes stand at ranks from 1.
func (s *subject) blockEdges() []float64 {
	edges := []float64{0.5}
	for k, size := range s.sizes {
		edges = append(edges, edges[k]+float64(size))
	}
	return edges
}

// rankAxis has the nodes in fitted order.
func (s *subject) rankAxis() chart.Axis {
	return chart.Axis{Label: "nodes in fitted order", Min: 0.5, Max: float64(len(s.order)) + 0.5, Whole: true}
}

func gather[T, U any](items []T, value func(T) U) []U {
	values := make([]U, len(items))
	for i, item := range items {
		values[i] = value(item)
	}
	return values
}

package report_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/report"
)

func ExampleWriteFit() {
	// A fit comes from the estimator or from fitted.Open. This one is written out: a path of three nodes.
	graph, err := network.New([]string{"a", "b", "c"}, []network.Pair{{I: 0, J: 1}, {I: 1, J: 2}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fit := &fitted.Result{Model: "sbm", Graph: graph}
	fit.SetSurface(graphon.Surface{Layout: graphon.Layout{Boundaries: graphon.Boundaries{0, 1}, Knots: []int{1}}, Coefficients: [][]float64{{2.0 / 3}}})
	for _, id := range graph.IDs() {
		fit.Nodes = append(fit.Nodes, fitted.Node{ID: id, Block: 1, Position: 0.5, Upper: 1})
	}
	fit.Predictor = fitted.PredictAt(fit.Surface(), fit.Positions())

	dir, err := os.MkdirTemp("", "report")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := report.WriteFit(context.Background(), dir, fit, report.Options{Format: "pdf"}); err != nil {
		log.Print(err)
	}
	figures, _ := filepath.Glob(filepath.Join(dir, "figures", "*.pdf"))
	for _, figure := range figures {
		fmt.Println(filepath.Base(figure))
	}
	// Output:
	// adjacency.pdf
	// calibration.pdf
	// checks.pdf
	// graphon.pdf
	// marginal.pdf
	// network.pdf
}

package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const graphToolName = "graph-tool"

//go:embed graphtool.py
var graphToolScript string

// graphToolFit is what the script writes.
type graphToolFit struct {
	// Usage is that of the one minimisation, and Blocks the number that it found.
	Usage  usage `json:"usage"`
	Blocks int   `json:"blocks"`
	// Estimates and Partitions are the answers of which the best is reported.
	Estimates  [][]float64 `json:"estimates"`
	Partitions [][]int     `json:"partitions"`
}

func (h *harness) findGraphTool(ctx context.Context) {
	if h.python == "none" {
		return
	}
	version, err := exec.CommandContext(ctx, h.python, "-c", "import graph_tool; print(graph_tool.__version__)").Output()
	if err != nil {
		fmt.Fprintf(h.progress, "graph-tool is left out, because %s cannot import it (%v): install it (python3-graph-tool on Debian), or name its interpreter with -python\n", h.python, err)
		return
	}
	h.graphTool = strings.TrimSpace(string(version))
}

func (h *harness) fitGraphTool(ctx context.Context, net *simulated) (score, error) {
	script, pairs, answer := filepath.Join(h.scratch, "minimise.py"), filepath.Join(h.scratch, "pairs.csv"), filepath.Join(h.scratch, "answer.json")
	if err := os.WriteFile(script, []byte(graphToolScript), 0o644); err != nil {
		return score{}, err
	}
	if err := writePairs(pairs, net.pairs); err != nil {
		return score{}, err
	}
	// The script measures itself, but only under measure is its peak memory its own.
	_, err := measure(ctx, h.python, script, net.edgesFile, pairs, answer,
		strconv.Itoa(net.Graph.Nodes()), strconv.Itoa(h.draws), strconv.FormatUint(net.seed, 10))
	if err != nil {
		return score{}, err
	}
	text, err := os.ReadFile(answer)
	if err != nil {
		return score{}, err
	}
	var fit graphToolFit
	if err := json.Unmarshal(text, &fit); err != nil {
		return score{}, fmt.Errorf("cannot read graph-tool's answer: %w", err)
	}
	return fit.best(net), nil
}

// best lets the truth choose among graph-tool's answers, as no user could.
func (fit graphToolFit) best(net *simulated) score {
	best := score{usage: fit.Usage, rmse: math.Inf(1), k: float64(fit.Blocks)}
	for _, estimate := range fit.Estimates {
		best.rmse = min(best.rmse, net.rmse(estimate))
	}
	agreements := []float64{math.Inf(-1)}
	for _, partition := range fit.Partitions {
		agreements = append(agreements, net.ari(partition))
	}
	best.ari = slices.Max(agreements)
	return best
}

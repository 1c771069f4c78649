package cli

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/graphonlab/graphonlab/framework/fitted"
)

// printFit writes the summary that `fit` ends with.
func printFit(w io.Writer, r *fitted.Result, dir string) error {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintf(out, "%s with K = %d on %d nodes and %d edges\n", r.Model, r.K, r.Input.Nodes, r.Input.Edges)
	fmt.Fprintf(out, "log-likelihood %.1f, df %.1f; %s after %d iterations\n", r.LogLikelihood, r.DF, r.Diagnostics.Stop, r.Diagnostics.Iterations)

	other := "aic-bic"
	if r.Criterion == other {
		other = "evidence"
	}
	fmt.Fprintf(out, "\nK\t%s\t%s\t\n", r.Criterion, other)
	for _, c := range r.Candidates {
		mark := ""
		if c.K == r.K && len(r.Candidates) > 1 {
			mark = "  <- chosen"
		}
		fmt.Fprintf(out, "%d\t%.1f\t%.1f\t%s\n", c.K, c.Criteria[r.Criterion], c.Criteria[other], mark)
	}

	type totals struct{ nodes, ends, inside float64 }
	blocks := make([]totals, r.K)
	for i, node := range r.Nodes {
		block := &blocks[node.Block-1]
		block.nodes++
		for _, j := range r.Graph.Neighbours(i) {
			if block.ends++; r.Nodes[j].Block == node.Block {
				block.inside++
			}
		}
	}
	fmt.Fprintf(out, "\nblock\tnodes\tknots\tmean degree\tof it inside\t\n")
	for k, block := range blocks {
		fmt.Fprintf(out, "%d\t%.0f\t%d\t%.1f\t%.1f\t\n", k+1, block.nodes, r.Knots[k], block.ends/block.nodes, block.inside/block.nodes)
	}

	if a := r.Agreement; a != nil {
		fmt.Fprintf(out, "\nagreement with %q (%d groups, %d nodes): %.1f%% matched, ARI %.3f, NMI %.3f\n", a.Column, a.Groups, a.Nodes, 100*a.Accuracy, a.ARI, a.NMI)
	}
	fmt.Fprintf(out, "\nwritten to %s\n", dir)
	return out.Flush()
}

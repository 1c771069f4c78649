package main

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"sort"

	"github.com/graphonlab/graphonlab"
	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/framework/network/netfile"
	"github.com/graphonlab/graphonlab/internal/seed"
)

// linksCase removes a tenth of each network's edges, and ranks them among all
// absent pairs. graph-tool's AUC is a stated baseline, which is not run here: its
// nested, degree-corrected model, averaged over its posterior, on one other split.
func linksCase(ctx context.Context, h *harness, out *report) error {
	if h.data == "" {
		fmt.Fprintln(h.progress, "leaving out links: give -data, the folder with the published networks")
		return nil
	}
	networks := []struct {
		name, file string
		options    netfile.Options
		graphTool  float64
	}{
		{"alliances", "alliances_strong_post_adjMat_2016.csv", netfile.Options{LargestComponent: true, Drop: []string{"Bosnia and Herzegovina", "Syria"}}, 0.997},
		{"brain", "Coactivation_matrix.mat", netfile.Options{Variable: "Coactivation_matrix"}, 0.920},
		{"blogs", "polblogs.gml", netfile.Options{LargestComponent: true}, 0.954},
	}
	splits, ours, theirs := cmp.Or(h.networks, 3), 0.0, 0.0
	for _, n := range networks {
		read, err := netfile.Read(ctx, filepath.Join(h.data, n.file), n.options)
		if err != nil {
			return err
		}
		mean := 0.0
		for split := range uint64(splits) {
			auc, err := heldOutAUC(ctx, read.Graph, seed.New(h.seed+split, n.name))
			if err != nil {
				return err
			}
			fmt.Fprintf(h.progress, "%s: split %d of %d has AUC %.4f\n", n.name, split+1, splits, auc)
			mean += auc / float64(splits)
		}
		out.links = append(out.links, []string{n.name, fmt.Sprint(splits), fixed(mean, 4), fixed(n.graphTool, 3)})
		ours, theirs = ours+mean, theirs+n.graphTool
	}
	out.links = append(out.links, []string{"mean", "", fixed(ours/3, 4), fixed(theirs/3, 3)})
	out.addTarget("link prediction: our mean AUC less graph-tool's", (ours-theirs)/3, "at least 0", ours >= theirs)
	return nil
}

func heldOutAUC(ctx context.Context, whole *network.Graph, rng *rand.Rand) (float64, error) {
	edges := slices.Collect(whole.EdgePairs())
	rng.Shuffle(len(edges), func(a, b int) { edges[a], edges[b] = edges[b], edges[a] })
	removed := edges[:len(edges)/10]
	rest, err := network.New(whole.IDs(), edges[len(removed):], nil)
	if err != nil {
		return 0, err
	}
	fit, err := graphonlab.Fit(ctx, rest, graphonlab.Settings{Preset: "predict"}, rng.Uint64())
	if err != nil {
		return 0, err
	}
	return rankAUC(fit.Predictor, whole, removed), nil
}

// rankAUC is the chance that a removed edge outranks a pair that never was one; a tie counts a half.
func rankAUC(predictor *fitted.Predictor, whole *network.Graph, removed []network.Pair) float64 {
	var absent []float64
	for i := range whole.Nodes() {
		for j := range i {
			if !whole.HasEdge(i, j) {
				absent = append(absent, predictor.Probability(i, j))
			}
		}
	}
	slices.Sort(absent)
	ranks := 0
	for _, pair := range removed {
		p := predictor.Probability(int(pair.I), int(pair.J))
		ranks += sort.SearchFloat64s(absent, p) + sort.Search(len(absent), func(n int) bool { return absent[n] > p })
	}
	return float64(ranks) / 2 / float64(len(removed)) / float64(len(absent))
}

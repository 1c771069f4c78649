package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strconv"
)

// setting is a kind of network, and how to fit it.
type setting struct {
	scenario  string
	nodes     int
	degree    int // 0 leaves the scenario's own
	networks  int
	flags     string // of graphonlab fit
	graphTool bool   // whether to run it too
}

func (s setting) String() string {
	text := fmt.Sprintf("%s, %s nodes", s.scenario, grouped(s.nodes))
	if s.degree > 0 {
		text += ", mean degree " + strconv.Itoa(s.degree)
	}
	return text
}

// score is what one program cost and achieved. What was not measured is NaN.
type score struct {
	usage
	rmse, ari, k float64
}

// compare fits a setting's networks, adds a row for each program, and returns
// their means.
func (h *harness) compare(ctx context.Context, s setting, out *report) (ours, theirs score, err error) {
	s.networks = cmp.Or(h.networks, s.networks)
	var ourScores, theirScores []score
	edges := 0.0
	for i := range s.networks {
		fmt.Fprintf(h.progress, "%s: network %d of %d\n", s, i+1, s.networks)
		net, err := h.simulate(ctx, s, h.seed+uint64(i))
		if err != nil {
			return ours, theirs, err
		}
		edges += float64(net.Graph.Edges()) / float64(s.networks)
		one, err := h.fitGraphonlab(ctx, net, s.flags)
		if err != nil {
			return ours, theirs, err
		}
		ourScores = append(ourScores, one)
		if s.graphTool && h.graphTool != "" {
			if one, err = h.fitGraphTool(ctx, net); err != nil {
				return ours, theirs, err
			}
			theirScores = append(theirScores, one)
		}
	}
	ours, theirs = summarise(ourScores), summarise(theirScores)
	out.rows = append(out.rows, row{s, "graphonlab fit", edges, ours})
	if len(theirScores) > 0 {
		s.flags = ""
		out.rows = append(out.rows, row{s, graphToolName, edges, theirs})
	}
	return ours, theirs, nil
}

// summarise takes the largest peak memory and the mean of the rest. Of no
// scores, all are NaN.
func summarise(scores []score) score {
	mean := func(field func(score) float64) float64 {
		sum := 0.0
		for _, s := range scores {
			sum += field(s)
		}
		return sum / float64(len(scores))
	}
	peak := math.NaN()
	for i, s := range scores {
		if i == 0 || s.PeakMiB > peak {
			peak = s.PeakMiB
		}
	}
	return score{
		usage: usage{CPU: mean(func(s score) float64 { return s.CPU }), Wall: mean(func(s score) float64 { return s.Wall }), PeakMiB: peak},
		rmse:  mean(func(s score) float64 { return s.rmse }),
		ari:   mean(func(s score) float64 { return s.ari }),
		k:     mean(func(s score) float64 { return s.k }),
	}
}

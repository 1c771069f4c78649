// Package netfile reads networks from files.
package netfile

import (
	"context"
	"encoding/csv"
	"os"
	"slices"
	"strings"

	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/fault"
)

// Read reads the network at path; "-" is standard input.
func Read(_ context.Context, path string, opts Options) (*Network, error) {
	rows, err := readRows(path)
	if err != nil {
		return nil, err
	}
	var ids []string
	var table [][]string
	if opts.Nodes != "" {
		if table, err = readRows(opts.Nodes); err != nil {
			return nil, err
		}
		for _, row := range table[1:] {
			ids = append(ids, row[0])
		}
	}
	for _, row := range rows[1:] {
		ids = append(ids, row[:2]...)
	}
	slices.SortFunc(ids, func(a, b string) int {
		if len(a) != len(b) {
			return len(a) - len(b)
		}
		return strings.Compare(a, b)
	})
	ids = slices.Compact(ids)
	index := indexOf(ids)
	var edges []network.Pair
	for _, row := range rows[1:] {
		edges = append(edges, network.Pair{I: index[row[0]], J: index[row[1]]})
	}
	n := &Network{Format: "edgelist", name: path}
	for c := 1; table != nil && c < len(table[0]); c++ {
		values := make([]string, len(ids))
		for _, row := range table[1:] {
			values[index[row[0]]] = row[c]
		}
		n.Attributes = append(n.Attributes, network.Attribute{Name: table[0][c], Values: values})
	}
	n.Graph, err = network.New(ids, edges, nil)
	return n, err
}

// ReadPairs reads a list of pairs of g's nodes.
func ReadPairs(_ context.Context, path string, g *network.Graph, _ Options) ([]network.Pair, error) {
	rows, err := readRows(path)
	if err != nil {
		return nil, err
	}
	index := indexOf(g.IDs())
	var pairs []network.Pair
	for _, row := range rows[1:] {
		pairs = append(pairs, network.Pair{I: index[row[0]], J: index[row[1]]})
	}
	return pairs, nil
}

func indexOf(ids []string) map[string]int32 {
	index := map[string]int32{}
	for i, id := range ids {
		index[id] = int32(i)
	}
	return index
}

func readRows(path string) ([][]string, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, fault.Input(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil || len(rows) == 0 || len(rows[0]) < 2 {
		return nil, fault.Inputf("%s is not a CSV table", path)
	}
	return rows, nil
}

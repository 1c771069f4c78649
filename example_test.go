package graphonlab_test

import (
	"context"
	"fmt"
	"log"

	"github.com/graphonlab/graphonlab"
	"github.com/graphonlab/graphonlab/framework/network/netfile"
)

func Example() {
	ctx := context.Background()
	read, err := netfile.Read(ctx, "testdata/edges.csv", netfile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fit, err := graphonlab.Fit(ctx, read.Graph, graphonlab.Settings{}, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(fit.Nodes), "nodes in", fit.K, "blocks")
	// Output: 60 nodes in 2 blocks
}

package network_test

import (
	"fmt"
	"log"

	"github.com/graphonlab/graphonlab/framework/network"
)

func ExampleNew() {
	ids := []string{"Ann", "Bob", "Cy", "Dee"}
	edges := []network.Pair{{I: 0, J: 1}, {I: 1, J: 0}, {I: 1, J: 2}}
	unobserved := []network.Pair{{I: 2, J: 3}}
	g, err := network.New(ids, edges, unobserved)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Edges(), "edges among", g.ObservedCount(), "observed pairs")
	fmt.Println("Bob's neighbours:", g.Neighbours(1))
	fmt.Println("components:", g.Components())
	// Output:
	// 2 edges among 5 observed pairs
	// Bob's neighbours: [0 2]
	// components: [[0 1 2] [3]]
}

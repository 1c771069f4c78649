package fitted_test

import (
	"context"
	"fmt"
	"log"

	"github.com/graphonlab/graphonlab/framework/fitted"
)

func ExampleOpen() {
	fit, err := fitted.Open("testdata/format1") // a folder that `graphonlab fit --out` wrote
	if err != nil {
		log.Fatal(err)
	}
	links, err := fit.Top(context.Background(), 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(fit.Model, "with K =", fit.K)
	fmt.Printf("likeliest absent edge: %s to %s, %.2f\n", fit.Nodes[links[0].I].ID, fit.Nodes[links[0].J].ID, links[0].Probability)
	// Output:
	// sbsgm with K = 2
	// likeliest absent edge: 10 to 21, 0.87
}

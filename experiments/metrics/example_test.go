package metrics_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/graphonlab/graphonlab/experiments/metrics"
	"github.com/graphonlab/graphonlab/experiments/scenarios"
	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/models/baselines"
)

func Example() {
	registry, err := framework.Registry{}.With(metrics.Plugins()...)
	if err != nil {
		log.Fatal(err)
	}
	data := &scenarios.Dataset{K: 2, Blocks: []int{0, 0, 1, 1}}
	estimate := &baselines.Estimate{K: 3, Blocks: []int{2, 2, 0, 1}}
	for _, name := range []string{"nmi", "auc"} {
		metric, _, err := metrics.Kind.Build(registry, framework.Choice{Name: name})
		if err != nil {
			log.Fatal(err)
		}
		switch value, applies, err := metric.Measure(context.Background(), data, estimate, rand.New(rand.NewPCG(1, 2))); {
		case err != nil:
			log.Fatal(err)
		case applies:
			fmt.Printf("%s = %.2f\n", name, value)
		default:
			fmt.Println(name, "does not apply")
		}
	}
	// Output:
	// nmi = 0.80
	// auc does not apply
}

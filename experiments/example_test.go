package experiments_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/graphonlab/graphonlab/cli/builtin"
	"github.com/graphonlab/graphonlab/experiments"
)

func Example() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "study")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()

	study, err := experiments.Load(ctx, builtin.Registry(), "testdata/example.toml", experiments.LoadOptions{Set: []string{"replicates=3"}})
	if err != nil {
		log.Fatal(err)
	}
	var tables strings.Builder
	if err := study.Run(ctx, dir, experiments.RunOptions{Output: experiments.Output{Results: &tables}}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Join(strings.Split(tables.String(), "\n")[:8], "\n"))
	// Output:
	// Study example: 6 of 6 tasks done, from seed 1.
	//
	// Means over the replicates
	//
	// scenario              method       ari       k   done
	// -------------------   --------   -----   -----   ----
	// planted (nodes=100)   spectral   1 (0)   3 (0)    3/3
	// planted (nodes=200)   spectral   1 (0)   3 (0)    3/3
}

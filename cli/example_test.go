package cli_test

import (
	"github.com/graphonlab/graphonlab/cli"
	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/solvers"
)

// The whole program, with `--penalty diff3` added.
func ExampleMain() {
	cli.Main(framework.Penalties.Plugin("diff3", "third differences", func(*framework.Options) framework.Penalty {
		return solvers.Differences(3)
	}))
}

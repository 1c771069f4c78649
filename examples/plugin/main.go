// Plugin is the whole graphonlab program with four components of its own: a
// sampler, a penalty, a criterion and a model. Try
//
//	go run . list
//	go run . run study.toml
package main

import "github.com/graphonlab/graphonlab/cli"

func main() {
	cli.Main(slicePlugin(), tensionPlugin(), hannanQuinnPlugin(), bernsteinPlugin())
}

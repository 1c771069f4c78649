// Graphonlab fits and compares latent-position network models.
package main

import "github.com/graphonlab/graphonlab/cli"

func main() { cli.Main() }

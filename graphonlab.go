// Package graphonlab fits latent-position network models with the built-in
// components. Package netfile reads a network, package fitted describes the
// result, and package framework is the place to start for components of your own.
package graphonlab

import (
	"context"

	"github.com/graphonlab/graphonlab/cli/builtin"
	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/selection"
)

// Settings describe a method as the flags of `graphonlab fit` do. The zero value
// fits the SBSGM, and chooses the number of blocks.
type Settings = selection.Settings

// Fit fits the network on every core, as `graphonlab fit --seed seed` does.
// [selection.Plan] gives more control.
func Fit(ctx context.Context, g *network.Graph, settings Settings, seed uint64) (*fitted.Result, error) {
	plan, err := selection.NewPlan(builtin.Registry(), settings)
	if err != nil {
		return nil, err
	}
	return plan.Fit(ctx, g, selection.Run{Seed: seed})
}

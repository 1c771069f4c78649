package scenarios

import (
	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
)

// paperPlugins are the synthetic networks of Sischka and Kauermann.
func paperPlugins() []framework.Plugin {
	return []framework.Plugin{
		fixed("assortative", "the paper's three assortative blocks, with smooth differences inside each",
			graphon.Boundaries{0, 0.25, 0.65, 1}, func(k, l int, s, t float64) float64 {
				height := [3][3]float64{{0.35, 0.08, 0.035}, {1: 0.2, 2: 0.084}, {2: 0.3}}[k][l]
				if k == l {
					return height * (s*t + (1-s)*(1-t))
				}
				return height * s * t
			}),
		smooth("core-periphery", "the paper's core and periphery: one block, 0.25st",
			func(s, t float64) float64 { return 0.25 * s * t }),
		fixed("preferences", "the paper's two blocks whose nodes trade ties inside for ties across",
			graphon.EqualBoundaries(2), func(k, l int, s, t float64) float64 {
				if k == l {
					return 0.25 * s * t
				}
				return 0.25 * (1 - s) * (1 - t)
			}),
	}
}

// fixed describes a scenario that has only the common options.
func fixed(name, doc string, boundaries graphon.Boundaries, w func(k, l int, s, t float64) float64) framework.Plugin {
	return Kind.Plugin(name, doc, func(o *framework.Options) Scenario { return Simulated(o, boundaries, w) })
}

// smooth is [fixed] for one block.
func smooth(name, doc string, w func(s, t float64) float64) framework.Plugin {
	return fixed(name, doc, graphon.EqualBoundaries(1), func(_, _ int, s, t float64) float64 { return w(s, t) })
}

package scenarios

import (
	"math"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
)

// curvedPlugins are surfaces that, unlike the paper's, are not bilinear in a block.
func curvedPlugins() []framework.Plugin {
	return []framework.Plugin{
		smooth("diagonal", "one block, with its mass along the diagonal",
			func(s, t float64) float64 { return 0.02 + 0.35*math.Exp(-square(s-t)/0.045) }),
		smooth("curved-core", "one block, with a core that rises steeply",
			func(s, t float64) float64 { return 0.02 + 0.45*square(s*t) + 0.1*square(math.Sin(math.Pi*(s+t)/4)) }),
		fixed("curved-pair", "two curved blocks: a diagonal band, and a core", graphon.Boundaries{0, 0.45, 1}, curvedPair),
		fixed("curved-trio", "three curved blocks: a broad band, a core, and a sharp ridge", graphon.Boundaries{0, 0.3, 0.6, 1}, curvedTrio),
	}
}

func curvedPair(k, l int, s, t float64) float64 {
	switch {
	case k != l:
		return 0.01 + 0.06*square(math.Sin(math.Pi*s/2)*t)
	case k == 0:
		return 0.05 + 0.3*math.Exp(-square(s-t)/0.18)
	default:
		return 0.04 + 0.35*s*t*math.Sqrt(s*t)
	}
}

func curvedTrio(k, l int, s, t float64) float64 {
	switch {
	case k != l:
		return 0.01 + 0.05*square(s*t)
	case k == 0:
		return 0.2 + 0.15*math.Cos(math.Pi*(s-t))
	case k == 1:
		return 0.1 + 0.35*math.Sqrt(s*t)*(s+t)/2
	default:
		return 0.08 + 0.3*math.Exp(-3*math.Abs(s-t))
	}
}

func square(x float64) float64 { return x * x }

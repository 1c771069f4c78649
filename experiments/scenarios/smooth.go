package scenarios

import (
	"math"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
)

// smoothPlugins are the one-block graphons that estimators are commonly tried on.
func smoothPlugins() []framework.Plugin {
	return []framework.Plugin{
		Kind.Plugin("latent-distance", "nodes on a line, with log odds that fall with their distance", latentDistance),
		smooth("product", "one block: st", func(s, t float64) float64 { return s * t }),
		smooth("additive", "one block: (s+t)/2", func(s, t float64) float64 { return (s + t) / 2 }),
		smooth("exponential", "one block: exp(−s^0.7 − t^0.7)",
			func(s, t float64) float64 { return math.Exp(-math.Pow(s, 0.7) - math.Pow(t, 0.7)) }),
		smooth("polynomial", "one block: (s² + t² + √s + √t)/4",
			func(s, t float64) float64 { return (s*s + t*t + math.Sqrt(s) + math.Sqrt(t)) / 4 }),
		smooth("logistic", "one block: 1/(1 + exp(−10(s² + t²)))", func(s, t float64) float64 { return logistic(10 * (s*s + t*t)) }),
		smooth("log-max", "one block: log(1 + max(s,t)/2)", func(s, t float64) float64 { return math.Log1p(max(s, t) / 2) }),
		smooth("difference", "one block: |s−t|", func(s, t float64) float64 { return math.Abs(s - t) }),
		smooth("waves", "one block: (1 + sin(5π(s+t−1) + 1))/2",
			func(s, t float64) float64 { return (1 + math.Sin(5*math.Pi*(s+t-1)+1)) / 2 }),
		smooth("ripple", "one block: 0.15 + r·cos(1/r)/3, with r = s² + t²", func(s, t float64) float64 {
			r := max(s*s+t*t, 1e-100) // the limit at the origin
			return 0.15 + r*math.Cos(1/r)/3
		}),
	}
}

func latentDistance(o *framework.Options) Scenario {
	intercept := o.Float("intercept", 0, -30, 30, "the log odds of an edge at distance 0")
	decay := o.Float("decay", 8, 0, 100, "how far the log odds fall from distance 0 to distance 1")
	return Simulated(o, graphon.EqualBoundaries(1), func(_, _ int, s, t float64) float64 { return logistic(intercept - decay*math.Abs(s-t)) })
}

func logistic(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

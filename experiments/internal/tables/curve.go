package tables

import (
	"cmp"
	"slices"

	"github.com/graphonlab/graphonlab/experiments/internal/store"
)

// curve is a criterion by K, over the replicates.
type curve struct {
	criterion string
	// points are in order of K.
	points []curvePoint
}

type curvePoint struct {
	k int
	moments
}

func (g *group) curve(criterion string) *curve {
	for _, c := range g.curves {
		if c.criterion == criterion {
			return c
		}
	}
	return nil
}

func (g *group) addCurve(criterion string, values []store.KValue) {
	if len(values) == 0 {
		return
	}
	c := g.curve(criterion)
	if c == nil {
		c = &curve{criterion, make([]curvePoint, 0, len(values))}
		g.curves = append(g.curves, c)
	}
	for _, value := range values {
		i, found := slices.BinarySearchFunc(c.points, value.K, func(p curvePoint, k int) int { return cmp.Compare(p.k, k) })
		if !found {
			c.points = slices.Insert(c.points, i, curvePoint{k: value.K})
		}
		c.points[i].add(value.Value)
	}
}

// common returns the points that all the replicates tried: means over different
// networks could not be compared.
func (c *curve) common(replicates int) []curvePoint {
	return slices.DeleteFunc(slices.Clone(c.points), func(p curvePoint) bool { return p.n < replicates })
}

package framework

import "math"

// Stop is the reason that a stage ended.
type Stop string

// The reasons for stopping.
const (
	Converged      Stop = "converged"
	IterationLimit Stop = "iteration limit"
)

// convergence watches the scores of one stage.
type convergence struct {
	stage      Stage
	seen, calm int
	last, best float64
}

func (c *convergence) converged(score float64) bool {
	still := score >= c.best-c.stage.Tolerance
	if c.stage.RelativeTolerance > 0 {
		still = math.Abs(score-c.last) < c.stage.RelativeTolerance*math.Abs(c.last)
	}
	if c.calm++; c.seen == 0 || !still {
		c.calm = 0
	}
	if c.seen == 0 || score < c.best {
		c.best = score
	}
	c.seen, c.last = c.seen+1, score
	return c.calm >= 2
}

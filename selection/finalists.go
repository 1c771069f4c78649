package selection

import (
	"context"
	"fmt"
	"math"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/internal/parallel"
	"github.com/graphonlab/graphonlab/internal/seed"
)

// finalist is the finished fit of one K.
type finalist struct {
	chain
	criteria map[string]float64
	polished bool
}

// choose finishes the best fit of each K, and returns them with the index of the
// best. Only the leader and its close rivals get their knots chosen and the long last run.
func (s *search) choose(ctx context.Context) ([]finalist, int, error) {
	var finalists []finalist
	for _, c := range s.candidates() {
		finalists = append(finalists, finalist{chain: c})
	}
	if len(finalists) > 1 {
		if err := s.settle(ctx, finalists, 0); err != nil {
			return nil, 0, err
		}
	}
	for refined := false; ; {
		n := s.nextToPolish(finalists)
		leader := finalists[n].chain
		if finalists[n].polished {
			return finalists, n, nil
		}
		s.report(fmt.Sprintf("finishing K = %d", leader.blocks()))
		var err error
		if !refined {
			if leader, err = s.chooseKnots(ctx, leader); err != nil {
				return nil, 0, err
			}
		}
		gained := leader.intervals() > finalists[n].intervals()
		if finalists[n], err = s.finish(ctx, leader, s.schedule.polish); err != nil {
			return nil, 0, err
		}
		finalists[n].polished = true
		if gained {
			// The other K get as many knots, or the leader would win by those alone.
			if err := s.settle(ctx, finalists, leader.intervals()); err != nil {
				return nil, 0, err
			}
			refined = true
		}
	}
}

// nextToPolish returns the finalist that would lead if polishing gained it the usual
// few units. If that one is polished already, it has won.
func (s *search) nextToPolish(finalists []finalist) int {
	const usualGain = 12
	hope := func(f finalist) float64 {
		value := f.criteria[nameOf(s.plan.settings.Criterion)]
		if !f.polished {
			value -= usualGain
		}
		return value
	}
	lowest := 0
	for n, f := range finalists {
		if hope(f) < hope(finalists[lowest]) {
			lowest = n
		}
	}
	return lowest
}

// settle scores the finalists that are not polished, in place. If intervals is
// positive, it first gives them that many knot intervals.
func (s *search) settle(ctx context.Context, finalists []finalist, intervals int) error {
	generator := s.generators()
	settled, err := parallel.Map(ctx, s.run.Workers, len(finalists), func(ctx context.Context, n int) (f finalist, err error) {
		c := finalists[n].chain
		if finalists[n].polished {
			return finalists[n], nil
		}
		if intervals > 0 {
			if c, err = c.reknot(ctx, intervals, generator(n), s.schedule.reknot); err != nil {
				return f, err
			}
		}
		f, err = s.finish(ctx, c, s.schedule.settle)
		f.chain = c // the marginals of every K would fill the memory
		return f, err
	})
	copy(finalists, settled)
	return err
}

func (s *search) finish(ctx context.Context, c chain, stages []framework.Stage) (finalist, error) {
	fit, err := c.fit.Method.Resume(ctx, c.fit, seed.New(s.run.Seed, "finish", fmt.Sprint(c.blocks())), stages...)
	if err != nil {
		return finalist{}, err
	}
	fit.Stop = c.fit.Stop // these stages have a set length
	f := finalist{chain: chain{fit: fit, history: c.history}, criteria: map[string]float64{}}
	for name, criterion := range s.criteria {
		// Every K gets the same generator, and so the same folds.
		score, err := criterion.Score(ctx, fit, seed.New(s.run.Seed, "criterion", name))
		if err != nil {
			return finalist{}, fmt.Errorf("criterion %s: %w", name, err)
		}
		if math.IsNaN(score) || math.IsInf(score, 0) {
			return finalist{}, fmt.Errorf("criterion %s gave %v: it must give a finite number", name, score)
		}
		f.criteria[name] = score
	}
	return f, nil
}

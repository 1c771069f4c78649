package selection

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/parallel"
	"github.com/graphonlab/graphonlab/internal/seed"
)

// Run holds what belongs to one call of [Plan.Fit] rather than to the method.
type Run struct {
	Seed uint64
	// Workers is how many cores are used; 0 is all. It never changes the result.
	Workers int
	// Criteria are computed for every K as well as the usual ones, and do not
	// change the fit. Each is spelt as in [Settings].
	Criteria []string
	// Progress, unless nil, gets a short note after each step of the search.
	Progress func(note string)
}

// Fit searches for the best fit of the network.
func (p *Plan) Fit(ctx context.Context, g *network.Graph, run Run) (*fitted.Result, error) {
	if err := p.Check(g); err != nil {
		return nil, err
	}
	criteria, err := p.criteria(g, run.Criteria)
	if err != nil {
		return nil, err
	}
	s := p.newSearch(g, run)
	if err := s.explore(ctx); err != nil {
		return nil, err
	}
	finalists, chosen, err := s.choose(ctx, criteria)
	if err != nil {
		return nil, err
	}
	result := s.result(finalists, chosen)
	if p.settings.Preset == presetPredict {
		if result.Predictor, err = s.ensemble(ctx, finalists[chosen].chain); err != nil {
			return nil, err
		}
	}
	return result, nil
}

// criteria returns those that a result lists, by name.
func (p *Plan) criteria(g *network.Graph, extra []string) (map[string]framework.Criterion, error) {
	criteria := map[string]framework.Criterion{"aic-bic": AICBIC{}, "aic": AIC{}, "bic": BIC{}, "icl": ICL{}, "evidence": Evidence{}}
	for _, text := range extra {
		var criterion framework.Criterion
		if err := build(p.registry, framework.Criteria, &text, &criterion); err != nil {
			return nil, err
		}
		if err := check(criterion, g); err != nil {
			return nil, err
		}
		criteria[nameOf(text)] = criterion
	}
	criteria[nameOf(p.settings.Criterion)] = p.method.Criterion
	return criteria, nil
}

// finalist is the finished fit of one K.
type finalist struct {
	chain
	criteria map[string]float64
	polished bool
}

// choose finishes the best fit of each K, and returns them with the index of the
// best. Only that one gets the long last run; should the run cost it the lead, the
// new leader gets one too.
func (s *search) choose(ctx context.Context, criteria map[string]framework.Criterion) ([]finalist, int, error) {
	chains, name := s.candidates(), nameOf(s.plan.settings.Criterion)
	finalists := make([]finalist, len(chains))
	var err error
	if finalists[0].chain = chains[0]; len(chains) > 1 {
		finalists, err = parallel.Map(ctx, s.run.Workers, len(chains), func(ctx context.Context, n int) (finalist, error) {
			f, err := s.finish(ctx, chains[n], s.schedule.settle, criteria)
			f.fit = chains[n].fit // the marginals of every K would fill the memory
			return f, err
		})
	}
	for err == nil {
		lowest := slices.MinFunc(finalists, func(a, b finalist) int { return cmp.Compare(a.criteria[name], b.criteria[name]) })
		n := slices.IndexFunc(finalists, func(f finalist) bool { return f.fit == lowest.fit })
		if lowest.polished {
			return finalists, n, nil
		}
		s.report(fmt.Sprintf("finishing K = %d", lowest.blocks()))
		var polished chain
		if polished, err = s.chooseKnots(ctx, lowest.chain); err == nil {
			finalists[n], err = s.finish(ctx, polished, s.schedule.polish, criteria)
			finalists[n].polished = true
		}
	}
	return nil, 0, err
}

func (s *search) finish(ctx context.Context, c chain, stages []framework.Stage, criteria map[string]framework.Criterion) (finalist, error) {
	fit, err := c.fit.Method.Resume(ctx, c.fit, seed.New(s.run.Seed, "finish", fmt.Sprint(c.blocks())), stages...)
	if err != nil {
		return finalist{}, err
	}
	fit.Stop = c.fit.Stop // these stages have a set length
	f := finalist{chain: chain{fit: fit, history: c.history}, criteria: map[string]float64{}}
	for name, criterion := range criteria {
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

package selection

import (
	"context"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/framework/network"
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
	s := p.newSearch(g, run, criteria)
	if err := s.explore(ctx); err != nil {
		return nil, err
	}
	finalists, chosen, err := s.choose(ctx)
	if err != nil {
		return nil, err
	}
	result := s.result(finalists, chosen)
	if result.Predictor, err = s.predictor(ctx, finalists[chosen].chain); err != nil {
		return nil, err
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

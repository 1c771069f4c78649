package selection

import (
	"fmt"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/internal/buildinfo"
)

// result describes the chosen finalist for users.
func (s *search) result(finalists []finalist, chosen int) *fitted.Result {
	g, best := s.graph, finalists[chosen]
	r := &fitted.Result{
		Format: fitted.Format, Build: buildinfo.Version(), Model: nameOf(s.plan.settings.Model), Settings: s.plan.Resolved(), Seed: s.run.Seed,
		Input:     fitted.Input{Nodes: g.Nodes(), Edges: g.Edges(), Unobserved: g.UnobservedCount()},
		Criterion: nameOf(s.plan.settings.Criterion), Criteria: best.criteria, Diagnostics: s.diagnostics(best),
		Graph: g, Nodes: describeNodes(best.fit), Lambda: best.fit.Lambda,
	}
	r.SetSurface(best.fit.Surface)
	r.LogLikelihood, r.DF = best.fit.Likelihood()
	for _, f := range finalists {
		r.Candidates = append(r.Candidates, fitted.Candidate{K: f.blocks(), Criteria: f.criteria})
	}
	standardise(r)
	r.Warnings = s.warnings(r)
	return r
}

// predictorOf returns the posterior mean or, as the paper has it, w at the positions.
func predictorOf(fit *framework.Fit) *fitted.Predictor {
	if fit.Method.Update == framework.UpdatePlugin {
		return fitted.PredictAt(fit.Surface, fit.Positions)
	}
	return fitted.PredictMean(fit.Surface, marginalsOf(fit))
}

func marginalsOf(fit *framework.Fit) *graphon.Marginals {
	if m := fit.Posterior.Marginals; m != nil {
		return m
	}
	return graphon.MarginalsOf(fit.Surface.Grid(graphon.DefaultCells), fit.Posterior.Draws)
}

func (s *search) warnings(r *fitted.Result) []string {
	// On the scale of a deviance, less than 6 is short of strong evidence.
	closeCall := 4 + s.schedule.margin
	warnings := []string{}
	warn := func(format string, args ...any) { warnings = append(warnings, fmt.Sprintf(format, args...)) }
	for _, rival := range r.Candidates {
		if gap := rival.Criteria[r.Criterion] - r.Criteria[r.Criterion]; rival.K != r.K && gap < closeCall {
			warn("The choice of K is close: K = %d is only %.1f behind K = %d in %s.", rival.K, gap, r.K, r.Criterion)
		}
	}
	asked, most := s.plan.blocks, s.plan.method.Model.MaxBlocks(s.graph.Nodes())
	switch {
	case len(r.Candidates) == 1:
	case r.K == r.Candidates[len(r.Candidates)-1].K && r.K < most:
		warn("K = %d lies at the upper end of the range tried, so more blocks may fit better.", r.K)
	case r.K == asked.first && r.K > 1:
		warn("K = %d lies at the lower end of the range tried, so fewer blocks may fit better.", r.K)
	}
	if !asked.grows && asked.last > most {
		warn("The range of K was cut at %d, the most that model %s can give this network.", most, r.Model)
	}
	if r.Diagnostics.Stop != string(framework.Converged) {
		warn("The chosen chain was still improving after its last iteration: raise --iterations.")
	}
	return warnings
}

package selection

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/fault"
	"github.com/graphonlab/graphonlab/internal/limits"
	"github.com/graphonlab/graphonlab/internal/suggest"
)

// Plan is a method with its search, built and checked. It never changes, so it
// can fit many networks, also at the same time.
type Plan struct {
	registry framework.Registry
	settings Settings // in full, and each spelt in one way

	method      framework.Method
	initializer framework.Initializer
	blocks      blockRange
	starts      int // 0 is auto
	iterations  int
	moves       bool
}

// blockRange holds the K to try. If it grows, the search may stop before the last.
type blockRange struct {
	first, last int
	grows       bool
}

// NewPlan builds the components that the settings name. It refuses a wrong value,
// and a combination that makes no sense, with the reason.
func NewPlan(registry framework.Registry, settings Settings) (*Plan, error) {
	settings, err := settings.completed()
	if err != nil {
		return nil, err
	}
	p := &Plan{registry: registry, settings: settings}
	s, m := &p.settings, &p.method
	err = cmp.Or(
		build(registry, framework.Models, &s.Model, &m.Model),
		build(registry, framework.Samplers, &s.Sampler, &m.Sampler),
		build(registry, framework.Solvers, &s.Solver, &m.Solver),
		build(registry, framework.Penalties, &s.Penalty, &m.Penalty),
		build(registry, framework.Criteria, &s.Criterion, &m.Criterion),
		build(registry, framework.Starts, &s.Start, &p.initializer),
		parseCount("starts", &s.Starts, &p.starts, 1, limits.Starts, auto),
		parseCount("knots", &s.Knots, &m.Knots, 2, limits.Knots, knotsRule, auto),
		parseCount("iterations", &s.Iterations, &p.iterations, 1, 1_000_000),
		p.parseBlocks(), p.parseLambda(), p.parseSwitches(),
	)
	if err == nil {
		err = p.checkCombination()
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

// Resolved returns every setting by name, with all the components' options.
// Settings that mean the same give the same text.
func (p *Plan) Resolved() map[string]string {
	resolved := map[string]string{}
	for _, key := range Keys() {
		resolved[key.Name] = *key.field(&p.settings)
	}
	return resolved
}

// Check returns the reason, if any, why the plan cannot fit the network.
func (p *Plan) Check(g *network.Graph) error {
	if g == nil || g.Edges() == 0 {
		return fault.Inputf("the network has no edges, so there is nothing to fit: check how the file was read, with `inspect`")
	}
	if most := p.method.Model.MaxBlocks(g.Nodes()); p.blocks.first > most {
		return fault.Inputf("k = %d is more blocks than %d nodes can hold under model %s: use at most k = %d", p.blocks.first, g.Nodes(), nameOf(p.settings.Model), most)
	}
	m := p.method
	return cmp.Or(check(m.Model, g), check(m.Sampler, g), check(m.Solver, g), check(m.Penalty, g), check(m.Criterion, g), check(p.initializer, g))
}

func check[T any](component T, g *network.Graph) error {
	if checker, ok := any(component).(framework.Checker); ok {
		return fault.Input(checker.Check(g))
	}
	return nil
}

func (p *Plan) checkCombination() error {
	m, model := p.method, nameOf(p.settings.Model)
	if most := m.Model.MaxBlocks(limits.Nodes); p.blocks.first > most {
		return fault.Inputf("model %s has at most %d block, so k = %s makes no sense: leave k out, or use model sbsgm", model, most, p.settings.K)
	}
	if m.Knots > 0 && m.Knots < 2*p.blocks.first {
		return fault.Inputf("knots = %d is too few for k = %d, since a block needs two: use at least %d", m.Knots, p.blocks.first, 2*p.blocks.first)
	}
	if m.Lambda > 0 && nameOf(p.settings.Penalty) == "none" {
		return fault.Inputf("lambda = %s has nothing to weight under penalty none: leave lambda out, or choose a penalty", p.settings.Lambda)
	}
	return nil
}

// build makes the component that text names, and rewrites text with all its options.
func build[T any](registry framework.Registry, kind framework.Kind[T], text *string, component *T) error {
	choice, err := framework.ParseChoice(*text)
	if err != nil {
		return err
	}
	if *component, choice, err = kind.Build(registry, choice); err == nil {
		*text = choice.String()
	}
	return err
}

func nameOf(choice string) string {
	name, _, _ := strings.Cut(choice, ":")
	return name
}

// parseCount reads a whole number. Any of the words leaves count at 0.
func parseCount(name string, text *string, count *int, least, most int, words ...string) error {
	alternatives := ""
	for _, word := range words {
		if *text == word {
			return nil
		}
		alternatives += ", or " + word
	}
	n, err := strconv.Atoi(strings.TrimSpace(*text))
	if err != nil || n < least || n > most {
		return fault.Inputf("%s = %s is not valid: give a whole number from %d to %d%s", name, *text, least, most, alternatives)
	}
	*count, *text = n, strconv.Itoa(n)
	return nil
}

func (p *Plan) parseBlocks() error {
	text := p.settings.K
	if text == auto {
		p.blocks = blockRange{1, limits.Blocks, true}
		return nil
	}
	from, to, isRange := strings.Cut(text, ":")
	if !isRange {
		to = from
	}
	r := &p.blocks
	if cmp.Or(parseCount("k", &from, &r.first, 1, limits.Blocks), parseCount("k", &to, &r.last, r.first, limits.Blocks)) != nil {
		return fault.Inputf("k = %s is not valid: give a number of blocks from 1 to the limit of %d, a rising range such as 1:6, or auto", text, limits.Blocks)
	}
	if p.settings.K = from; r.last > r.first {
		p.settings.K += ":" + to
	}
	return nil
}

func (p *Plan) parseLambda() error {
	if p.settings.Lambda == "aic" {
		return nil
	}
	const most = 1e12 // past this, rounding takes over
	lambda, err := strconv.ParseFloat(p.settings.Lambda, 64)
	if err != nil || math.IsNaN(lambda) || lambda <= 0 || lambda > most {
		return fault.Inputf("lambda = %s is not valid: give a positive number up to %g, or aic; for no smoothing use penalty none", p.settings.Lambda, most)
	}
	p.method.Lambda, p.settings.Lambda = lambda, strconv.FormatFloat(lambda, 'g', -1, 64)
	return nil
}

func (p *Plan) parseSwitches() error {
	p.method.Update, p.moves = framework.Update(p.settings.Update), p.settings.Moves == "true"
	if p.method.Update != framework.UpdateDraws && p.method.Update != framework.UpdatePlugin {
		return suggest.Unknown("update", p.settings.Update, []string{string(framework.UpdateDraws), string(framework.UpdatePlugin)})
	}
	if !p.moves && p.settings.Moves != "false" {
		return fault.Inputf("moves = %s is not valid: give true or false", p.settings.Moves)
	}
	return nil
}

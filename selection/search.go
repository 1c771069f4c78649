package selection

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/moves"
)

// search looks for the best fit of one network at each K.
type search struct {
	plan  *Plan
	graph *network.Graph
	run   Run
	// criteria are those that the result lists.
	criteria map[string]framework.Criterion
	// method is the plan's, with the criterion that steers.
	method   framework.Method
	schedule schedule
	blocks   blockRange

	// best holds the preferred chain of each K, and records the lowest score seen there.
	best    map[int]chain
	records map[int]float64
	// starts holds where the fresh starts of each K got to.
	starts  map[int][]placement
	stop    string
	batches int
}

func (p *Plan) newSearch(g *network.Graph, run Run, criteria map[string]framework.Criterion) *search {
	s := &search{
		plan: p, graph: g, run: run, criteria: criteria, method: p.method, schedule: p.schedule(g), blocks: p.blocks,
		best: map[int]chain{}, records: map[int]float64{}, starts: map[int][]placement{},
	}
	s.blocks.last = min(s.blocks.last, p.method.Model.MaxBlocks(g.Nodes()))
	if refitter, ok := p.method.Criterion.(framework.Refitter); ok {
		s.method.Criterion = refitter.Steering()
	}
	return s
}

// explore climbs through the range of K, and then mends the fits around the best.
func (s *search) explore(ctx context.Context) error {
	for k := s.blocks.first; k > 0; k = s.next() {
		if err := s.enter(ctx, k); err != nil {
			return err
		}
	}
	if !s.plan.moves {
		return nil
	}
	// A K may have won only because a smaller one was stuck, so work downwards.
	tried := s.tried()
	leader := slices.Index(tried, s.leader().blocks())
	top := len(tried) - 1
	if s.blocks.grows {
		top = min(top, leader+1)
	}
	for n := top; n >= 0; n-- {
		if s.blocks.grows && n < slices.Index(tried, s.leader().blocks())-1 {
			break
		}
		if err := s.mend(ctx, tried[n]); err != nil {
			return err
		}
	}
	return nil
}

// next returns the K to try next, or 0 after recording why there is none.
func (s *search) next() int {
	const singleSteps = 16
	k := slices.Max(s.tried())
	switch {
	case s.blocks.grows && s.hasPeaked():
		s.stop = "the criterion stopped improving"
	case k == s.plan.blocks.last && !s.blocks.grows:
		s.stop = "the end of the range"
	case k == s.blocks.last:
		s.stop = "no more blocks are possible"
	case s.blocks.grows && k >= singleSteps:
		return min(k+k/4, s.blocks.last)
	default:
		return k + 1
	}
	return 0
}

// hasPeaked reports whether two K running have failed to take the lead. If the
// criterion is falling again, as on a rugged real network, it waits for up to four.
func (s *search) hasPeaked() bool {
	chains := s.candidates()
	last := len(chains) - 1
	behind := last - slices.Index(s.tried(), s.leader().blocks())
	return behind >= 4 || behind >= 2 && chains[last].score() > chains[last-1].score()
}

// enter races fresh starts with k blocks against splits of the last K's best.
func (s *search) enter(ctx context.Context, k int) error {
	entrants, err := s.freshEntrants(ctx, k, s.schedule.starts)
	if err != nil {
		return err
	}
	if tried := s.tried(); s.plan.moves && len(tried) > 0 {
		last := s.best[tried[len(tried)-1]]
		entrants = append(entrants, s.movedEntrants(last, s.schedule.moves/2, func(p *moves.Proposer, rng *rand.Rand) []moves.Move {
			return p.Splits(k-last.blocks(), rng)
		})...)
	}
	chains, err := s.race(ctx, entrants)
	if err != nil {
		return err
	}
	for _, c := range chains {
		if len(c.history) == 1 {
			s.starts[k] = append(s.starts[k], placement{c.fit.Surface.Boundaries, c.fit.Positions})
		}
	}
	_, err = s.challenge(ctx, chains[0])
	return err
}

// mend tries merges from the K above, and then moves at this K until none helps.
func (s *search) mend(ctx context.Context, k int) error {
	for round := range s.schedule.rounds {
		entrants := s.movedEntrants(s.best[k], s.schedule.moves, (*moves.Proposer).Mends)
		if above, ok := s.best[k+1]; ok && round == 0 {
			entrants = append(entrants, s.movedEntrants(above, (s.schedule.moves+1)/2, func(p *moves.Proposer, _ *rand.Rand) []moves.Move { return p.Merges() })...)
		}
		if len(entrants) == 0 {
			break
		}
		chains, err := s.race(ctx, entrants)
		if err != nil {
			return err
		}
		if improved, err := s.challenge(ctx, chains[0]); err != nil || !improved {
			return err
		}
	}
	return nil
}

// challenge runs a race's winner to convergence, and keeps it if it is the best of its K.
func (s *search) challenge(ctx context.Context, challenger chain) (improved bool, err error) {
	chains := []chain{challenger}
	if err := s.advance(ctx, chains, s.schedule.converge); err != nil {
		return false, err
	}
	k, challenger := challenger.blocks(), chains[0]
	if holder, held := s.best[k]; held {
		s.records[k] = min(s.records[k], challenger.score())
		holder.lead = s.schedule.margin
		chains = append(chains, holder)
		s.rank(chains, s.records[k])
	} else {
		s.records[k] = challenger.score()
	}
	if improved = chains[0].fit == challenger.fit; improved {
		s.best[k] = challenger
	}
	s.report(fmt.Sprintf("K = %d scores %.1f", k, s.best[k].score()))
	return improved, nil
}

func (s *search) tried() []int { return slices.Sorted(maps.Keys(s.best)) }

// candidates returns the best chain of each K, by K.
func (s *search) candidates() []chain {
	var chains []chain
	for _, k := range s.tried() {
		chains = append(chains, s.best[k])
	}
	return chains
}

func (s *search) leader() chain { return slices.MinFunc(s.candidates(), byScore) }

func (s *search) report(note string) {
	if s.run.Progress != nil {
		s.run.Progress(note)
	}
}

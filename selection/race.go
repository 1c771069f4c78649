package selection

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/internal/moves"
	"github.com/graphonlab/graphonlab/internal/parallel"
	"github.com/graphonlab/graphonlab/internal/seed"
)

// chain is a fit under way, with where it came from.
type chain struct {
	fit     *framework.Fit
	history []string
	// lead is the head start of a chain that is being challenged.
	lead float64
}

func (c chain) score() float64 { return c.fit.Trace[len(c.fit.Trace)-1].Value - c.lead }
func (c chain) blocks() int    { return c.fit.Surface.Blocks() }

// intervals returns the number of stretches between knots, in all blocks together.
func (c chain) intervals() int { return c.fit.Surface.Size() - c.blocks() }

func byScore(a, b chain) int { return cmp.Compare(a.score(), b.score()) }

// entrant is a start that has yet to be worked out.
type entrant struct {
	history []string
	start   func(ctx context.Context, rng *rand.Rand) (framework.Start, error)
}

// freshEntrants returns the initializer's starts.
func (s *search) freshEntrants(ctx context.Context, k, count int) ([]entrant, error) {
	starts, err := s.plan.initializer.Starts(ctx, s.graph, k, count, s.generators()(0))
	if err != nil {
		return nil, err
	}
	if len(starts) == 0 || slices.ContainsFunc(starts, func(start framework.Start) bool { return start.Boundaries.Blocks() != k }) {
		return nil, fmt.Errorf("start %s must give starts with %d blocks", s.plan.settings.Start, k)
	}
	entrants := make([]entrant, len(starts))
	for n, start := range starts {
		name := fmt.Sprintf("%s start %d at K = %d", nameOf(s.plan.settings.Start), n+1, k)
		entrants[n] = entrant{[]string{name}, func(context.Context, *rand.Rand) (framework.Start, error) { return start, nil }}
	}
	return entrants, nil
}

// movedEntrants returns the first count of the moves that propose makes for a chain.
func (s *search) movedEntrants(from chain, count int, propose func(*moves.Proposer, *rand.Rand) []moves.Move) []entrant {
	proposed := propose(moves.New(s.graph, from.fit.Surface, from.fit.Positions), s.generators()(0))
	entrants := make([]entrant, min(count, len(proposed)))
	for n := range entrants {
		entrants[n] = entrant{append(slices.Clip(from.history), proposed[n].Name), func(ctx context.Context, rng *rand.Rand) (start framework.Start, err error) {
			blocks, err := proposed[n].Arrange(ctx, rng)
			if err == nil {
				start.Boundaries, start.Positions = blocks.Place()
			}
			return start, err
		}}
	}
	return entrants
}

// race runs the entrants through the heats. It returns each as far as it got, the
// finalists first and those by rank.
func (s *search) race(ctx context.Context, entrants []entrant) ([]chain, error) {
	generator := s.generators()
	chains, err := parallel.Map(ctx, s.run.Workers, len(entrants), func(ctx context.Context, n int) (chain, error) {
		rng := generator(n)
		start, err := entrants[n].start(ctx, rng)
		if err != nil {
			return chain{}, err
		}
		fit, err := s.method.Run(ctx, s.graph, start, rng, s.schedule.heats[0]...)
		return chain{fit: fit, history: entrants[n].history}, err
	})
	if err != nil {
		return nil, err
	}
	s.rank(chains, math.Inf(1))
	leaders := chains
	for _, heat := range s.schedule.heats[1:] {
		leaders = leaders[:(len(leaders)+2)/3]
		if err := s.advance(ctx, leaders, heat); err != nil {
			return nil, err
		}
		s.rank(leaders, math.Inf(1))
	}
	return chains, nil
}

// advance takes each chain through more stages, in place.
func (s *search) advance(ctx context.Context, chains []chain, stages []framework.Stage) error {
	generator := s.generators()
	fits, err := parallel.Map(ctx, s.run.Workers, len(chains), func(ctx context.Context, n int) (*framework.Fit, error) {
		return chains[n].fit.Method.Resume(ctx, chains[n].fit, generator(n), stages...)
	})
	if err != nil {
		return err
	}
	for n, fit := range fits {
		chains[n].fit = fit
	}
	return nil
}

// generators returns the generators of the next batch of jobs. Batches follow one
// another in an order that no number of workers changes.
func (s *search) generators() func(job int) *rand.Rand {
	s.batches++
	batch := fmt.Sprint(s.batches)
	return func(job int) *rand.Rand { return seed.New(s.run.Seed, batch, fmt.Sprint(job)) }
}

package selection

import (
	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/network"
)

// schedule says how much work each part of the search gets.
type schedule struct {
	starts int
	// moves is how many enter one race, and rounds the most races for one K.
	moves, rounds int
	// heats are run by all entrants, then by the best third, and so on.
	heats [][]framework.Stage
	// converge is run by a race's winner.
	converge []framework.Stage
	// settle makes the best fit of each K ready to compare, and polish the chosen
	// one ready to report.
	settle, polish []framework.Stage
	// reknot adapts a fit to another number of knots.
	reknot []framework.Stage
	// member takes a start to a fit that an ensemble averages.
	member []framework.Stage
	// blend takes the chosen fit to one with other knots that predictions average.
	// A large network does without: there the surface's error is the smaller part.
	blend []framework.Stage
	// margin is by how much a move must improve the criterion to be taken.
	margin float64
}

func (p *Plan) schedule(g *network.Graph) schedule {
	s := racingSchedule(g, p.iterations)
	if p.settings.Preset == presetPaper {
		stages := paperStages(p.iterations)
		s.heats, s.reknot = [][]framework.Stage{stages}, stages[len(stages)-1:]
		s.converge, s.settle, s.polish, s.blend = nil, nil, nil, nil
	}
	if p.method.Update == framework.UpdatePlugin {
		// Without the noise of draws, a chain stays closer to where it began.
		s.starts, s.moves = 2*s.starts, 2*s.moves
	}
	if p.starts > 0 {
		s.starts = p.starts
	}
	return s
}

// racingSchedule races more briefly on a large network, where each iteration is
// dear and the starts are better.
func racingSchedule(g *network.Graph, iterations int) schedule {
	const stepping = framework.StepLambda
	heat := func(iterations int) []framework.Stage {
		return []framework.Stage{{Iterations: iterations, Tuning: stepping, CheckEvery: iterations}}
	}
	s := schedule{starts: 8, moves: 8, rounds: 4, heats: [][]framework.Stage{heat(5), heat(8)}}
	s.blend = []framework.Stage{
		{Iterations: 1, Tuning: framework.SearchLambda},
		{Iterations: 6, Draws: 4, Tuning: stepping},
		{Iterations: 1, Draws: 50, Tuning: framework.SearchLambda, Precise: true},
	}
	draws := 200
	switch size := g.Edges() + 10*g.Nodes(); {
	case size > 1_000_000:
		s, draws = schedule{starts: 3, moves: 3, rounds: 1, heats: [][]framework.Stage{heat(4)}}, 20
	case size > 100_000:
		s, draws = schedule{starts: 5, moves: 5, rounds: 2, heats: [][]framework.Stage{heat(4), heat(6)}}, 60
	}
	// The scores' Monte Carlo noise grows with the network.
	s.margin = 2 + float64(g.Nodes())/250
	s.converge = []framework.Stage{{Iterations: iterations, Tuning: stepping, CheckEvery: min(6, iterations), Tolerance: s.margin}}
	s.reknot = []framework.Stage{
		{Iterations: 1, Tuning: framework.SearchLambda},
		{Iterations: draws / 20, Tuning: stepping},
		{Iterations: 1, Draws: max(draws/20, 2), Tuning: framework.SearchLambda},
	}
	s.member = []framework.Stage{{Iterations: min(30, iterations), Tuning: stepping}, {Iterations: 1, Draws: draws / 5, Tuning: framework.SearchLambda, Precise: true}}
	s.settle = []framework.Stage{{Iterations: 1, Draws: draws / 10, Tuning: framework.SearchLambda, Precise: true}}
	s.polish = []framework.Stage{
		{Iterations: 10, Draws: max(draws/20, 2), Tuning: stepping, Precise: true},
		{Iterations: 1, Draws: draws, Tuning: framework.SearchLambda, Precise: true},
	}
	return s
}

// paperStages are the authors' settings: ten warm-up iterations with δ = 0.2 and
// λ fixed, stiffer in the middle three and with the boundaries re-placed around
// them; then δ = 1 and λ by AIC until the criterion moves under 0.5% twice running.
func paperStages(iterations int) []framework.Stage {
	warmUp := func(iterations int, lambda float64, recut bool) framework.Stage {
		return framework.Stage{Iterations: iterations, Delta: 0.2, Tuning: framework.FixLambda, Lambda: lambda, Recut: recut}
	}
	return []framework.Stage{
		warmUp(3, 35, false), warmUp(1, 500, true), warmUp(1, 500, false), warmUp(1, 500, true), warmUp(1, 35, false), warmUp(1, 35, true), warmUp(2, 35, false),
		{Iterations: iterations, Tuning: framework.SearchLambda, Lambda: 5, CheckEvery: 1, RelativeTolerance: 0.005, Precise: true},
	}
}

package baselines

import (
	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/fault"
	"github.com/graphonlab/graphonlab/internal/limits"
)

// blockCount is K, if it is given, and else the largest to try.
type blockCount struct{ given, most int }

func readBlockCount(o *framework.Options) blockCount {
	return blockCount{
		given: o.Int("k", 0, 0, limits.Blocks, "the number of blocks; 0 chooses it by the degree-corrected model's integrated likelihood"),
		most:  o.Int("max-k", 20, 1, limits.Blocks, "the largest number of blocks to try when choosing"),
	}
}

// Check implements [framework.Checker].
func (c blockCount) Check(g *network.Graph) error {
	if blocks := max(c.given, 1); blocks > g.Nodes() {
		return fault.Inputf("%d nodes cannot fill k = %d blocks: give a smaller k, or a larger network", g.Nodes(), blocks)
	}
	return nil
}

// enough reports whether to try no K above k, given the best K so far.
func (c blockCount) enough(k, best, nodes int) bool {
	const patience = 3
	return k >= min(c.most, nodes, best+patience)
}

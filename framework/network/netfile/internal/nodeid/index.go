package nodeid

import (
	"fmt"
	"hash/maphash"
	"math"
	"strings"

	"github.com/graphonlab/graphonlab/internal/limits"
	"github.com/graphonlab/graphonlab/internal/suggest"
)

// ErrTooMany is the error for a node past the limit.
var ErrTooMany = fmt.Errorf("more nodes than the limit of %d: read a part of the network", limits.Nodes)

// Index numbers ids in order of arrival. The zero value is ready for use.
//
// It is a hash table of its own because a map of strings takes three times the
// memory, which at millions of nodes is more than the graph takes.
type Index struct {
	text  strings.Builder // the ids, end to end
	ends  []uint32
	slots []int32 // an id's number plus one, or 0; probed linearly
	seed  maphash.Seed
}

// NewIndex returns the index of distinct ids.
func NewIndex(ids []string) *Index {
	x := &Index{}
	for _, id := range ids {
		x.push(Clean(id))
	}
	return x
}

// Len returns the number of ids.
func (x *Index) Len() int { return len(x.ends) }

// ID returns the id of number i.
func (x *Index) ID(i int32) string {
	from := uint32(0)
	if i > 0 {
		from = x.ends[i-1]
	}
	return x.text.String()[from:x.ends[i]]
}

// IDs returns the ids by number.
func (x *Index) IDs() []string {
	ids := make([]string, x.Len())
	for i := range ids {
		ids[i] = x.ID(int32(i))
	}
	return ids
}

// Find returns the number of an id, or -1.
func (x *Index) Find(id string) int32 { return x.find(Clean(id)) }

// Has reports whether the id is there.
func (x *Index) Has(id string) bool { return x.Find(id) >= 0 }

// Add returns the number of an id, and gives a new id the next one.
func (x *Index) Add(id string) (int32, error) {
	id = Clean(id)
	if i := x.find(id); i >= 0 {
		return i, nil
	}
	if x.Len() >= limits.Nodes || x.text.Len()+len(id) > math.MaxInt32 {
		return 0, ErrTooMany
	}
	x.push(id)
	return int32(x.Len() - 1), nil
}

// Nearest returns the id that one which is absent most likely stands for.
func (x *Index) Nearest(id string) string {
	const mostCompared = 50_000 // edit distances are slow
	ids, loose := x.IDs(), Loose(id)
	for _, candidate := range ids {
		if Loose(candidate) == loose {
			return candidate
		}
	}
	return suggest.Nearest(id, ids[:min(len(ids), mostCompared)])
}

func (x *Index) find(id string) int32 {
	if x.slots == nil {
		return -1
	}
	return *x.slot(id) - 1
}

func (x *Index) slot(id string) *int32 {
	mask := uint64(len(x.slots) - 1)
	for at := maphash.String(x.seed, id); ; at++ {
		if slot := &x.slots[at&mask]; *slot == 0 || x.ID(*slot-1) == id {
			return slot
		}
	}
}

func (x *Index) push(id string) {
	if 2*x.Len() >= len(x.slots) {
		x.seed, x.slots = maphash.MakeSeed(), make([]int32, max(16, 2*len(x.slots)))
		for i := range int32(x.Len()) {
			*x.slot(x.ID(i)) = i + 1
		}
	}
	x.text.WriteString(id)
	x.ends = append(x.ends, uint32(x.text.Len()))
	*x.slot(id) = int32(x.Len())
}

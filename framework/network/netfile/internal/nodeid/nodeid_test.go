package nodeid

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestOrderDependsOnlyOnTheIDs(t *testing.T) {
	want := []string{"-10", "-2", "0.5", "01", "1", "1.0", "2", "1e1", "11", "9007199254740992", "9007199254740993", "1a", "B", "a", "a02", "a2", "a2b", "a10", "inf", "é"}
	random := rand.New(rand.NewPCG(1, 1))
	for range 50 {
		ids := slices.Clone(want)
		random.Shuffle(len(ids), func(i, j int) { ids[i], ids[j] = ids[j], ids[i] })
		var got []string
		for _, i := range Order(ids) {
			got = append(got, ids[i])
		}
		require.Equal(t, want, got)
	}
}

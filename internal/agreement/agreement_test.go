package agreement_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/graphonlab/graphonlab/internal/agreement"
	"github.com/graphonlab/graphonlab/internal/seed"
)

func TestARIMatchesCountingPairs(t *testing.T) {
	rng := seed.New(1)
	for range 20 {
		a, b := make([]int, 30), make([]int, 30)
		for i := range a {
			a[i] = rng.IntN(3) * 1000
			b[i] = a[i]/2000 + rng.IntN(3)
		}
		var both, first, second, neither float64
		for i := range a {
			for j := range i {
				switch {
				case a[i] == a[j] && b[i] == b[j]:
					both++
				case a[i] == a[j]:
					first++
				case b[i] == b[j]:
					second++
				default:
					neither++
				}
			}
		}
		want := 2 * (both*neither - first*second) / ((both+first)*(first+neither) + (both+second)*(second+neither))
		require.InDelta(t, want, agreement.ARI(a, b), 1e-12)
	}
}

func TestKnownValues(t *testing.T) {
	for name, c := range map[string]struct {
		a, b               []int
		ari, nmi, accuracy float64
	}{
		"renamed":         {[]int{0, 0, 1, 2}, []int{7, 7, 0, 3}, 1, 1, 1},
		"both one block":  {[]int{0, 0, 0}, []int{4, 4, 4}, 1, 1, 1},
		"both singletons": {[]int{0, 1}, []int{1, 0}, 1, 1, 1},
		"no nodes":        {nil, nil, 1, 1, 1},
		"one is trivial":  {[]int{0, 0, 1, 1}, []int{0, 0, 0, 0}, 0, 0, 0.5},
		"crossed":         {[]int{0, 0, 1, 1}, []int{0, 1, 0, 1}, -0.5, 0, 0.5},
		"one block split": {[]int{0, 0, 1, 1}, []int{0, 0, 1, 2}, 4.0 / 7, 0.8, 0.75},
	} {
		require.InDelta(t, c.ari, agreement.ARI(c.a, c.b), 1e-12, name)
		require.InDelta(t, c.nmi, agreement.NMI(c.a, c.b), 1e-12, name)
		require.InDelta(t, c.accuracy, agreement.Accuracy(c.a, c.b), 1e-12, name)
		require.InDelta(t, c.accuracy, agreement.Accuracy(c.b, c.a), 1e-12, name)
	}
}

func TestAssignMatchesEnumeration(t *testing.T) {
	rng := seed.New(2)
	for range 200 {
		rows, columns := 1+rng.IntN(5), 1+rng.IntN(5)
		gain := make([][]float64, rows)
		for row := range gain {
			for range columns {
				gain[row] = append(gain[row], float64(rng.IntN(9)-2))
			}
		}
		total := func(assigned []int) (sum float64) {
			for row, column := range assigned[:rows] {
				if column >= 0 && column < columns {
					sum += gain[row][column]
				}
			}
			return sum
		}
		best := math.Inf(-1)
		for _, permutation := range combin.Permutations(max(rows, columns), max(rows, columns)) {
			best = max(best, total(permutation))
		}
		assigned := agreement.Assign(gain)
		require.Equal(t, best, total(assigned))
		used := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(assigned))), func(column int) bool { return column < 0 })
		require.Len(t, used, min(rows, columns))
	}
}

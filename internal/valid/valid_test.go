package valid_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/graphonlab/graphonlab/internal/valid"
)

func TestPositions(t *testing.T) {
	assert.NoError(t, valid.Positions([]float64{1, 0}, 2))
	for _, positions := range [][]float64{{0}, {0, -0.1}, {0, 1.1}, {0, math.NaN()}} {
		assert.Error(t, valid.Positions(positions, 2), "%v", positions)
	}
}

func TestBoundaries(t *testing.T) {
	assert.NoError(t, valid.Boundaries([]float64{0, 0.3, 1}))
	for _, z := range [][]float64{nil, {0}, {0.1, 1}, {0, 0.9}, {0, 0.5, 0.5, 1}, {0, math.NaN(), 1}} {
		assert.Error(t, valid.Boundaries(z), "%v", z)
	}
}

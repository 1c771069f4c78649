package graphon

// Basis is a family of functions on one block, scaled to [0,1]. They must be
// non-negative and sum to 1 everywhere, so that coefficients in [0,1] give
// probabilities.
type Basis interface {
	// At evaluates the basis of size ≥ 2 functions at s. It appends a run of
	// values that covers all the non-zero ones to dst, and returns the index
	// of the run's first function.
	At(dst []float64, size int, s float64) (first int, values []float64)
}

// Hats is the paper's basis: linear B-splines on equally spaced knots, the
// first at 0 and the last at 1.
type Hats struct{}

// At implements [Basis].
func (Hats) At(dst []float64, size int, s float64) (int, []float64) {
	x := s * float64(size-1)
	first := min(int(x), size-2)
	t := x - float64(first)
	return first, append(dst, 1-t, t)
}

// Package graphon holds the maths that all components share: blocks, bases,
// surfaces, grids and pair counts.
//
// Every model is a surface w(u,v) = b(u)ᵀ Γ b(v) on the unit square. The
// [Boundaries] cut [0,1] into blocks, a [Layout] gives each block its basis
// functions b, and a [Surface] adds the coefficients Γ. A [Grid] cuts the blocks
// into cells, on which [Marginals] and [Counts] live.
package graphon

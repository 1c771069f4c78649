// Package starts holds the ways to place the nodes before the first iteration.
// Each implements [framework.Initializer]. They count unobserved pairs as
// non-edges, which the first E-step puts right.
package starts

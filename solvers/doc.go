// Package solvers holds the M-steps and the penalties.
//
// Both solvers maximise ℓ(γ) − ½ Σ λ_kl γ_klᵀ Q_kl γ_kl over coefficients in
// [0,1], one block pair at a time, and choose each λ_kl by the AIC unless it is
// fixed. [Fisher] is the published step, and [Newton] the fast one.
package solvers

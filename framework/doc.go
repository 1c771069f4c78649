// Package framework defines the parts of an estimation procedure, the EM
// driver that runs them, and the registry that names them.
//
// A [LatentModel] says what the latent space and its basis are. An
// [Initializer] places the nodes at first. An [EStepSampler] turns a surface
// into draws or marginals of the positions, an [MStepSolver] turns those into a
// surface, smoothed by a [Penalty], and a [Criterion] scores the fit. A [Method]
// is one of each.
//
// Components are shared by fits that run at the same time. So they keep no
// state between calls, leave their inputs unchanged, take all randomness from
// the generator handed in, and return the context's error once it is done.
// Package plugintest checks all of that. The interfaces gain no methods: new
// abilities come as optional interfaces, such as [Checker].
package framework

package framework

// Fit is the state of the EM algorithm.
type Fit struct{}

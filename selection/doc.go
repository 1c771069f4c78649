// Package selection holds the criteria, and the search over K and over starts.
//
// [Settings] name the components of a method as the program's flags do.
// [NewPlan] builds them from a registry, and [Plan.Fit] searches for the best fit
// of a network.
package selection

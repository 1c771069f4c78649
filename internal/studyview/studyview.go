// Package studyview holds what a study's page shows. The study engine fills it
// and the report draws it, so neither imports the other.
//
// All text is raw: whoever writes it out escapes it. A number that does not
// exist, such as the standard error of one value, is NaN.
package studyview

import "time"

// Study is the summary of a study's folder.
type Study struct {
	Name       string
	Seed       uint64
	Replicates int
	// Version and Platform are those of the build that ran the tasks.
	Version, Platform string
	// Baseline is the method that paired differences are against, or "".
	Baseline string
	// Methods holds the methods' labels, grid values included, in the study's order.
	Methods []string
	Metrics []Metric
	// Cells are in the study's order; those of one scenario are neighbours.
	Cells []Cell

	// Tasks is the size of the study. Those neither Done nor Failed have not run yet.
	Tasks, Done, Failed int
	// Notices are sentences for the top of the page: that the study is
	// unfinished, that records were damaged, and the like.
	Notices []string
	Tables  []Table
	// Failures holds the first of the Failed tasks.
	Failures []Failure
	// Time is the sum of the finished tasks' wall times.
	Time time.Duration
}

// Unfinished reports whether any task has failed or not run.
func (s *Study) Unfinished() bool { return s.Done < s.Tasks }

// Metric is one thing that is measured.
type Metric struct{ Name, Doc string }

// Cell is a scenario at one point of its grid.
type Cell struct {
	// Scenario is the scenario's label, and Label adds the values of its axes.
	Scenario, Label string
	// Series is Label without the size, so cells that differ only in N share it.
	Series string
	// Nodes is N in the first replicate, or 0 if that is unknown.
	Nodes int
	// TrueK is 0 where it is unknown.
	TrueK int
	// Outcomes has an entry for each of [Study.Methods].
	Outcomes []Outcome
	// Example is nil for a cell without one. A large study has examples for its
	// first cells only.
	Example *Example
}

// Outcome is how one method did in one cell.
type Outcome struct {
	// Tasks is 0 if the method does not apply to the scenario.
	Tasks, Tried, Done int
	// Means has an entry for each of [Study.Metrics].
	Means []Estimate
	// Differences are this method less the baseline, paired by replicate, for
	// each of [Study.Metrics]. N is 0 for the baseline itself and without one.
	Differences []Estimate
	// Chosen is in order of K, and empty for a method without blocks.
	Chosen []KCount
	// Seconds is the wall time of one fit.
	Seconds Estimate
}

// Estimate is a Monte Carlo mean of N values. With N = 0 there is nothing to show.
type Estimate struct {
	N        int
	Mean, SE float64
	// Lower and Upper bound Student's 95% interval. They and SE are NaN for N < 2.
	Lower, Upper float64
}

// KCount says in how many replicates a number of blocks was chosen.
type KCount struct{ K, Count int }

// Example is one replicate of a cell in detail.
type Example struct {
	// Replicate counts from 1.
	Replicate int
	// Truth is nil where the graphon is unknown, as for a real network.
	Truth *Surface
	// Fits has the methods that can be drawn, in the study's order.
	Fits []ExampleFit
}

// ExampleFit is one method's estimate, aligned with the truth if there is one.
type ExampleFit struct {
	Method string
	// For a method that has no graphon, Surface holds its edge probabilities with
	// the nodes at their true positions, and no boundaries.
	Surface *Surface
	// TruePositions and Positions pair up, for all nodes or an even sample of
	// them; TrueBlocks gives those nodes' blocks, from 0. All are empty unless
	// both the true and the estimated positions exist.
	TruePositions, Positions []float64
	TrueBlocks               []int
}

// Surface is a graphon on a square grid of equal cells.
type Surface struct {
	// Values[i][j] is w at the midpoints of cells i and j.
	Values [][]float64
	// Boundaries run from 0 to 1, or are nil.
	Boundaries []float64
}

// Table is a table as it is printed.
type Table struct {
	Title string
	// Note explains the entries, in a sentence or two.
	Note   string
	Header []string
	// Labels is how many columns on the left hold names; the rest hold numbers.
	Labels int
	Rows   []Row
}

// Row is a line of a [Table].
type Row struct {
	// Cells has an entry for each column; "" is a value that does not apply.
	Cells []string
	// Bold lists the columns to stress.
	Bold []int
	// StartsGroup says that a rule or a gap belongs above the row.
	StartsGroup bool
}

// Failure is a task that gave no result.
type Failure struct {
	Task, Scenario, Method string
	Replicate              int
	// Kind is "error", "panic" or "timeout", and Cause is one line.
	Kind, Cause string
	// Replay is the shell command that runs this task alone.
	Replay string
}

// Package experiments runs simulation studies: every method of a TOML file on
// every replicate of every scenario, with the tables that compare them.
//
// [Load] resolves a study file and refuses whatever is wrong with it.
// [Study.Run] computes the tasks that its folder lacks, and [Study.Submit] has
// Slurm do so. [Summarise] writes the tables from a folder alone.
//
// A task's randomness comes from the study's seed, the scenario's content and
// the replicate, so results do not depend on the order of the file, on the
// number of workers, or on how often the study was stopped. docs/studies.md
// describes the file and the folder.
package experiments

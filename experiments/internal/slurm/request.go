package slurm

import (
	"path/filepath"
	"strings"
	"unicode"

	"github.com/graphonlab/graphonlab/internal/fault"
)

// Request is what each job asks for.
type Request struct {
	Partition, Time, Memory string
	Cores                   int
	// Jobs is the most in the array.
	Jobs int
	// Extra holds the text of further #SBATCH lines.
	Extra []string
	// Offline says that Slurm may be out of reach, as nothing will be submitted.
	Offline bool
}

func (r Request) check(dir string) error {
	if r.Cores < 1 || r.Jobs < 1 {
		return fault.Inputf("--workers and --jobs must be 1 or more")
	}
	for _, text := range append([]string{dir, r.Partition, r.Time, r.Memory}, r.Extra...) {
		if strings.ContainsFunc(text, unicode.IsControl) {
			return fault.Inputf("%q cannot stand in a #SBATCH line: take out the line break or control character", text)
		}
	}
	if filepath.Separator == '/' && strings.Contains(dir, `\`) {
		return fault.Inputf("Slurm cannot write logs to %s, as it drops the backslash: give --out another folder", dir)
	}
	for _, option := range r.Extra {
		if !strings.HasPrefix(option, "-") {
			return fault.Inputf("--sbatch %q: give an option as sbatch takes it, as in --sbatch=--account=mine", option)
		}
		if strings.HasPrefix(option, "-a") || strings.HasPrefix(option, "--arr") {
			return fault.Inputf("--sbatch %q: submit makes the array itself; set its size with --jobs", option)
		}
	}
	return nil
}

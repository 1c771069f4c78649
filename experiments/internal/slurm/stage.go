package slurm

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/graphonlab/graphonlab/experiments/internal/shell"
	"github.com/graphonlab/graphonlab/experiments/internal/store"
	"github.com/graphonlab/graphonlab/internal/atomicfile"
)

const arrayScript, tablesScript = "array.sh", "tables.sh"

// Stage writes the scripts, with copies of the program and of the study file so
// that a later edit or rebuild cannot reach the waiting jobs. It returns the
// array's script. The command's paths are absolute, and study is its file's content.
func (a *Array) Stage(command store.Command, study []byte) (string, error) {
	if err := a.makeDir(); err != nil {
		return "", err
	}
	program := filepath.Join(a.home(), "graphonlab-"+a.folder.Build.ID)
	if err := copyProgram(program); err != nil {
		return "", err
	}
	command.Program, command.File = []string{program}, filepath.Join(a.dir, "study", filepath.Base(command.File))
	run := append(command.Words(), "--out", a.folder.Dir, "--tasks-only", "--workers", strconv.Itoa(a.request.Cores))
	if a.folder.MixedBuilds != nil {
		run = append(run, "--mix-builds")
	}
	script := a.header("", "%A_%a.log", "--array="+a.indices()) + fmt.Sprintf(`
# To submit this by hand, and then the job that writes the tables:
#   cd %s
#   sbatch --dependency=afterany:$(sbatch --parsable %s) %s

exec %s --shard "$((SLURM_ARRAY_TASK_ID + 1))/%d"
`, shell.Join(a.dir), arrayScript, tablesScript, shell.Join(run...), a.record.Shards)
	tables := a.header("-tables", "tables-%j.log") + "\nexec " + shell.Join(program, "report", a.folder.Dir) + "\n"
	return script, errors.Join(
		atomicfile.WriteBytes(command.File, study),
		atomicfile.WriteBytes(filepath.Join(a.dir, arrayScript), []byte(script)),
		atomicfile.WriteBytes(filepath.Join(a.dir, tablesScript), []byte(tables)))
}

// makeDir numbers the submissions from 1.
func (a *Array) makeDir() error {
	if err := os.MkdirAll(a.home(), 0o777); err != nil {
		return err
	}
	for number := 1; ; number++ {
		a.dir = filepath.Join(a.home(), strconv.Itoa(number))
		if err := os.Mkdir(a.dir, 0o777); err == nil {
			return os.Mkdir(filepath.Join(a.dir, "study"), 0o777)
		} else if !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
}

func copyProgram(path string) error {
	if _, err := os.Stat(path); err != nil {
		if err := atomicfile.Write(path, writeProgram); err != nil {
			return err
		}
	}
	return os.Chmod(path, 0o755)
}

func writeProgram(w io.Writer) error {
	path, err := os.Executable()
	if err != nil {
		return err
	}
	program, err := os.Open(path)
	if err != nil {
		return err
	}
	_, err = io.Copy(w, program)
	return errors.Join(err, program.Close())
}

var notPlain = regexp.MustCompile(`[^\w:,./-]`)

// header begins a script. The user's own options come last, and so prevail.
func (a *Array) header(suffix, log string, more ...string) string {
	options := append([]string{"--job-name=" + notPlain.ReplaceAllString(a.folder.Study.Name, "_") + suffix}, more...)
	// Slurm expands % in the whole path of a log, the working folder included.
	log = filepath.Join(strings.ReplaceAll(a.dir, "%", "%%"), log)
	options = append(options, "--chdir="+quote(a.dir), "--output="+quote(log), fmt.Sprint("--cpus-per-task=", a.request.Cores))
	for _, option := range [][2]string{{"--partition=", a.request.Partition}, {"--time=", a.request.Time}, {"--mem=", a.request.Memory}} {
		if option[1] != "" {
			options = append(options, option[0]+quote(option[1]))
		}
	}
	return "#!/bin/sh\n#SBATCH " + strings.Join(append(options, a.request.Extra...), "\n#SBATCH ") + "\n"
}

// quote follows sbatch's rules for a #SBATCH line, which no shell reads.
func quote(value string) string {
	if !notPlain.MatchString(value) {
		return value
	}
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(value) + `"`
}

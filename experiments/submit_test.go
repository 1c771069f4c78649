package experiments_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// awkward is a folder's name that shells and sbatch could misread.
const awkward = `a "b" it's $(x) #1 100%j`

// mockSlurm puts scripts in place of Slurm's commands. The file queue is what squeue prints.
func (b *bench) mockSlurm() {
	head := "#!" + b.shell() + "\ncd \"$" + benchVariable + "\"\n"
	b.write("queue", "")
	b.write("last", "100\n")
	b.write("bin/scontrol", head+"echo 'MaxArraySize            = 5'")
	b.write("bin/squeue", head+`while read -r line; do echo "$line"; done <queue`)
	b.write("bin/sbatch", head+`echo "$*" >>submitted; read -r id <last; echo $((id + 1)) >last; echo "$((id + 1));cluster"`)
}

// runElement does what Slurm would for one index of an array.
func (b *bench) runElement(script string, index int) {
	b.Helper()
	node := *b
	node.env = append([]string{"SLURM_ARRAY_TASK_ID=" + strconv.Itoa(index)}, b.env...)
	node.finish(node.start(b.shell(), script), 0)
}

func TestSubmitSendsOnlyWhatIsMissing(t *testing.T) {
	b := newBench(t, guesses)
	b.mockSlurm()
	b.run(0, "local", "--set", "scenario.within=0.3")
	submit := []string{"submit", "study.toml", "--out", awkward, "--set", "scenario.within=0.3"}
	b.call(0, append(submit, "--partition", "short", "--time", "1:00:00", "--memory", "2G", "--workers", "3", "--sbatch=--account=stats")...)
	first := awkward + "/slurm/1/array.sh"
	for _, option := range []string{"--array=0-4", "--partition=short", "--time=1:00:00", "--mem=2G", "--cpus-per-task=3", "--account=stats"} {
		require.Contains(t, b.read(first), "\n#SBATCH "+option+"\n")
	}
	require.Contains(t, b.read("submitted"), "--dependency=afterany:101 ")

	b.write("study.toml", "an edit that the waiting jobs must not see")
	b.runElement(first, 2)
	b.write("study.toml", guesses)
	b.write("queue", "101 0 COMPLETING\n101 3 PENDING\n77 1 RUNNING\n102 N/A PENDING\n")
	b.call(0, submit...)
	second := awkward + "/slurm/2/array.sh"
	require.Contains(t, b.read(second), "--array=0-1,4\n")
	require.Contains(t, b.read("submitted"), "--dependency=afterany:101:103 ")

	b.runElement(first, 3)
	for _, index := range []int{0, 1, 4} {
		b.runElement(second, index)
	}
	b.finish(b.start(b.shell(), awkward+"/slurm/2/tables.sh"), 0)
	b.requireSameTables("local", awkward)
	require.Equal(t, 24, b.calls())

	_, stderr := b.call(0, submit...)
	require.Contains(t, stderr, "nothing to submit")
	require.Equal(t, 4, strings.Count(b.read("submitted"), "\n"))
}

func TestSubmitWithoutSlurm(t *testing.T) {
	b := newBench(t, guesses)
	_, stderr := b.call(2, "submit", "study.toml", "--out", "out")
	require.Contains(t, stderr, "--print")
	for _, option := range []string{"--partition=a\nrm x", "--sbatch=account=x", "--sbatch=--array=1-9", "--jobs=-1", `--out=a\b`} {
		b.call(2, "submit", "study.toml", "--out", "out", "--print", option)
	}
	require.NoDirExists(t, b.path("out"))

	script, _ := b.call(0, "submit", "study.toml", "--out", "out", "--print", "--jobs", "2")
	require.Contains(t, script, "--array=0-1\n")
	b.write("printed.sh", script)
	b.runElement("printed.sh", 1)
	require.Len(t, b.records("out"), 6)
}

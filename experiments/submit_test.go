package experiments_test

import (
	"os"
	"os/exec"
	"regexp"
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
	for _, option := range []string{"--partition=a\nrm x", "--sbatch=account=x", "--sbatch=--array=1-9", "--jobs=-1"} {
		b.call(2, "submit", "study.toml", "--out", "out", "--print", option)
	}
	require.NoDirExists(t, b.path("out"))

	script, _ := b.call(0, "submit", "study.toml", "--out", "out", "--print", "--jobs", "2")
	require.Contains(t, script, "--array=0-1\n")
	b.write("printed.sh", script)
	b.runElement("printed.sh", 1)
	require.Len(t, b.records("out"), 6)
}

// TestPrivateSlurm needs the cluster that .ci/slurm starts, and will use no other.
func TestPrivateSlurm(t *testing.T) {
	conf := os.Getenv("GRAPHONLAB_TEST_SLURM_CONF")
	if conf == "" {
		t.Skip("there is no private Slurm cluster: .ci/slurm starts one and runs this test")
	}
	settings, err := os.ReadFile(conf)
	require.NoError(t, err)
	require.Contains(t, string(settings), "ClusterName=graphonlab-test\n")
	b := newBench(t, guesses)
	b.env = append(b.env, "PATH="+os.Getenv("PATH"), "SLURM_CONF="+conf)
	slurm := func(name string, args ...string) string {
		command := exec.Command(name, args...)
		command.Env = append(os.Environ(), b.env...)
		output, _ := command.CombinedOutput()
		return strings.TrimSpace(string(output))
	}
	idle := func() bool { return slurm("squeue", "--noheader") == "" }
	submit := []string{"submit", "study.toml", "--out", awkward, "--partition", "studies", "--time", "5", "--memory", "300M", "--sbatch=--comment=mine"}

	_, stderr := b.call(2, append(submit, "--partition", "absent")...)
	require.Contains(t, stderr, "partition")

	// Both cores' jobs are held up in a task, after three tasks in all.
	b.allow(3)
	stdout, _ := b.call(0, submit...)
	require.Contains(t, stdout, "(jobs: 4, tasks: 12)", "the cluster's MaxArraySize is 4")
	job := regexp.MustCompile(`job array (\d+)`).FindStringSubmatch(stdout)[1]
	b.await("two jobs are held up", func() bool { return b.calls() == 5 })
	running := strings.Fields(slurm("squeue", "--noheader", "--array", "--states=RUNNING", "--jobs="+job, "--format=%i %P %l %m %k"))
	require.Equal(t, []string{"studies", "5:00", "300M", "mine"}, running[1:5])

	_, stderr = b.call(0, submit...)
	require.Contains(t, stderr, "nothing to submit")

	slurm("scancel", running[0])
	b.await("the next job takes its place", func() bool { return b.calls() == 6 })
	b.allowAll()
	b.await("the queue empties", idle)
	require.Contains(t, b.read(awkward+"/summary.md"), "unfinished")
	done, before := len(b.records(awkward)), b.calls()

	stdout, _ = b.call(0, submit...)
	require.Contains(t, stdout, "(jobs: 1, tasks: "+strconv.Itoa(12-done)+")")
	b.await("the queue empties again", idle)
	require.Equal(t, 12-done, b.calls()-before)
	require.FileExists(t, b.path(awkward+"/report.html"))
	b.run(0, "local")
	b.requireSameTables("local", awkward)
}

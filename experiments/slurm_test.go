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

// cluster is a bench with the cluster that .ci/slurm starts. The tests will use no other.
type cluster struct{ *bench }

func newCluster(t *testing.T, study string) cluster {
	conf := os.Getenv("GRAPHONLAB_TEST_SLURM_CONF")
	if conf == "" {
		t.Skip("there is no private Slurm cluster: .ci/slurm starts one and runs this test")
	}
	settings, err := os.ReadFile(conf)
	require.NoError(t, err)
	require.Contains(t, string(settings), "ClusterName=graphonlab-test\n")
	b := newBench(t, study)
	b.env = append(b.env, "PATH="+os.Getenv("PATH"), "SLURM_CONF="+conf)
	return cluster{b}
}

func (c cluster) slurm(name string, args ...string) string {
	command := exec.Command(name, args...)
	command.Env = append(os.Environ(), c.env...)
	output, _ := command.CombinedOutput()
	return strings.TrimSpace(string(output))
}

func (c cluster) idle() bool { return c.slurm("squeue", "--noheader") == "" }

// awaitCalls gives up as soon as no job is left to make them.
func (c cluster) awaitCalls(calls int) {
	c.Helper()
	c.await("the jobs reach their tasks", func() bool { return c.calls() >= calls || c.idle() })
	require.Equal(c, calls, c.calls())
}

func TestPrivateSlurmResumesACancelledJob(t *testing.T) {
	b := newCluster(t, guesses)
	submit := []string{"submit", "study.toml", "--out", awkward, "--partition", "studies", "--time", "5", "--memory", "300M", "--sbatch=--comment=mine"}

	_, stderr := b.call(2, append(submit, "--partition", "absent")...)
	require.Contains(t, stderr, "partition")

	// Both cores' jobs are held up in a task, after three tasks in all.
	b.allow(3)
	stdout, _ := b.call(0, submit...)
	require.Contains(t, stdout, "(jobs: 4, tasks: 12)", "the cluster's MaxArraySize is 4")
	job := regexp.MustCompile(`job array (\d+)`).FindStringSubmatch(stdout)[1]
	b.awaitCalls(5)
	running := strings.Fields(b.slurm("squeue", "--noheader", "--array", "--states=RUNNING", "--jobs="+job, "--format=%i %P %l %m %k"))
	require.Equal(t, []string{"studies", "5:00", "300M", "mine"}, running[1:5])

	_, stderr = b.call(0, submit...)
	require.Contains(t, stderr, "nothing to submit")

	b.slurm("scancel", running[0])
	b.awaitCalls(6) // the next job takes its place
	b.allowAll()
	b.await("the queue empties", b.idle)
	require.Contains(t, b.read(awkward+"/summary.md"), "unfinished")
	done, before := len(b.records(awkward)), b.calls()

	stdout, _ = b.call(0, submit...)
	require.Contains(t, stdout, "(jobs: 1, tasks: "+strconv.Itoa(12-done)+")")
	b.await("the queue empties again", b.idle)
	require.Equal(t, 12-done, b.calls()-before)
	require.FileExists(t, b.path(awkward+"/report.html"))
	b.run(0, "local")
	b.requireSameTables("local", awkward)
}

func TestPrivateSlurmRunsThePluginExample(t *testing.T) {
	study, err := os.ReadFile("../examples/plugin/study.toml")
	require.NoError(t, err)
	b := newCluster(t, string(study))
	b.program = os.Getenv("GRAPHONLAB_TEST_PLUGIN_PROGRAM")
	small := []string{"--set", "replicates=1", "--set", "scenario.nodes=40", "--set", "method.k=2"}

	b.call(0, append([]string{"submit", "study.toml", "--out", "cluster"}, small...)...)
	b.await("the queue empties", b.idle)
	require.Contains(t, b.read("cluster/summary.md"), "7 of 7 tasks done")
	require.Contains(t, b.read("cluster/manifest.json"), `"sampler": "slice:sweeps=1"`)
	b.run(0, "local", small...)
	b.requireSameTables("local", "cluster")
}

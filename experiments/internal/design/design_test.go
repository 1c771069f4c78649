package design_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphonlab/graphonlab/cli/builtin"
	"github.com/graphonlab/graphonlab/configs"
	"github.com/graphonlab/graphonlab/experiments/internal/design"
	"github.com/graphonlab/graphonlab/experiments/metrics"
	"github.com/graphonlab/graphonlab/internal/fault"
	"github.com/graphonlab/graphonlab/models/baselines"
)

const (
	scenario = "[[scenario]]\nname = 'planted'\nnodes = 30\n"
	method   = "[[method]]\nname = 'sbm'\n"
	realOne  = "[[scenario]]\nname = 'real'\nkind = 'network'\nfile = 'net.csv'\n"
)

func load(t *testing.T, text string, overrides ...string) (*design.Design, error) {
	data := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(data, "net.csv"), []byte("source,target\na,b\nb,c\n"), 0o644))
	d, err := design.New(t.Context(), builtin.Registry(), design.Source{Path: "s.toml", Content: []byte(text), Overrides: overrides, Data: data})
	if err == nil {
		err = d.Probe(t.Context())
	}
	return d, err
}

func mustLoad(t *testing.T, text string, overrides ...string) *design.Design {
	t.Helper()
	d, err := load(t, text, overrides...)
	require.NoError(t, err)
	return d
}

func labels(d *design.Design) (cells, methods []string) {
	for _, cell := range d.Study.Cells {
		cells = append(cells, cell.Label)
	}
	for _, method := range d.Study.Methods {
		methods = append(methods, method.Label)
	}
	return cells, methods
}

func TestListsAreAxes(t *testing.T) {
	d := mustLoad(t, `
replicates = 2
[[scenario]]
name = "planted"
nodes = [30, 4e1]
k = [2]
[[scenario]]
name = "one"
kind = "sbm"
probabilities = [[0.3, 0.1], [0.1, 0.3]]
[[scenario]]
name = "two"
kind = "sbm"
probabilities = [[[0.3]], [[0.4]]]
replicates = 1
[[scenario]]
name = "assortative"
nodes = 50
[[scenario]]
name = "assortative"
nodes = 60

[[method]]
name = "m"
k = [2, "1:3"]
sampler = { name = "gibbs", sweeps = [1, 4] }
[[method]]
name = "n"
sampler = ["meanfield", { name = "gibbs", cells = 50 }]
scenarios = ["one", "assortative (nodes=60)"]
`)
	cells, methods := labels(d)
	assert.Equal(t, []string{
		"planted (nodes=30, k=2)", "planted (nodes=40, k=2)", "one", "two (probabilities=[[0.3]])", "two (probabilities=[[0.4]])",
		"assortative (nodes=50)", "assortative (nodes=60)",
	}, cells)
	assert.Equal(t, []string{
		"m (k=2, sampler.sweeps=1)", "m (k=2, sampler.sweeps=4)", "m (k=1:3, sampler.sweeps=1)", "m (k=1:3, sampler.sweeps=4)",
		"n (sampler=meanfield)", "n (sampler=gibbs, sampler.cells=50)",
	}, methods)
	assert.Contains(t, d.Study.Methods[3].Settings["sampler"], "sweeps=4")
	assert.Equal(t, "planted (k=2)", d.Study.Cells[1].Series)
	assert.Equal(t, 4*(5*2+2)+2*2*2, d.Study.Size())
}

func TestSpellingsOfOneMethodShareAKey(t *testing.T) {
	keys := map[string]bool{}
	for _, spellings := range [][]string{
		{"name = 'usvt'", "model = 'usvt'", "baseline = 'usvt'", "name = 'mine'\nmodel = 'usvt'", "name = ['usvt']"},
		{"name = 'usvt'\nthreshold = 3", "baseline = 'usvt:threshold=3.0'", "model = { name = 'usvt', threshold = 3 }"},
		{"name = 'sbm'", "model = 'sbm'", "name = 'x'\nmodel = 'sbm'\nk = 'auto'"},
		{"name = 'sbsgm'", "name = 'x'\npreset = 'default'"},
		{"name = 'x'\nsampler.sweeps = 4", "name = 'x'\nsampler = 'gibbs:sweeps=4'", "name = 'x'\n[method.sampler]\nname = 'gibbs'\nsweeps = 4"},
		{"name = 'x'\npreset = 'paper'\nsampler.sigma = 3", "name = 'x'\nsampler = 'metropolis:sigma=3'\npreset = 'paper'"},
		{"name = 'sbm'\nk = 'true'", "name = 'sbm'\nk = true"},
		{"name = 'sbm'\nk = 1"},
	} {
		key := mustLoad(t, scenario+"[[method]]\n"+spellings[0]).Study.Methods[0].Key
		assert.False(t, keys[key], spellings[0])
		keys[key] = true
		for _, spelling := range spellings[1:] {
			assert.Equal(t, key, mustLoad(t, scenario+"[[method]]\n"+spelling).Study.Methods[0].Key, spelling)
		}
	}
}

func TestACriterionIsAMetric(t *testing.T) {
	d := mustLoad(t, "metrics = ['cv', 'k']\n"+scenario+method)
	metric := d.Metrics[0]
	assert.Equal(t, []bool{true, false}, []bool{metric.IsCriterion, d.Metrics[1].IsCriterion})
	assert.Equal(t, "cv:folds=5", metric.Choice.String())
	assert.Equal(t, metrics.Lower, metric.Better())
	for want, criteria := range map[float64]map[string]float64{12.5: {"cv": 12.5, "aic": 3}, 0: {"aic": 3}} {
		value, applies, err := metric.Measure(t.Context(), nil, &baselines.Estimate{Criteria: criteria}, nil)
		require.NoError(t, err)
		assert.Equal(t, want, value)
		assert.Equal(t, want != 0, applies)
	}
}

func TestOverrides(t *testing.T) {
	const study = scenario + realOne + "[[method]]\nname = 'v1.0'\nmodel = 'sbm'\nsampler = 'meanfield'\n[[method]]\nname = 'usvt'\n[[method]]\nname = 'sbsgm'\n"
	d := mustLoad(t, study, "replicates=3", "metrics=[auc,k]", "scenario.nodes=40,50", "method.k=1:2", "method.v1.0.sampler.sweeps=7",
		"method.2.threshold=3", "method.sampler.cells=20", "baseline=usvt")
	cells, _ := labels(d)
	assert.Equal(t, []string{"planted (nodes=40)", "planted (nodes=50)", "real"}, cells)
	assert.Equal(t, 27, d.Study.Size())
	assert.Equal(t, "auc", d.Study.Metrics[0].Label)
	assert.Equal(t, "meanfield:cells=20,sweeps=7", d.Study.Methods[0].Settings["sampler"])
	assert.Equal(t, map[string]string{"baseline": "usvt", "threshold": "3"}, d.Study.Methods[1].Settings)
	assert.Equal(t, "1:2", d.Study.Methods[2].Settings["k"])
	assert.Contains(t, d.Study.Methods[2].Settings["sampler"], "gibbs:cells=20")

	for override, want := range map[string]string{
		"replicate=3":             `did you mean "replicates"`,
		"nodes=3":                 "--set scenario.KEY",
		"methods.k=3":             `did you mean "method"`,
		"scenario.node=3":         `did you mean "nodes"`,
		"method.sampler.swept=3":  `did you mean "sweeps"`,
		"method.sbsmg.k=3":        `did you mean "sbsgm"`,
		"method.usvt.k=3":         `unknown key "k"`,
		"scenario.planted.k=many": "whole number",
		"seed=":                   "seed must be",
	} {
		_, err := load(t, study, override)
		assert.ErrorContains(t, err, "--set "+override+": ")
		assert.ErrorContains(t, err, want)
		assert.True(t, fault.IsInput(err), override)
	}
}

func TestMistakesAreRefusedWithTheirPlace(t *testing.T) {
	for _, c := range []struct{ study, place, want string }{
		{"\nreplicate = 3\n" + scenario + method, "2", `did you mean "replicates"`},
		{"replicates = 0\n" + scenario + method, "1", "from 1 to"},
		{"timeout = 'soon'\n" + scenario + method, "1", "90s"},
		{"metrics = ['rmse', 'rsme']\n" + scenario + method, "1", `did you mean "rmse"`},
		{"metrics = ['aicbic']\n" + scenario + method, "1", `did you mean "aic-bic"`},
		{"metrics = ['k', 'k']\n" + scenario + method, "1", "twice"},
		{"baseline = 'sbn'\n" + scenario + method, "1", `did you mean "sbm"`},
		{"baseline = 'sbm'\n" + scenario + method + "k = [1, 2]", "1", `"sbm (k=1)"`},
		{"name = \"a\\nb\"\n" + scenario + method, "1", "one line"},
		{scenario, "1", "no method"},
		{"scenario = 'planted'\n" + method, "1", "[[scenario]]"},
		{scenario + "[[methods]]\nname = 'sbm'", "4", `did you mean "method"`},
		{scenario + "[[scenario]]\nname = 'asortative'\n" + method, "5", `did you mean "assortative"`},
		{scenario + "# within = 3\nwithin = 2\n[[scenario]]\nname = 'dcsbm'\nwithin = 0.1\n" + method, "5", "from 0 to 1"},
		{scenario + "degre = 5\n" + method, "4", `did you mean "degree"`},
		{scenario + "k = []\n" + method, "4", "empty list"},
		{scenario + "k = [[2]]\n" + method, "4", "single value"},
		{scenario + "k = [2, 2]\n" + method, "1", "there already"},
		{scenario + method + "seed = 3", "6", "move it above"},
		{scenario + method + "baseline = 'sbm'", "6", "move it above"},
		{scenario + method + "k = 1:6", "6", "double quotes"},
		{scenario + method + "k = 10:20:00", "6", "double quotes"},
		{scenario + method + "k = “3”", "6", "straight quotes"},
		{scenario + method + "\nk = '6:1'", "7", "rising range"},
		{scenario + method + "preset = 'papre'", "6", `did you mean "paper"`},
		{scenario + method + "sampler = 'gibs'\n[[method]]\nname = 'x'\nsampler = 'gibbs'", "6", `did you mean "gibbs"`},
		{scenario + method + "sampler.sweeps = 2\n[[method]]\nname = 'x'\n[method.sampler]\nname = 'gibbs'\nsweeps = 0", "11", "from 1 to"},
		{scenario + method + "sampler = [\n{ name = 'gibbs' },\n{ name = 'gibbs', sweep = 2 },\n]", "8", `did you mean "sweeps"`},
		{scenario + method + "scenarios = ['plant']", "6", `did you mean "planted"`},
		{scenario + "[[method]]\nname = 'usvtt'", "5", `did you mean "usvt"`},
		{scenario + "[[method]]\nname = 'usvt'\nsampler = 'gibbs'", "6", `unknown key "sampler"`},
		{scenario + "[[method]]\nname = 'sgm'\nk = 3", "6", "at most 1"},
		{scenario + method + "k = 40", "4", "cannot run on"},
		{realOne + "[[method]]\nname = 'oracle'", "5", "true graphon"},
		{realOne + method + "k = 'true'", "5", "known number of blocks"},
		{"replicates = 1000000\n" + scenario + "k = [2, 3]\n" + method, "1", "more than 1000000 tasks"},
		{"a = " + strings.Repeat("[", 100_000), "1", "too deeply"},
	} {
		_, err := load(t, c.study)
		if assert.ErrorContains(t, err, c.want, c.study) {
			assert.True(t, strings.HasPrefix(err.Error(), "s.toml:"+c.place+": "), "want line %s: %v", c.place, err)
			assert.True(t, fault.IsInput(err), c.study)
		}
	}
}

func TestAFileFromWindowsReadsTheSame(t *testing.T) {
	const study = "name = 'étude'\n" + scenario + method
	saved := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(study, "\n", "\r\n"))) {
		saved = append(saved, byte(unit), byte(unit>>8))
	}
	require.Equal(t, mustLoad(t, study).Study, mustLoad(t, string(saved)).Study)
}

func FuzzStudy(f *testing.F) {
	for _, study := range configs.Studies() {
		f.Add(study.Content, "method.sampler.sweeps=[1,2]")
	}
	f.Add([]byte(`scenario = [{name = "sbm", sizes = [[1, 2, 3]]}]`+"\n[method]\n'name' = \"\"\"x\"\"\"\nstart = {}"), "metrics={name='cv',folds=3}")
	registry := builtin.Registry()
	f.Fuzz(func(t *testing.T, content []byte, override string) {
		if strings.ContainsAny(string(content)+override, `/\`) {
			t.Skip("a path could name any file of this machine")
		}
		source := design.Source{Path: "s.toml", Content: content, Data: t.TempDir()}
		if override != "" {
			source.Overrides = []string{override}
		}
		d, err := design.New(t.Context(), registry, source)
		if err != nil {
			require.True(t, fault.IsInput(err), err)
		} else {
			require.Positive(t, d.Study.Size())
		}
	})
}

package studyfile

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphonlab/graphonlab/internal/fault"
)

func TestOverridesForgiveTheShell(t *testing.T) {
	for text, want := range map[string]string{
		`200,500`:                `[200,500]`,
		`rmse, ari`:              `["rmse","ari"]`,
		`[rmse,ari]`:             `["rmse","ari"]`,
		`1:3,1:6`:                `["1:3","1:6"]`,
		`"a,b"`:                  `"a,b"`,
		`min(s,t)`:               `"min(s,t)"`,
		`gibbs:sweeps=2,cells=9`: `"gibbs:sweeps=2,cells=9"`,
	} {
		got, err := parseValue(text, "").JSON(false)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

func TestACodePageIsGuessedOnlyInComments(t *testing.T) {
	root, err := Parse("s.toml", []byte("# Erd\xf5s\nname = 'a'"))
	require.NoError(t, err)
	assert.Equal(t, "a", root.Field("name").Text)
	_, err = Parse("s.toml", []byte("seed = 1\nname = 'Erd\xf5s'"))
	assert.ErrorContains(t, err, "s.toml:2: ")
	assert.ErrorContains(t, err, "save the file as UTF-8")
}

func FuzzParse(f *testing.F) {
	f.Add([]byte("a = 1\r\n[[method]]\nname = 'x' # ]\nsampler = [{ name = \"g\\u0041\", s = [1, 2.5] }]\n[method.start]\n"), "method.x.sampler.s=a,b")
	f.Add([]byte("\xef\xbb\xbf\"a.b\".c = \"\"\"x\\\n\"\"\"\n'' = [[], {}]\nmethod = [[1], true]"), "method.1.k={a=[1]}")
	f.Add([]byte("\xff\xfea\x00=\x001\x00"), "a=[x, y]")
	f.Fuzz(func(t *testing.T, content []byte, assignment string) {
		root, err := Parse("s.toml", content)
		if err == nil {
			err = Override(root, assignment, map[string][]string{"method": {"sampler"}})
		}
		if err != nil {
			require.True(t, fault.IsInput(err), err)
			require.True(t, strings.HasPrefix(err.Error(), "s.toml:") || strings.HasPrefix(err.Error(), "--set "), err)
			return
		}
		for values := []*Value{root}; len(values) > 0; values = append(values[1:], values[0].Items...) {
			require.Regexp(t, `^(s\.toml:[1-9]\d{0,6}$|--set )`, values[0].Place)
		}
	})
}

package design

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/graphonlab/graphonlab/experiments/internal/studyfile"
	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/internal/limits"
	"github.com/graphonlab/graphonlab/internal/suggest"
)

// setting is one key's value at a point of the grid. A component's options have
// keys such as "sampler.sweeps".
type setting struct {
	key, value string
	// path is the file that the value names, if the option is a path, and info
	// how it was when the study was read.
	path string
	info fs.FileInfo
	// axis says that the value was one of a list.
	axis bool
	from *studyfile.Value
}

// point is a point of the grid, and a factor the points that one field allows.
type (
	point  []setting
	factor []point
)

// cross returns every combination, with the last factor varying fastest.
func cross(at *studyfile.Value, factors ...factor) (factor, error) {
	size := 1
	for _, f := range factors {
		if size *= len(f); size > limits.Tasks {
			return nil, tooManyTasks(at)
		}
	}
	points := factor{nil}
	for _, f := range factors {
		var grown factor
		for _, left := range points {
			for _, right := range f {
				grown = append(grown, slices.Concat(left, right))
			}
		}
		points = grown
	}
	return points, nil
}

// choice gathers the settings under a prefix as the options of a component.
func (p point) choice(name, prefix string) framework.Choice {
	choice := framework.Choice{Name: name, Options: map[string]string{}}
	for _, s := range p {
		if option, ok := strings.CutPrefix(s.key, prefix); ok {
			if choice.Options[option] = s.value; s.path != "" {
				choice.Options[option] = s.path
			}
		}
	}
	return choice
}

// blame places an error at the setting that it quotes as "key = ", or else at
// the first that it names, or else at the entry.
func (p point) blame(entry *studyfile.Value, err error) error {
	for _, pattern := range []string{`([\w-]+) = `, `([\w-]+)`} {
		for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(err.Error(), -1) {
			if i := slices.IndexFunc(p, func(s setting) bool { return strings.HasSuffix("."+s.key, "."+match[1]) }); i >= 0 {
				return p[i].from.Blame(err)
			}
		}
	}
	return entry.Blame(err)
}

// values reads a field as one value of the option or, if it is a list deeper
// than that, as an axis.
func (r *reader) values(key string, option framework.Option, field *studyfile.Value) (factor, error) {
	items, axis := []*studyfile.Value{field}, field.Depth() > option.Depth()
	if axis {
		if items = field.Items; len(items) == 0 {
			return nil, field.Errorf("%s is an empty list: give it a value, or leave it out", key)
		}
	}
	var points factor
	for _, item := range items {
		s := setting{key: key, axis: axis, from: item}
		var err error
		if s.value, err = spell(item, option); err != nil {
			return nil, err
		}
		if option.Type == "path" && s.value != "" {
			if s.path, s.info, err = r.locate(s.value); err != nil {
				return nil, item.Errorf("%s = %q: there is no %s: give --data the folder that holds it", key, s.value, s.path)
			}
		}
		points = append(points, point{s})
	}
	return points, nil
}

func spell(value *studyfile.Value, option framework.Option) (string, error) {
	if option.Depth() == 0 || value.Shape == studyfile.Text && strings.HasPrefix(value.Text, "[") {
		return value.Scalar()
	}
	list := studyfile.Value{Shape: studyfile.List, Items: value.Each()}
	return list.JSON(strings.Contains(option.Type, "text"))
}

func (r *reader) locate(name string) (string, fs.FileInfo, error) {
	path := filepath.FromSlash(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(r.data, path)
	}
	info, err := os.Stat(path)
	return path, info, err
}

// checkFiles keeps a result from being stored under the key of other data.
func (p point) checkFiles() error {
	for _, s := range p {
		if s.info == nil {
			continue
		}
		if now, err := os.Stat(s.path); err != nil || now.Size() != s.info.Size() || !now.ModTime().Equal(s.info.ModTime()) {
			return fmt.Errorf("%s has changed since the study began: run it again", s.path)
		}
	}
	return nil
}

// options expands fields as a plugin's options. The other keys, which the entry
// reads for itself, are passed over.
func (r *reader) options(plugin framework.Plugin, prefix string, fields []*studyfile.Value, otherKeys ...string) ([]factor, error) {
	valid := slices.Clone(otherKeys)
	for _, option := range plugin.Options {
		valid = append(valid, option.Name)
	}
	var factors []factor
	for _, field := range fields {
		i := slices.Index(valid, field.Key) - len(otherKeys)
		switch {
		case i < -len(otherKeys):
			if err := r.refuse(field, unknownKey(field, plugin.Kind+" "+plugin.Name, valid)); err != nil {
				return nil, err
			}
		case i < 0:
			r.take(field)
		case field.Broadcast && plugin.Options[i].Type == "path" && isNumeric(field):
			// A size for the simulated scenarios is not a network's table of nodes.
			_ = r.refuse(field, field.Errorf("%s is a file for %s %s", field.Key, plugin.Kind, plugin.Name))
		default:
			r.take(field)
			values, err := r.values(prefix+field.Key, plugin.Options[i], field)
			if err != nil {
				return nil, err
			}
			factors = append(factors, values)
		}
	}
	return factors, nil
}

func isNumeric(field *studyfile.Value) bool {
	return slices.ContainsFunc(field.Each(), func(v *studyfile.Value) bool { return v.Shape == studyfile.Literal })
}

func unknownKey(field *studyfile.Value, owner string, valid []string) error {
	if slices.Contains(headingKeys(), field.Key) && !strings.HasPrefix(field.Place, "--set") {
		return field.Errorf("%s takes no key %q: if it is the study's, move it above the first [[…]] line", owner, field.Key)
	}
	return field.Errorf("%s: %w", owner, suggest.Unknown("key", field.Key, valid))
}

// refuse returns err, unless the field is an override that another entry may take.
func (r *reader) refuse(field *studyfile.Value, err error) error {
	if !field.Broadcast {
		return err
	}
	if _, seen := r.broadcasts[field.Place]; !seen {
		r.broadcasts[field.Place] = err
	}
	return nil
}

func (r *reader) take(field *studyfile.Value) {
	if field.Broadcast {
		r.broadcasts[field.Place] = nil
	}
}

// checkBroadcasts refuses an override that no entry took.
func (r *reader) checkBroadcasts() error {
	for _, place := range slices.Sorted(maps.Keys(r.broadcasts)) {
		if err := r.broadcasts[place]; err != nil {
			return err
		}
	}
	return nil
}

// mention is a component as the file names it: by a word, by "name:option=value",
// or by a table. Its name is "" for a table that has none.
type mention struct {
	setting
	fields []*studyfile.Value
	// listed says that its options belong to one item of a list.
	listed bool
}

func mentions(field *studyfile.Value) ([]mention, error) {
	var found []mention
	listed := field.Shape == studyfile.List
	for _, item := range field.Each() {
		names, fields := item, []*studyfile.Value(nil)
		if item.Shape == studyfile.Table {
			names = item.Field("name")
			fields = slices.DeleteFunc(slices.Clone(item.Items), func(v *studyfile.Value) bool { return v == names })
			if names == nil {
				names = &studyfile.Value{Place: item.Place}
			}
		}
		for _, name := range names.Each() {
			text, err := name.Scalar()
			if err != nil {
				return nil, err
			}
			choice, err := framework.ParseChoice(text)
			if err != nil {
				return nil, name.Blame(err)
			}
			m := mention{setting{key: field.Key, value: choice.Name, axis: listed || names.Shape == studyfile.List, from: name}, nil, listed}
			for _, key := range slices.Sorted(maps.Keys(choice.Options)) {
				if item.Field(key) == nil {
					m.fields = append(m.fields, &studyfile.Value{Key: key, Place: name.Place, Text: choice.Options[key]})
				}
			}
			m.fields = append(m.fields, fields...)
			found = append(found, m)
		}
	}
	if found == nil {
		return nil, field.Errorf("%s is an empty list: give it a value, or leave it out", field.Key)
	}
	return found, nil
}

// find returns the mentioned plugin.
func (r *reader) find(kind string, m mention) (framework.Plugin, error) {
	plugin, err := framework.Kind[struct{}](kind).Find(r.registry, m.value)
	return plugin, m.from.Blame(err)
}

// expandMention returns the points of a component's own options, without its name.
func (r *reader) expandMention(plugin framework.Plugin, prefix string, m mention) (factor, error) {
	factors, err := r.options(plugin, prefix, m.fields)
	if err != nil {
		return nil, err
	}
	for _, f := range factors {
		for _, p := range f {
			p[0].axis = p[0].axis || m.listed
		}
	}
	return cross(m.from, factors...)
}

package design

import (
	"maps"
	"slices"

	"github.com/graphonlab/graphonlab/experiments/internal/studyfile"
	"github.com/graphonlab/graphonlab/framework"
)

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

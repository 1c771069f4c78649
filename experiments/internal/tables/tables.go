// Package tables turns the records of a study's folder into its tables. It
// needs neither the study file nor any component.
package tables

import (
	"context"
	"io"
	"path/filepath"

	"github.com/graphonlab/graphonlab/experiments/internal/store"
	"github.com/graphonlab/graphonlab/internal/atomicfile"
	"github.com/graphonlab/graphonlab/internal/studyview"
)

// Write summarises the folder into its CSV, Markdown and LaTeX files.
func Write(ctx context.Context, folder *store.Folder) (*studyview.Study, error) {
	gathered, err := gather(ctx, folder)
	if err != nil {
		return nil, err
	}
	view := gathered.summarise()
	sheets := newSheets(gathered, view)
	for _, file := range []struct {
		name string
		fill func(io.Writer) error
	}{
		{"replicates.csv", sheets.replicates},
		{"summary.csv", sheets.summary},
		{"criteria.csv", sheets.criteria},
		{"timings.csv", sheets.timings},
		{"failures.csv", sheets.failures},
		{"summary.md", func(w io.Writer) error { return writeMarkdown(w, view) }},
		{"summary.tex", func(w io.Writer) error { return writeLaTeX(w, view) }},
	} {
		if err := atomicfile.Write(filepath.Join(folder.Dir, file.name), file.fill); err != nil {
			return nil, err
		}
	}
	return view, nil
}

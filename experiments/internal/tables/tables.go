// Package tables turns the records of a study's folder into its tables. It
// needs neither the study file nor any component.
package tables

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/graphonlab/graphonlab/experiments/internal/store"
	"github.com/graphonlab/graphonlab/internal/atomicfile"
	"github.com/graphonlab/graphonlab/internal/studyview"
)

// Write summarises the folder into its CSV, Markdown and LaTeX files. It returns
// the view for a terminal or a page, whose tables may be cut short.
func Write(ctx context.Context, folder *store.Folder) (*studyview.Study, error) {
	view, err := writeSheets(ctx, folder)
	if err != nil {
		return nil, err
	}
	// The tasks' own values are no longer held, which leaves room to lay out large tables.
	err = writeFiles(folder.Dir, []file{
		{"summary.md", func(w io.Writer) error { return writeMarkdown(w, view) }},
		{"summary.tex", func(w io.Writer) error { return writeLaTeX(w, view) }},
	})
	for i := range view.Tables {
		shorten(&view.Tables[i])
	}
	return view, err
}

// shownRows bounds a table on a terminal or a page.
const shownRows = 1000

func shorten(table *studyview.Table) {
	if len(table.Rows) > shownRows {
		table.Note += fmt.Sprintf(" Only the first %d of %d rows are shown here; summary.md has them all.", shownRows, len(table.Rows))
		table.Rows = slices.Clone(table.Rows[:shownRows])
	}
}

func writeSheets(ctx context.Context, folder *store.Folder) (*studyview.Study, error) {
	gathered, err := gather(ctx, folder)
	if err != nil {
		return nil, err
	}
	view := gathered.summarise()
	sheets := newSheets(gathered, view)
	return view, writeFiles(folder.Dir, []file{
		{"replicates.csv", sheets.replicates},
		{"summary.csv", sheets.summary},
		{"criteria.csv", sheets.criteria},
		{"timings.csv", sheets.timings},
		{"failures.csv", sheets.failures},
	})
}

type file struct {
	name string
	fill func(io.Writer) error
}

func writeFiles(dir string, files []file) error {
	for _, f := range files {
		if err := atomicfile.Write(filepath.Join(dir, f.name), f.fill); err != nil {
			return err
		}
	}
	return nil
}

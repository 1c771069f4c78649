package tables

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/graphonlab/graphonlab/internal/studyview"
)

// WriteText prints the tables for a terminal.
func WriteText(w io.Writer, view *studyview.Study) error {
	const width = 120
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "Study %s: %s\n", view.Name, headline(view))
	for _, notice := range view.Notices {
		fmt.Fprintln(out, notice)
	}
	for _, table := range view.Tables {
		fmt.Fprintf(out, "\n%s\n", table.Title)
		for _, columns := range narrow(table, width) {
			fmt.Fprintln(out)
			writeColumns(out, pick(table, columns))
		}
		fmt.Fprintf(out, "\n%s\n", strings.ReplaceAll(strings.ReplaceAll(table.Note, " marked.", " marked *."), ". ", ".\n"))
	}
	return out.Flush()
}

func writeColumns(w io.Writer, table studyview.Table) {
	sizes := widths(table)
	put := func(cells []string, bold []int) {
		var line strings.Builder
		for c, cell := range cells {
			padding := strings.Repeat(" ", sizes[c]-uniseg.StringWidth(cell))
			switch {
			case c < table.Labels:
				line.WriteString(cell + padding + "   ")
			case slices.Contains(bold, c):
				line.WriteString(padding + cell + "*  ")
			default:
				line.WriteString(padding + cell + "   ")
			}
		}
		fmt.Fprintln(w, strings.TrimRight(line.String(), " "))
	}
	rules := make([]string, len(sizes))
	for c, size := range sizes {
		rules[c] = strings.Repeat("-", size)
	}
	put(table.Header, nil)
	put(rules, nil)
	for _, row := range table.Rows {
		put(row.Cells, row.Bold)
	}
}

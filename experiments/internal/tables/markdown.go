package tables

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/graphonlab/graphonlab/internal/studyview"
)

func writeMarkdown(w io.Writer, view *studyview.Study, tables iter.Seq[studyview.Table]) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "# %s\n\n%s\n", markdownText(view.Name), headline(view))
	for _, notice := range view.Notices {
		fmt.Fprintf(out, "\n> %s\n", markdownText(notice))
	}
	for table := range tables {
		fmt.Fprintf(out, "\n## %s\n\n", markdownText(table.Title))
		writeMarkdownRow(out, studyview.Row{Cells: table.Header}, len(table.Header))
		fmt.Fprintf(out, "|%s%s\n", strings.Repeat(" :-- |", table.Labels), strings.Repeat(" --: |", len(table.Header)-table.Labels))
		for _, row := range table.Rows {
			writeMarkdownRow(out, row, table.Labels)
		}
		fmt.Fprintf(out, "\n%s\n", markdownText(table.Note))
	}
	if view.Failed > 0 {
		fmt.Fprintf(out, "\n## Failed tasks\n\nfailures.csv lists all %d.\n", view.Failed)
	}
	for _, f := range view.Failures {
		what := fmt.Sprintf("Replicate %d of %s on %s (%s): %s", f.Replicate, f.Method, f.Scenario, f.Kind, f.Cause)
		code := strings.NewReplacer("\n", "\n    ", "\r", "\r    ").Replace(f.Replay)
		fmt.Fprintf(out, "\n%s\n\n    %s\n", markdownText(what), code)
	}
	return out.Flush()
}

// writeMarkdownRow escapes the first cells, which hold names.
func writeMarkdownRow(w io.Writer, row studyview.Row, names int) {
	for c, cell := range row.Cells {
		if c < names {
			cell = markdownText(cell)
		}
		if slices.Contains(row.Bold, c) {
			cell = "**" + cell + "**"
		}
		fmt.Fprintf(w, "| %s ", cell)
	}
	fmt.Fprintln(w, "|")
}

var markdownEscapes = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`, "~", `\~`, "$", `\$`, "#", `\#`,
	"<", "&lt;", ">", "&gt;", "&", "&amp;", "\n", " ", "\r", " ")

func markdownText(text string) string { return markdownEscapes.Replace(text) }

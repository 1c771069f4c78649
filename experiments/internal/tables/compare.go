package tables

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/graphonlab/graphonlab/internal/studyview"
)

// labelColumns are the scenario and the method, with which every table begins.
const labelColumns = 2

// line is a row of a comparison: one method in one cell.
type line struct {
	cell, method int
	*studyview.Outcome
}

// lines yields the cells' outcomes for the methods that are run there.
func lines(view *studyview.Study) iter.Seq[line] {
	return func(yield func(line) bool) {
		for c, cell := range view.Cells {
			for m := range cell.Outcomes {
				if cell.Outcomes[m].Tasks > 0 && !yield(line{c, m, &cell.Outcomes[m]}) {
					return
				}
			}
		}
	}
}

// newTable returns a table with the labels of the lines, and nothing else in its rows.
func newTable(view *studyview.Study, title, note string, lines []line, columns []string) studyview.Table {
	if view.Unfinished() {
		title += " (unfinished)"
	}
	table := studyview.Table{Title: title, Note: note, Header: append([]string{"scenario", "method"}, columns...), Labels: labelColumns}
	for i, l := range lines {
		cells := make([]string, len(table.Header))
		cells[0], cells[1] = view.Cells[l.cell].Label, view.Methods[l.method]
		table.Rows = append(table.Rows, studyview.Row{Cells: cells, StartsGroup: i > 0 && l.cell != lines[i-1].cell})
	}
	return table
}

func metricNames(view *studyview.Study) []string {
	var names []string
	for _, metric := range view.Metrics {
		names = append(names, metric.Name)
	}
	return names
}

func (g *gathered) meanTable(view *studyview.Study) []studyview.Table {
	rows := slices.Collect(lines(view))
	table := newTable(view, "Means over the replicates",
		"Monte Carlo standard errors are in brackets, and the best mean of each scenario is marked. The column done counts the tasks done of those tried.",
		rows, append(metricNames(view), "done"))
	for m, metric := range g.Study.Metrics {
		means := make([]studyview.Estimate, len(rows))
		for i, row := range rows {
			means[i] = row.Means[m]
		}
		if view.Done > 0 && !slices.ContainsFunc(means, func(e studyview.Estimate) bool { return e.N > 0 }) {
			table.Note += fmt.Sprintf(" The metric %s applies to none of the tasks that are done.", metric.Label)
		}
		digits := decimals(means)
		scores := make([]float64, len(rows))
		for i, e := range means {
			text := fixed(e.Mean, digits)
			// Means that look the same are equally good.
			scores[i], _ = strconv.ParseFloat(text, 64)
			if scores[i] *= float64(metric.Better); e.N == 0 || g.Study.Methods[rows[i].method].Oracle {
				scores[i] = math.NaN()
			}
			if e.N > 1 {
				text += " (" + fixed(e.SE, digits) + ")"
			}
			table.Rows[i].Cells[labelColumns+m] = text
		}
		markBest(table.Rows, scores, labelColumns+m)
	}
	for i, row := range rows {
		table.Rows[i].Cells[len(table.Header)-1] = fmt.Sprintf("%d/%d", row.Done, row.Tried)
	}
	return []studyview.Table{table}
}

// markBest marks the highest score of each group of rows, unless none is lower.
func markBest(rows []studyview.Row, scores []float64, column int) {
	for from, to := 0, 1; from < len(rows); from, to = to, to+1 {
		for to < len(rows) && !rows[to].StartsGroup {
			to++
		}
		rivals := slices.DeleteFunc(slices.Clone(scores[from:to]), math.IsNaN)
		if len(rivals) == 0 || slices.Min(rivals) == slices.Max(rivals) {
			continue
		}
		best := slices.Max(rivals)
		for i := from; i < to; i++ {
			if scores[i] == best {
				rows[i].Bold = append(rows[i].Bold, column)
			}
		}
	}
}

func differenceTable(view *studyview.Study) []studyview.Table {
	var rows []line
	for row := range lines(view) {
		if slices.ContainsFunc(row.Differences, func(e studyview.Estimate) bool { return e.N > 0 }) {
			rows = append(rows, row)
		}
	}
	if rows == nil {
		return nil
	}
	table := newTable(view, "Paired differences from "+view.Baseline,
		"Each is the method less the baseline on the same networks, with its 95% interval. Those whose interval excludes zero are marked.",
		rows, metricNames(view))
	for m := range view.Metrics {
		differences := make([]studyview.Estimate, len(rows))
		for i, row := range rows {
			differences[i] = row.Differences[m]
		}
		digits := decimals(differences)
		for i, e := range differences {
			text := fixed(e.Mean, digits)
			if e.N > 1 {
				text += " [" + fixed(e.Lower, digits) + ", " + fixed(e.Upper, digits) + "]"
			}
			table.Rows[i].Cells[labelColumns+m] = text
			if e.Lower > 0 || e.Upper < 0 {
				table.Rows[i].Bold = append(table.Rows[i].Bold, labelColumns+m)
			}
		}
	}
	return []studyview.Table{table}
}

// decimals returns the places for a column: three digits of its typical mean,
// and up to two more if its typical standard error would not show.
func decimals(column []studyview.Estimate) int {
	const noise = 1e-12
	var means, errors []float64
	whole := true
	for _, e := range column {
		if math.Abs(e.Mean) > noise {
			means = append(means, math.Abs(e.Mean))
		}
		if e.SE > noise {
			errors = append(errors, e.SE)
		}
		whole = whole && (e.N == 0 || e.Mean == math.Trunc(e.Mean))
	}
	if means == nil || whole && errors == nil {
		return 0
	}
	firstDigit := func(values []float64) int {
		slices.Sort(values)
		return -int(math.Floor(math.Log10(values[len(values)/2])))
	}
	places := firstDigit(means) + 2
	if errors != nil {
		places = min(max(places, firstDigit(errors)), places+2)
	}
	return max(places, 0)
}

// fixed spells a number with so many decimals, and NaN as nothing.
func fixed(x float64, decimals int) string {
	if math.IsNaN(x) {
		return ""
	}
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

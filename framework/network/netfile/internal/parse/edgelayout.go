package parse

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/graphonlab/graphonlab/framework/network/netfile/internal/nodeid"
	"github.com/graphonlab/graphonlab/framework/network/netfile/internal/table"
	"github.com/graphonlab/graphonlab/internal/safecsv"
)

// edgeLayout says where a list of pairs has its nodes.
type edgeLayout struct {
	table          *table.Table
	source, target int
	width          int
	names          []string // nil without a header
	// doubtful is a first row that only the rest of the file can show to be a header or a pair.
	doubtful *table.Row
	ragged   bool // the user chose the columns, so the others may vary
}

// layOutEdges finds the columns, and takes the header or a doubtful first row off the table.
func layOutEdges(t *table.Table, s Settings) (*edgeLayout, error) {
	first, body := t.Sample[0], t.Sample[1:]
	l := &edgeLayout{table: t, target: 1, width: first.Filled(), ragged: s.Columns != nil}
	header := s.Header
	if header == GuessHeader {
		header = guessEdgeHeader(first, body, s)
	}
	if header == HasHeader {
		t.Next()
		l.names = namesAbove(first, body)
		l.width = len(l.names)
	} else {
		for _, row := range body {
			if len(row.Fields) == len(first.Fields) && t.Delimiter != table.Blanks {
				l.width = max(l.width, row.Filled())
			}
		}
	}
	if l.width < 2 {
		return nil, table.Errorf(first.Line, "%.40q is one column, and a pair needs two: give the mark between them with --delimiter, or pass over this line with --skip", first.Text)
	}
	if err := l.findNodes(s); err != nil {
		return nil, table.At(first.Line, err)
	}
	if header == GuessHeader {
		t.Next()
		l.doubtful = &first
	}
	return l, nil
}

// namesAbove returns a header's names. R leaves out the one above its row names.
func namesAbove(header table.Row, body []table.Row) []string {
	names := header.Fields[:header.Filled()]
	firsts := make([]string, len(body))
	for i, row := range body {
		if len(row.Fields) != len(header.Fields)+1 || row.Filled() <= len(names) {
			return names
		}
		firsts[i] = row.Fields[0]
	}
	// Without this evidence the extra field may be a decimal comma or a comma in a name.
	if len(body) > 0 && nodeid.Distinct(firsts) && (strings.HasPrefix(body[0].Text, `"`) || nodeid.Counts(firsts, "", 1) && !strings.Contains(body[0].Text, ",")) {
		return append([]string{""}, names...)
	}
	return names
}

// guessEdgeHeader returns GuessHeader if the first rows cannot tell.
func guessEdgeHeader(first table.Row, body []table.Row, s Settings) Header {
	switch {
	case s.namesEndpoints(first.Fields), first.Fields[0] == "" && first.Filled() > 2:
		return HasHeader
	case len(body) == 0:
		return NoHeader
	case nodeid.Counts(first.Fields, "", 0) && !nodeid.IsNumber(body[0].Fields[0]) && !nodeid.IsNumber(body[0].Field(1)):
		return GuessHeader // pandas numbers columns that have no names
	case slices.ContainsFunc(first.Fields, table.IsNumber):
		return NoHeader
	case len(namesAbove(first, body)) > first.Filled():
		return HasHeader
	}
	for column, name := range first.Fields {
		// In the first two columns text above numbers may be a node, which only the whole file shows.
		if name != "" && !table.IsValue(name) && (column >= 2 || bare(name) == "weight") && isMostlyValues(body, column) {
			return HasHeader
		}
	}
	// A list that starts with a column such as "year" has its nodes further on.
	name := first.Fields[0]
	isName := func(cell string) bool { return cell == name }
	if first.Filled() > 2 && len(name) > 1 && (isNeverEndpoint(name) || isMostlyValues(body, 0) && !isMostlyValues(body, 1)) && !anyInColumn(body, 0, isName) && !anyInColumn(body, 1, isName) {
		return HasHeader
	}
	return GuessHeader
}

func (l *edgeLayout) findNodes(s Settings) (err error) {
	switch {
	case s.Columns != nil:
		if l.source, err = chooseColumn("--columns", s.Columns[0], l.names, l.width); err != nil {
			return err
		}
		if l.target, err = chooseColumn("--columns", s.Columns[1], l.names, l.width); err == nil && l.source == l.target {
			return errors.New("--columns names one column twice: give two")
		}
		return err
	case l.names != nil:
		return l.findNamedNodes()
	case l.width > 2:
		return l.checkFirstTwo()
	}
	return nil
}

func (l *edgeLayout) findNamedNodes() error {
	if source, target, sure := findEndpoints(l.names); sure != noEndpoints {
		l.source, l.target = source, target
		others := slices.Clone(l.names)
		others[source], others[target] = "", ""
		if i, j, rival := findEndpoints(others); rival == plain {
			return fmt.Errorf("the nodes may be in the columns %q and %q, or %q and %q: choose with --columns", l.names[source], l.names[target], others[i], others[j])
		}
		return nil
	}
	if l.width == 2 {
		for _, name := range l.names {
			if len(name) > 1 && weightRank(name) >= 0 {
				return fmt.Errorf("the columns are %s, so one end of the pairs is missing: add it or, if both hold nodes, give --columns 1,2", quoteSome(l.names))
			}
		}
		return nil
	}
	if l.names[0] == "" || isAmong(l.names[0], rowNumberWords) && len(l.names[0]) > 1 {
		l.source, l.target = 1, 2
	}
	rows := l.table.Sample
	if isNeverEndpoint(l.names[l.source]) || isNeverEndpoint(l.names[l.target]) || isMostlyValues(rows, l.source) != isMostlyValues(rows, l.target) {
		return fmt.Errorf("the columns %s do not say which two hold the nodes: call them source and target, or choose with --columns", quoteSome(l.names))
	}
	return nil
}

// checkFirstTwo refuses a list without a header whose nodes may well lie elsewhere.
func (l *edgeLayout) checkFirstTwo() error {
	rows := l.table.Sample
	isText := func(cell string) bool { return !table.IsValue(cell) && !isDictionary(cell) }
	textThird := allInColumn(rows, 2, isText) && !table.StartsWithNumbers(rows[len(rows)-1])
	if textThird && allInColumn(rows, 0, table.IsNumber) || startsWithRowNumbers(rows) {
		return errors.New("the nodes may be in columns 1 and 2, or in 2 and 3 after a number: give --columns 1,2 or --columns 2,3")
	}
	if textThird && l.table.Delimiter == table.Blanks && !strings.Contains(rows[0].Text, `"`) {
		return fmt.Errorf("%.40q may be two nodes and more, or names with spaces: give --columns 1,2, or put the names in quotes", rows[0].Text)
	}
	return nil
}

// startsWithRowNumbers knows the numbered rows of R and pandas by the sorted
// sources that follow; a weighted path, whose first column counts too, has none twice.
func startsWithRowNumbers(rows []table.Row) bool {
	const leastRows = 10
	if len(rows) < leastRows || !isCounter(starts(rows)) || !allInColumn(rows, 2, isWhole) {
		return false
	}
	repeats, targets := 0, map[string]bool{}
	for i, row := range rows[1:] {
		if row.Field(1) == rows[i].Field(1) {
			repeats++
		}
		targets[row.Field(2)] = true
	}
	return 3*repeats > len(rows) && len(targets) >= leastRows/2
}

// ends returns the ids in a row, after checking its shape.
func (l *edgeLayout) ends(row table.Row) (source, target string, err error) {
	if len(row.Fields) == 1 && l.table.Delimiter == "\t" {
		if fields := strings.Fields(row.Fields[0]); len(fields) == 2 && nodeid.IsNumber(fields[0]) && nodeid.IsNumber(fields[1]) {
			row.Fields = fields
		}
	}
	source, target = row.Field(l.source), row.Field(l.target)
	uneven := row.Filled() > l.width || len(row.Fields) < l.width
	switch {
	case len(row.Fields) < l.width && l.table.EndsAbruptly(row):
		err = fmt.Errorf("the file ends in the middle of the row %.40q: check that it is not cut off", row.Text)
	case uneven && l.names == nil && !l.ragged:
		err = fmt.Errorf("%.40q has %d columns where the first row has %d: mend the row, or give --columns 1,2 if the further columns are optional, or --format adjlist if each row is a node and its neighbours", row.Text, row.Filled(), l.width)
	case source == "" || target == "":
		err = fmt.Errorf("%.40q does not name two nodes: complete or delete the row (nodes without edges go in a --nodes table)", row.Text)
	case row.Filled() > l.width && l.names != nil:
		err = fmt.Errorf("%.40q has %d columns where the header has %d: put quotes around a name or number that holds the delimiter, or name every column", row.Text, row.Filled(), l.width)
	}
	return safecsv.Unescape(source), safecsv.Unescape(target), table.At(row.Line, err)
}

// next returns the next row, passing over the headers that joining files leaves behind.
func (l *edgeLayout) next() (table.Row, bool) {
	for {
		row, ok := l.table.Next()
		if !ok || l.names == nil || row.Field(l.source) != l.names[l.source] || !slices.Equal(row.Fields[:row.Filled()], l.names) {
			return row, ok
		}
	}
}

// judgeDoubtful decides on the doubtful row, given the ids known apart from it.
// It returns GuessHeader if nothing tells.
func (l *edgeLayout) judgeDoubtful(ids *nodeid.Index) Header {
	const mostCompared = 1000
	source, target := l.doubtful.Field(l.source), l.doubtful.Field(l.target)
	if ids.Has(safecsv.Unescape(source)) || ids.Has(safecsv.Unescape(target)) {
		return NoHeader
	}
	allNumbers, alike := true, false
	for i := range int32(min(ids.Len(), mostCompared)) {
		allNumbers = allNumbers && nodeid.IsNumber(ids.ID(i))
		alike = alike || pattern(ids.ID(i)) == pattern(source)
	}
	_, _, sure := findEndpoints(l.doubtful.Fields)
	switch {
	case alike:
		return NoHeader
	case allNumbers, sure != noEndpoints, nodeid.Counts(l.doubtful.Fields, "", 0), isAmong(source, peerWords) && isAmong(target, peerWords):
		return HasHeader
	}
	return GuessHeader
}

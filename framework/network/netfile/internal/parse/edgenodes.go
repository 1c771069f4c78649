package parse

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/graphonlab/graphonlab/framework/network/netfile/internal/table"
)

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

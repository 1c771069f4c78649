package parse

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/graphonlab/graphonlab/framework/network/netfile/internal/draft"
	"github.com/graphonlab/graphonlab/framework/network/netfile/internal/nodeid"
	"github.com/graphonlab/graphonlab/framework/network/netfile/internal/table"
)

type edgeList struct {
	*edgeLayout
	draft        *draft.Draft
	ids          nodeid.Index
	weight       int  // the column, or -1
	dictionaries bool // the third column holds networkx's edge attributes
	rows         int
	decimalComma bool
}

func readEdgeList(t *table.Table, s Settings, d *draft.Draft) error {
	claimed, first := readClaims(t), t.Sample[0]
	if err := claimed.check(); err != nil {
		return err
	}
	layout, err := layOutEdges(t, s)
	if err != nil {
		return err
	}
	e := &edgeList{edgeLayout: layout, draft: d, weight: -1}
	if err := e.findWeights(); err != nil {
		return table.At(first.Line, err)
	}
	d.Directed = claimed.directed
	last := first.Line
	for row, ok := e.next(); ok; row, ok = e.next() {
		if err := e.add(row); err != nil {
			return err
		}
		last = row.Line
	}
	if err := e.settleDoubtful(); err != nil {
		return err
	}
	if e.rows < claimed.edges {
		return table.Errorf(last, "the file ends after %d edges, but line %d promises %d: check that it is not cut off, or delete that comment", e.rows, claimed.line, claimed.edges)
	}
	if s.Header == GuessHeader && e.startsWithCounts(first) {
		return table.Errorf(first.Line, "%.40q can be an edge, or the numbers of nodes and edges: give --header no if it is an edge, or --header yes to pass over it", first.Text)
	}
	if e.ids.Len() < claimed.nodes {
		d.Notef("line %d counts %d nodes, but only %d are listed (see --nodes)", claimed.line, claimed.nodes, e.ids.Len())
	}
	e.noteColumns(s)
	d.IDs = e.ids.IDs()
	return nil
}

func (e *edgeList) findWeights() (err error) {
	rows, d := e.table.Sample, e.draft
	switch {
	case d.Weight == draft.NoWeights:
		return nil
	case e.names == nil && anyInColumn(rows, 2, isDictionary):
		e.dictionaries = true
		return nil
	case d.Weight != "":
		if e.weight, err = chooseColumn("--weight", d.Weight, e.names, e.width); err != nil {
			return err
		}
		if e.holdsNodes(e.weight) {
			return fmt.Errorf("--weight %s is a column of nodes: choose another", d.Weight)
		}
	case e.names == nil:
		if max(e.source, e.target) == 1 && (e.width > 2 || e.ragged) && anyInColumn(rows, 2, table.IsNumber) {
			e.weight = 2
		}
	default:
		e.weight = e.namedWeights()
	}
	if e.weight >= 0 {
		d.WeightName = e.columnName(e.weight)
	}
	return nil
}

// namedWeights returns the column best named as weights or, if a threshold
// calls for weights, the only one of numbers.
func (e *edgeList) namedWeights() int {
	best := -1
	var numeric []int
	for column, name := range e.names {
		if e.holdsNodes(column) || name == "" {
			continue
		}
		// Text under "value" may be anything, but under "weight" it is a mistake to report.
		if !anyInColumn(e.table.Sample, column, func(cell string) bool { return table.IsValue(cell) || bare(name) == "weight" }) {
			continue
		}
		numeric = append(numeric, column)
		if rank := weightRank(name); rank >= 0 && (best < 0 || rank < weightRank(e.names[best])) {
			best = column
		}
	}
	if best < 0 && len(numeric) == 1 && e.draft.Threshold != nil {
		return numeric[0]
	}
	return best
}

func (e *edgeList) holdsNodes(column int) bool { return column == e.source || column == e.target }

func (e *edgeList) columnName(column int) string {
	if column < len(e.names) && e.names[column] != "" {
		return e.names[column]
	}
	return "column " + strconv.Itoa(column+1)
}

func (e *edgeList) add(row table.Row) error {
	source, target, err := e.ends(row)
	if err != nil {
		return err
	}
	i, errSource := e.ids.Add(source)
	j, errTarget := e.ids.Add(target)
	if errSource != nil || errTarget != nil {
		return table.At(row.Line, nodeid.ErrTooMany)
	}
	e.rows++
	return table.At(row.Line, e.link(i, j, row))
}

func (e *edgeList) link(i, j int32, row table.Row) error {
	var text string
	switch {
	case e.dictionaries:
		if !isDictionary(row.Field(2)) {
			return fmt.Errorf("%.40q is not a whole {…} of attributes: mend the row, or check that the file is not cut off", row.Field(2))
		}
		name := cmp.Or(e.draft.Weight, "weight")
		if text = dictionaryValue(row.Field(2), name); text == "" {
			return e.draft.Link(i, j)
		}
		e.draft.WeightName = name
	case e.weight < 0, e.ragged && e.names == nil && e.weight >= len(row.Fields):
		return e.draft.Link(i, j)
	default:
		text = row.Field(e.weight)
	}
	weight, ok := table.Value(text)
	if !ok {
		return badWeight(text)
	}
	if hasDecimalComma(text) {
		e.decimalComma = true
		if threshold := e.draft.Threshold; threshold != nil && e.table.Delimiter != ";" && thousands.MatchString(text) && weight <= *threshold && 1000*weight > *threshold {
			return fmt.Errorf("the weight %s can be %g or %.0f, which lie on either side of the threshold: save numbers with a decimal point and no thousands marks, or with semicolons between columns", text, weight, 1000*weight)
		}
	}
	return e.draft.Weigh(i, j, weight)
}

var thousands = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)

func badWeight(text string) error {
	return fmt.Errorf("the weight %.40q is not a number: correct it, write NA if the tie is unknown, or give --weight none to ignore the weights", text)
}

func hasDecimalComma(number string) bool {
	return strings.LastIndexByte(number, ',') > strings.LastIndexByte(number, '.')
}

func isDictionary(text string) bool {
	return strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}")
}

// dictionaryValue returns a value from text like {'weight': np.float64(0.5)}, or "".
func dictionaryValue(dictionary, key string) string {
	for _, quote := range []string{`'`, `"`} {
		if _, rest, found := strings.Cut(dictionary, quote+key+quote+":"); found {
			value := rest[:strings.IndexAny(rest, ",}")]
			return strings.Trim(value[strings.IndexByte(value, '(')+1:], ` )'"`)
		}
	}
	return ""
}

func (e *edgeList) settleDoubtful() error {
	if e.doubtful == nil {
		return nil
	}
	switch e.judgeDoubtful(&e.ids) {
	case NoHeader:
		return e.add(*e.doubtful)
	case HasHeader:
		e.names = e.doubtful.Fields[:e.doubtful.Filled()]
		return nil
	}
	return table.Errorf(e.doubtful.Line, "%.60q can be a header, or an edge between two nodes that have no other: give --header yes or --header no", e.doubtful.Text)
}

// startsWithCounts reports whether the first row gives the size of the rest,
// as in the files of many programming contests and partitioning tools.
func (e *edgeList) startsWithCounts(first table.Row) bool {
	const leastEdges = 10 // below this it happens by chance
	nodes, isCount := table.Count(first.Fields[0])
	if !isCount || e.names != nil || e.rows <= leastEdges || first.Field(first.Filled()-1) != strconv.Itoa(e.rows-1) {
		return false
	}
	// The counts themselves have been taken for up to two more nodes.
	return nodes <= e.ids.Len() && nodes >= e.ids.Len()-2 && e.rows-1 > nodes
}

func (e *edgeList) noteColumns(s Settings) {
	if e.names != nil && !s.namesEndpoints(e.names) {
		e.draft.Notef("took %s for the header of the nodes' columns", quoteSome([]string{e.columnName(e.source), e.columnName(e.target)}))
	}
	var ignored []string
	for column := range e.width {
		if !e.holdsNodes(column) && column != e.weight && !e.dictionaries {
			ignored = append(ignored, e.columnName(column))
		}
	}
	if ignored != nil {
		e.draft.Notef("ignored %s", quoteSome(ignored))
	}
	if e.decimalComma {
		e.draft.Notef("read commas in weights as decimal")
	}
}

// claims are what the comments of SNAP and KONECT files say of the rest.
type claims struct {
	line, nodes, edges int
	directed           bool
	twoMode            bool
}

var snapSize = regexp.MustCompile(`^#\s*Nodes: (\d+),?\s+Edges: (\d+)`)

func readClaims(t *table.Table) claims {
	var c claims
	isKONECT := false
	for _, comment := range t.Comments {
		words := strings.Fields(strings.TrimPrefix(comment.Text, "%"))
		switch size := snapSize.FindStringSubmatch(comment.Text); {
		case size != nil:
			c.line = comment.Line
			c.nodes, _ = table.Count(size[1])
			c.edges, _ = table.Count(size[2])
		case strings.HasPrefix(comment.Text, "# Directed graph"):
			c.directed = true
		case len(words) == 2 && slices.Contains([]string{"sym", "asym", "bip"}, words[0]):
			isKONECT, c.line, c.directed, c.twoMode = true, comment.Line, words[0] == "asym", words[0] == "bip"
		case isKONECT && len(words) == 3 && !c.twoMode && words[1] == words[2]:
			c.line = comment.Line
			c.edges, _ = table.Count(words[0])
			c.nodes, _ = table.Count(words[1])
		}
	}
	return c
}

func (c claims) check() error {
	if c.twoMode {
		return table.Errorf(c.line, "this is a two-mode network, in which node 1 of one column is not node 1 of the other: give the two kinds distinct ids and delete this line")
	}
	return table.At(c.line, checkSize(c.nodes, c.edges))
}

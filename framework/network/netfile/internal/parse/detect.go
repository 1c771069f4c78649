package parse

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/graphonlab/graphonlab/framework/network/netfile/internal/draft"
	"github.com/graphonlab/graphonlab/framework/network/netfile/internal/nodeid"
	"github.com/graphonlab/graphonlab/framework/network/netfile/internal/table"
)

// skipAndPeek returns the start of the text and a reader of all of it. Skipped
// lines are left blank, so that the others keep their numbers.
func skipAndPeek(r io.Reader, skip int) (string, io.Reader, error) {
	const headSize = 1 << 16
	buffered := bufio.NewReaderSize(r, headSize)
	skipped := 0
	for skipped < skip {
		_, err := buffered.ReadSlice('\n')
		if err == nil {
			skipped++
		} else if !errors.Is(err, bufio.ErrBufferFull) {
			return "", nil, fmt.Errorf("--skip %d leaves nothing to read: skip fewer lines", skip)
		}
	}
	head, err := buffered.Peek(headSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return "", nil, err
	}
	return string(head), io.MultiReader(strings.NewReader(strings.Repeat("\n", skipped)), buffered), nil
}

// leadingComments matches what any format may start with.
const leadingComments = `^\s*(?:(?:[#%]|//).*\n\s*)*`

var (
	matrixMarketStart = regexp.MustCompile(`(?i)` + leadingComments + `%+\s*MatrixMarket`)
	xmlStart          = regexp.MustCompile(`(?i)^\s*<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|gexf|html)\b)`)
	xmlRoot           = regexp.MustCompile(`<(?:\w+:)?(graphml|gexf)[\s>]`)
	gmlStart          = regexp.MustCompile(`(?i)` + leadingComments + `(?:\w+\s+(?:"[^"]*"|[\w.]+)\s+(?:#.*\n\s*)*){0,20}graph\s*\[`)
	pajekStart        = regexp.MustCompile(`(?i)` + leadingComments + `(?:.*\n){0,5}?[ \t]*\*\s*(?:vertices\s|network\b)`)
	jsonStart         = regexp.MustCompile(`^\s*(?:\{\s*"|\[\s*[\[{])`)
	dotStart          = regexp.MustCompile(`(?i)` + leadingComments + `(?:strict\s+)?(?:di)?graph\b[^\n,]*\s*\{\s*[^\s'}]`)
	ucinetStart       = regexp.MustCompile(`(?i)^\s*dl[\s,]+(?:n[rcm]?\s*=|format\s*=)`)
	otherStart        = regexp.MustCompile(`(?i)^\s*(?:nodedef>|\*node data|\*tie data|LEDA\.GRAPH|\(tlp |version https://git-lfs)`)
)

// detect tells the format from the start of the text; "" is a table.
func detect(head string) (string, error) {
	foreign := func(what string) (string, error) {
		return "", table.Errorf(1, "this is %s, which is not read: export the network as a CSV edge list or as GraphML (if it is an edge list, give --format edgelist)", what)
	}
	switch {
	case matrixMarketStart.MatchString(head):
		return MatrixMarket, nil
	case xmlStart.MatchString(head):
		if root := xmlRoot.FindStringSubmatch(head); root != nil {
			return root[1], nil
		}
		return foreign("a web page, or XML that is neither GraphML nor GEXF")
	case gmlStart.MatchString(head):
		return GML, nil
	case pajekStart.MatchString(head):
		return Pajek, nil
	case jsonStart.MatchString(head):
		return foreign("JSON")
	case dotStart.MatchString(head):
		return foreign("Graphviz DOT")
	case ucinetStart.MatchString(head):
		return foreign("UCINET DL")
	case otherStart.MatchString(head):
		return foreign("another program's own format")
	}
	return "", nil
}

// widestBareEdgeList is KONECT's: two nodes, a weight and a time.
const widestBareEdgeList = 4

// tellTable tells an edge list from a matrix.
func tellTable(t *table.Table, s Settings, d *draft.Draft) (string, error) {
	first, last := t.Sample[0], t.Sample[len(t.Sample)-1]
	if s.Columns != nil || s.namesEndpoints(first.Fields) || len(t.Sample) == 1 && first.Filled() <= widestBareEdgeList || readClaims(t).line > 0 {
		return EdgeList, nil
	}
	shape := guessShape(t, s.Header)
	body := shape.body(t)
	// A later cell that is no number is the matrix reader's to report.
	if len(body) == 0 || !shape.holdsValues(body[0]) || shape.size <= widestBareEdgeList && !shape.allHoldValues(body) {
		return EdgeList, nil
	}
	square := t.Whole && len(body) == shape.size
	switch {
	case shape.labelsAgree(body):
		return Matrix, nil
	case shape.header && isEdgeHeader(first.Fields) && !nodeid.Counts(shape.labels, "V", 1):
		return EdgeList, nil
	case shape.size > widestBareEdgeList:
		if shape.header && !square && len(body) > shape.size && !shape.isBinary(body) {
			return EdgeList, nil
		}
		return Matrix, nil
	case !square:
		if shape.size > 2 && len(body) > 1 && shape.isBinary(body) {
			return Matrix, nil
		}
		return EdgeList, nil
	}
	likely := shape.isBinary(body) || shape.hasEmptyDiagonal(body) || shape.size > 2 && shape.isSymmetric(body)
	switch {
	case likely && (shape.size == widestBareEdgeList || shape.rowLabels || shape.header && shape.size > 2):
		return Matrix, nil
	case likely || shape.size == widestBareEdgeList:
		return "", table.Errorf(first.Line, "lines %d to %d can be read as a %d×%[3]d adjacency matrix or as a list of %[3]d edges: give --format matrix or --format edgelist",
			first.Line, last.Line, shape.size)
	case shape.size > 2 && !shape.header:
		d.Notef("took the rows for edges, not for a %d×%[1]d matrix (see --format)", shape.size)
	}
	return EdgeList, nil
}

func isEdgeHeader(names []string) bool {
	_, _, sure := findEndpoints(names)
	return sure != noEndpoints || slices.ContainsFunc(names, func(name string) bool { return weightRank(name) == 0 })
}

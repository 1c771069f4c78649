package netfile_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestEdgeLists(t *testing.T) { checkAll(t, edgeListExamples()) }

func edgeListExamples() []example {
	const (
		numbers = "1-2 2-3"
		names   = "Ann-Bob Bob-Cy"
	)
	var counted strings.Builder
	for i := range 12 {
		fmt.Fprintf(&counted, "%d %d\n", i%6+1, (i+1+i/6)%6+1)
	}
	var none options
	return []example{
		{"commas", "1,2\n2,3\n", none, numbers, "Read standard input (edgelist): 3 nodes, 2 edges"},
		{"one edge", "a,b", none, "a-b", ""},
		{"runs of blanks", "  1   2\n2\t3 \n", none, numbers, ""},
		{"aligned tabs", "Ann\t\tBob\nBob\tCy\n", none, names, ""},
		{"bars", "Ann|Bob\nBob|Cy\n", none, names, ""},
		{"chosen delimiter", "Ann:Bob\nBob:Cy\n", options{Delimiter: ":"}, names, ""},
		{"unknown delimiter", "Ann:Bob\nBob:Cy\n", none, "", "line 1|--delimiter"},
		{"Excel's delimiter line", "sep=;\nfrom;to\na,b;c\n", none, "a,b-c", ""},
		{"spaces after commas", "1, 2\n2, 3\n", none, numbers, ""},
		{"spaces in names", "Ann Lee,Bob Ray\nBob Ray,Cy Fox\n", none, "Ann Lee-Bob Ray Bob Ray-Cy Fox", ""},
		{"spaces in names between tabs", "Ann Lee\tBob\nBob\tCy de Fox\n", none, "Ann Lee-Bob Bob-Cy de Fox", ""},
		{"spaces in names between spaces", "Ann Lee Bob Ray\nBob Ray Cy Fox\n", none, "", "line 1|--columns|quotes"},
		{"commas in names", "Lee, A;Ray, B\nRay, B;Fox, C\n", none, "Fox, C-Ray, B Lee, A-Ray, B", ""},
		{"semicolons in quotes", "\"a;b\",c\n\"d;e\",c\n", none, "a;b-c c-d;e", ""},
		{"quotes", "\"Lee, A\" \"B \"\"Bo\"\" R\"\n\"Lee, A\" \"C \\\"Cy\\\"\"\n", none, `B "Bo" R-Lee, A C "Cy"-Lee, A`, ""},
		{"quote inside a name", "from,to\n\"Big\" Jim,5' 3\"\n", none, `"Big" Jim-5' 3"`, ""},
		{"open quote", "from,to\na,b\nb,\"c\nc,d\n", none, "", "line 3|quote"},
		{"two open quotes", "from,to\nb,\"c\nc,\"d\n", none, "", "line 2|quote"},
		{"ids stay text", "007,7\n1.0,1\n10,9\n", none, "1-1.0 007-7 9-10", `"1" and "1.0" are two nodes`},
		{"natural order", "from,to\nn10,n9\nn2,-1\n", none, "-1-n2 n9-n10", ""},
		{"accents either way", "from,to\nJose\u0301,a\nJosé,b\n", none, "José-a José-b", ""},
		{"no-break space", "from,to\na b,c\na\u00a0b,d\n", none, "a b-c a b-d", ""},
		{"case", "from,to\nann,b\nAnn,b\n", none, "Ann-b ann-b", `"Ann" and "ann" are two nodes`},
		{"text among numbers", "1,2\n3,4\n4,x\n", none, "1-2 3-4 4-x", `"x" is a node's id`},
		{"escaped formulas", "source,target\n'=x,'@y\n't Hooft,-1\n", none, "-1-'t Hooft =x-@y", ""},
		{"Namibia", "from,to\nNA,ZA\n", none, "NA-ZA", `"NA" is a node`},
		{"what was merged", "1,2\n2,1\n1,2\n3,3\n2,3\n", none, numbers, "1 pair listed both ways|dropped 1 duplicate|dropped 1 self-loop"},

		{"comments and blank rows", "# a, b\n\n1,2\n,\n% c\n2,3 # d\n \n", none, numbers, ""},
		{"quoted comment", "\"# a, b\"\n1,2\n2,3\n", none, numbers, ""},
		{"hashtags", "#go,#rust\n#rust,c\n", none, "#go-#rust #rust-c", ""},
		{"row commented out", "from,to\na,b\n#c,d\n", none, "a-b", "line 3|--no-comments"},
		{"no comments", "from,to\na,b\n#c,d\n", options{NoComments: true}, "#c-d a-b", ""},
		{"header in a comment", "# weight, target, source\n1,2,1\n0,1,3\n2,3,2\n5,3,2\n", none, numbers, ""},
		{"title", "My network\n\nsource,target\nAnn,Bob\nBob,Cy\n", none, names, "skipped 1 title line"},
		{"padded title", "Friends, 2024,\nExported,today,\n,,\nfrom,to,weight\nAnn,Bob,1\nBob,Cy,1\n", none, names, "2 title lines"},
		{"title of two words", "Karate club\nu v\n1 2\n2 3\n1 2\n", none, numbers, "1 title line"},
		{"title without a header", "Ties of the club, by year\n1 2\n2 3\n", none, numbers, "1 title line"},
		{"title above names", "The club's ties\nAnn\tBob\nBob\tCy\n", none, names, "1 title line"},
		{"skipped lines", "3\n1 2\n2 x y\n", options{Skip: 1}, "", "line 3"},
		{"a count on top", "3\n1 2\n2 3\n", none, "", "line 1|--skip"},
		{"two counts on top", "6 12\n" + counted.String(), none, "", "line 1|--header no|--header yes"},

		{"header in any order", "Weight;TARGET;Source\n1;Bob;Ann\n1;Cy;Bob\n", none, names, ""},
		{"header with a stem", "year,country_a,country_b\n1990,Ann,Bob\n1991,Bob,Cy\n", none, names, `ignored "year"`},
		{"Gephi's id column", "Id,Source,Target,Label\n0,1,2,\n1,2,3,x\n", none, numbers, ""},
		{"text above numbers", "who,whom\n1,2\n2,3\n", none, numbers, `"who", "whom"`},
		{"text above weights", "who,whom,calls\nAnn,Bob,3\nBob,Cy,1\n", none, names, `ignored "calls"`},
		{"numbered names", "node1,node2\nAnn,Bob\nBob,Cy\n", none, names, ""},
		{"numbered nodes", "node1,node2\nnode3,node4\n", none, "node1-node2 node3-node4", ""},
		{"letters", "a,b\nc,d\n", none, "a-b c-d", ""},
		{"other numbered columns", "user,friend,x1,x2\nAnn,Bob,1,2\nBob,Cy,3,4\n", none, names, ""},
		{"header or edge", "Dee,Eve\nAnn,Bob\nBob,Cy\n", none, "", "line 1|--header yes|--header no"},
		{"said to be a header", "Dee,Eve\nAnn,Bob\nBob,Cy\n", options{Header: "yes"}, names, ""},
		{"said to be an edge", "from,to\nAnn,Bob\n", options{Header: "no"}, "Ann-Bob from-to", ""},
		{"words for nodes", "go,to\nfrom,to\ngo,from\n", none, "from-go from-to go-to", ""},
		{"joined files", "from,to\n1,2\nfrom,to\n2,3\n", none, numbers, ""},
		{"R's write.csv", "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n", none, numbers, ""},
		{"R's write.table", "\"from\" \"to\"\n\"1\" \"Ann\" \"Bob\"\n\"2\" \"Bob\" \"Cy\"\n", none, names, ""},
		{"pandas' index", ",0,1\n0,Ann,Bob\n1,Bob,Cy\n", none, names, ""},
		{"pandas' column numbers", "0,1\nAnn,Bob\nBob,Cy\n", none, names, ""},
		{"index without a header", "0,Ann,Bob\n1,Bob,Cy\n", none, "", "--columns 2,3"},
		{"index before numbers", "0,1,2\n1,1,3\n2,1,4\n3,1,5\n4,1,6\n5,2,3\n6,2,4\n7,2,5\n8,3,4\n9,3,7\n", none, "", "--columns 2,3"},
		{"two pairs of columns", "from,to,source,target\na,b,c,d\n", none, "", "--columns"},
		{"no telling columns", "date,who,whom\nMay,Ann,Bob\n", none, "", "--columns"},
		{"numbers before names", "since,who,whom\n1990,Ann,Bob\n1991,Bob,Cy\n", none, "", "--columns"},
		{"columns by name", "A title\ndate,who,whom\nMay,Ann,Bob\nMay,Bob,Cy\n", options{Columns: []string{"WHO", "whom"}}, names, ""},
		{"columns by number", "20 1 2\n40 2 3\n", options{Columns: []string{"2", "3"}}, numbers, ""},
		{"misspelt column", "from,to\n1,2\n", options{Columns: []string{"form", "to"}}, "", `did you mean "from"`},
		{"one end missing", "target,weight\na,1\n", none, "", "line 1|missing"},
		{"only a header", "source,target\n", none, "", "no nodes"},
		{"empty", "", none, "", "empty"},
		{"short row", "from,to\n1,2\n3\n2,3\n", none, "", "line 3|two nodes"},
		{"long row", "from,to\nAnn,Bob\nLee, A,Bob\n", none, "", "line 3|quotes"},
		{"long row without a header", "1,2\n2,3\n3,4,5\n", none, "", "line 3|3 columns"},
		{"totals", "from,to,weight\n1,2,1\nTotal,,1\n", none, "", "line 3"},
		{"cut-off row", "from,to,year\n1,2,1990\n2,3", none, "", "line 3|cut off"},
		{"optional last column", "from,to,note\n1,2\n2,3,x\n", none, numbers, ""},
		{"adjacency list", "1 2 3\n2 3\n3\n4\n", none, "", "line 2|--format adjlist"},
		{"networkx's adjacency list", "#a.py\n# GMT Mon Jan  1 2024\n# \n1 2 3\n2\n3\n", none, "1-2 1-3", "(adjlist)"},
		{"LGL", "# a\nb 1\n# b\nc 1\n# c\na 1\n", none, "", "LGL"},
		{"said to be an adjacency list", "1 2 3\n2 3\n3\n4\n", options{Format: "adjlist"}, "1-2 1-3 2-3 4", "(adjlist)"},

		{"zero weight", "1 2 0.5\n2 3 2\n3 4 0\n1 2 1\n", none, numbers + " 4", "above 0 became edges, and 1 did not"},
		{"threshold", "from,to,weight\n1,2,0.5\n2,3,2\n", options{Threshold: new(0.5)}, "2-3 1", "above 0.5"},
		{"threshold on the only numbers", "from,to,calls\n1,2,1\n2,3,2\n", options{Threshold: new(1.0)}, "2-3 1", `"calls"`},
		{"threshold without weights", "from,to\n1,2\n", options{Threshold: new(1.0)}, "", "--threshold|--weight"},
		{"decimal commas", "from;to;weight\n1;2;0,4\n2;3;1.000,5\n", options{Threshold: new(0.5)}, "2-3 1", "decimal"},
		{"decimal commas between spaces", "1 2 0,4\n2 3 0,6\n", options{Threshold: new(0.5)}, "2-3 1", ""},
		{"decimal commas between commas", "from,to,weight\n1,2,0,4\n2,3,0,6\n", none, "", "line 2|quotes"},
		{"thousands or decimals", "from,to,weight\n1,2,\"1,200\"\n", options{Threshold: new(5.0)}, "", "line 2|1200|1.2"},
		{"negative weight", "from,to,weight\n1,2,1\n2,3,-1\n", none, "", "line 3|--threshold|--absolute"},
		{"positive ties only", "from,to,sign\n1,2,1\n2,3,-1\n", options{Threshold: new(0.0)}, "1-2 3", ""},
		{"absolute weights", "from,to,sign\n1,2,1\n2,3,-1\n", options{Absolute: true}, numbers, "absolute"},
		{"ignored weights", "from,to,weight\n1,2,0\n2,3,x\n", options{Weight: "none"}, numbers, ""},
		{"chosen weights", "from,to,weight,n\n1,2,0,1\n2,3,1,0\n", options{Weight: "n"}, "1-2 3", ""},
		{"unknown weight", "from,to,weight\n1,2,1\n2,3,NA\n", none, "1-2 2?3 3", "1 unobserved pair"},
		{"bad weight", "from,to,weight\n1,2,1\n2,3,#DIV/0!\n", none, "", "line 3|not a number"},
		{"only bad weights", "from,to,weight\n1,2,abc\n", none, "", "line 2|not a number"},
		{"predictions", "source,target,probability\n1,2,0.9\n2,3,1e-05\n", none, numbers, ""},
		{"networkx", "1 2 {'a': 1, 'weight': np.float64(0.5)}\n2 3 {}\n3 4 {'weight': 0}\n", none, numbers + " 4", ""},
		{"networkx with commas", "Ann,Bob,{'a': 1, 'weight': 2}\nBob,Cy,{'a': 1, 'weight': 3}\n", none, names, ""},
		{"cut-off networkx", "1 2 {}\n2 3 {'wei", none, "", "line 2|cut off"},
		{"KONECT", "% asym posweighted\n% 2 3 3\n1 2\t4\t99\n2 3\t1\t98\n", none, numbers, "merged directions"},
		{"two-mode KONECT", "% bip unweighted\n1 1\n1 2\n", none, "", "line 1|two-mode"},
		{"cut-off SNAP", "# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n", none, "", "line 4|cut off"},
		{"vast SNAP", "# Nodes: 65608366 Edges: 1806067135\n1\t2\n", none, "", "line 1|limit"},
	}
}

package netfile

import "io"

// Options decide what a file leaves open. The zero value reads most files. The
// tags are the names of the program's flags.
type Options struct {
	// Format is edgelist, adjlist, matrix, gml, graphml, gexf, pajek, mtx or
	// mat. By default the content tells.
	Format string `toml:"format" json:"format,omitempty"`
	// Header is "yes" if the first row of the network's table holds names, and
	// "no" if it holds data. By default the content tells.
	Header string `toml:"header" json:"header,omitempty"`
	// Delimiter is comma, semicolon, tab, space or one character. By default
	// the content tells.
	Delimiter string `toml:"delimiter" json:"delimiter,omitempty"`
	// Encoding names the encoding of files without a byte-order mark. By
	// default it is UTF-8, UTF-16 or Windows-1252, as the content tells.
	Encoding string `toml:"encoding" json:"encoding,omitempty"`
	// Skip is the number of lines to pass over at the top of the network's file.
	Skip int `toml:"skip" json:"skip,omitempty"`
	// Columns are the two columns of an edge list that hold the nodes, by name
	// or by number from 1.
	Columns []string `toml:"columns" json:"columns,omitempty"`
	// Weight is the column or edge attribute that holds the weights, or "none"
	// to make an edge of every listed pair.
	Weight string `toml:"weight" json:"weight,omitempty"`
	// Threshold makes an edge of each weight above it. If it is nil, positive
	// weights are edges and a negative one is an error.
	Threshold *float64 `toml:"threshold" json:"threshold,omitempty"`
	// Absolute takes the absolute value of each weight first.
	Absolute bool `toml:"absolute" json:"absolute,omitempty"`
	// Variable names the matrix in a MATLAB file that holds several.
	Variable string `toml:"variable" json:"variable,omitempty"`
	// NameBy is the node attribute whose values become the ids, or "id" for
	// the file's own. By default a file that merely counts its nodes off is
	// named by its labels, if they are distinct.
	NameBy string `toml:"name-by" json:"name-by,omitempty"`

	// Nodes is the path of a node table, which adds nodes and attributes.
	Nodes string `toml:"nodes" json:"nodes,omitempty"`
	// IDColumn is the node table's column of ids, by name or by number from 1.
	IDColumn string `toml:"id-column" json:"id-column,omitempty"`
	// Missing is the path of a list of unobserved pairs.
	Missing string `toml:"missing" json:"missing,omitempty"`
	// LargestComponent keeps only the largest connected component.
	LargestComponent bool `toml:"largest-component" json:"largest-component,omitempty"`
	// Drop holds the ids of nodes to leave out.
	Drop []string `toml:"drop" json:"drop,omitempty"`

	// Stdin is what the path "-" reads; nil is [os.Stdin].
	Stdin io.Reader `toml:"-" json:"-"`
}

package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphonlab/graphonlab/framework/network/netfile"
)

// inputFlags are the flags of every command that reads a network.
type inputFlags struct {
	options netfile.Options
}

func (f *inputFlags) register(cmd *cobra.Command) {
	flags, o := cmd.Flags(), &f.options
	flags.StringVar(&o.Nodes, "nodes", "", "a table `FILE` that adds nodes and their attributes")
	flags.StringVar(&o.IDColumn, "id-column", "", "the `COLUMN` of the node table that holds the ids, by name or number")
	flags.StringVar(&o.Missing, "missing", "", "a `FILE` of pairs whose tie is unknown")
	flags.BoolVar(&o.LargestComponent, "largest-component", false, "keep only the largest connected component")
	flags.StringArrayVar(&o.Drop, "drop", nil, "leave out the node of this `ID`; repeat the flag for more")

	flags.StringVar(&o.Format, "format", "", "the network's `FORMAT`: edgelist, adjlist, matrix, gml, graphml, gexf, pajek, mtx or mat (default: told from the content)")
	flags.StringVar(&o.Header, "header", "", "`yes|no`: whether the first row holds names (default: told from the content)")
	flags.StringVar(&o.Delimiter, "delimiter", "", "the `MARK` between columns: comma, semicolon, tab, space or one character (default: told from the content)")
	flags.StringVar(&o.Encoding, "encoding", "", "the `NAME` of the text encoding (default: UTF-8, UTF-16 or Windows-1252)")
	flags.BoolVar(&o.NoComments, "no-comments", false, "read rows that begin with # or % as data")
	flags.IntVar(&o.Skip, "skip", 0, "pass over the first `N` lines of the network's file")
	flags.StringSliceVar(&o.Columns, "columns", nil, "the columns `A,B` of an edge list that hold the nodes, by name or number")
	flags.StringVar(&o.Weight, "weight", "", "the `COLUMN` or edge attribute that holds the weights, or none")
	flags.Func("threshold", "make an edge of each weight above `X` (default: any positive weight)", f.setThreshold)
	flags.BoolVar(&o.Absolute, "absolute", false, "take the absolute value of each weight first")
	flags.StringVar(&o.Variable, "variable", "", "the `NAME` of the matrix in a MATLAB file")
	flags.StringVar(&o.NameBy, "name-by", "", "the node `ATTRIBUTE` whose values become the ids, or id for the file's own")
}

func (f *inputFlags) setThreshold(text string) error {
	threshold, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil {
		return errors.New("give a number, such as 0.5")
	}
	f.options.Threshold = &threshold
	return nil
}

// readNetwork reads the network at path and says on standard error what was done to it.
func (a *app) readNetwork(ctx context.Context, path string, f *inputFlags) (*netfile.Network, error) {
	options := f.options
	options.Stdin = a.stdin
	read, err := netfile.Read(ctx, path, options)
	if err != nil {
		return nil, err
	}
	fmt.Fprintln(a.stderr, read.Summary())
	return read, nil
}

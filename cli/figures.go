package cli

import (
	"github.com/spf13/cobra"

	"github.com/graphonlab/graphonlab/report"
)

// figureFlags are the flags of every command that writes a report.
type figureFlags struct {
	format string
	layout []string
}

func (f *figureFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.format, "figures", "svg", "the `FORMAT` of the files in figures/: svg, png or pdf")
	// The only errors are an unknown flag and a second registration.
	_ = cmd.RegisterFlagCompletionFunc("figures", cobra.FixedCompletions([]string{"svg", "png", "pdf"}, cobra.ShellCompDirectiveNoFileComp))
}

func (f *figureFlags) registerLayout(cmd *cobra.Command) {
	cmd.Flags().StringSliceVar(&f.layout, "layout", nil, "also draw the nodes at the coordinates in the node table's columns `X,Y` (or X,Y,Z for three views)")
}

func (f *figureFlags) options() report.Options {
	return report.Options{Format: f.format, Layout: f.layout}
}

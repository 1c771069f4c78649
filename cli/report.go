package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/internal/fault"
	"github.com/graphonlab/graphonlab/report"
)

func (a *app) reportCommand() *cobra.Command {
	var figures figureFlags
	cmd := &cobra.Command{
		Use:   "report DIR",
		Short: "Write the tables and the page again from a fit's or a study's folder",
		Example: `  graphonlab report results/quickstart
  graphonlab report fit --figures pdf --layout x,y`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			holds := func(name string) bool {
				_, err := os.Stat(filepath.Join(args[0], name))
				return err == nil
			}
			switch {
			case holds("fit.json"):
				return a.reportFit(cmd.Context(), args[0], figures.options())
			case holds("manifest.json"):
				return a.reportStudy(cmd.Context(), args[0], figures.options())
			default:
				return fault.Inputf("%s holds neither fit.json nor manifest.json: give the folder that `fit` or `run` wrote", args[0])
			}
		},
	}
	figures.register(cmd)
	figures.registerLayout(cmd)
	return cmd
}

func (a *app) reportFit(ctx context.Context, dir string, options report.Options) error {
	fit, err := fitted.Open(dir)
	if err != nil {
		return err
	}
	if err := report.WriteFit(ctx, dir, fit, options); err != nil {
		return err
	}
	_, err = fmt.Fprintln(a.stdout, "written to", filepath.Join(dir, "report.html"))
	return err
}

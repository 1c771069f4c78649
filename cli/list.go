package cli

import (
	"cmp"
	"fmt"
	"slices"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/graphonlab/graphonlab/internal/suggest"
	"github.com/graphonlab/graphonlab/selection"
)

func (a *app) listCommand() *cobra.Command {
	kinds := []string{"setting"}
	for _, plugin := range a.registry.Plugins() {
		kinds = append(kinds, plugin.Kind)
	}
	kinds = slices.Compact(kinds)
	return &cobra.Command{
		Use:       "list [KIND]",
		Short:     "List every component, scenario and metric, with its options and defaults",
		Example:   "  graphonlab list\n  graphonlab list sampler",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: kinds,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return a.list(kinds)
			}
			if !slices.Contains(kinds, args[0]) {
				return suggest.Unknown("kind", args[0], kinds)
			}
			return a.list(args)
		},
	}
}

func (a *app) list(kinds []string) error {
	out := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	for n, kind := range kinds {
		if n > 0 {
			fmt.Fprintln(out)
		}
		fmt.Fprintf(out, "%s:\n", kind)
		usual := ""
		for _, key := range selection.Keys() {
			if kind == "setting" {
				fmt.Fprintf(out, "  %s = %s\t%s\n", key.Name, key.Default, key.Doc)
			} else if key.Kind == kind {
				usual = key.Default
			}
		}
		for _, plugin := range a.registry.Plugins() {
			if plugin.Kind != kind {
				continue
			}
			if plugin.Name == usual {
				plugin.Name += " (default)"
			}
			fmt.Fprintf(out, "  %s\t%s\n", plugin.Name, plugin.Doc)
			for _, option := range plugin.Options {
				fmt.Fprintf(out, "      %s = %s\t  %s: %s\n", option.Name, cmp.Or(option.Default, `""`), option.Type, option.Doc)
			}
		}
	}
	return out.Flush()
}

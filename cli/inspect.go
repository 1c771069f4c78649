package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/framework/network/netfile"
)

func (a *app) inspectCommand() *cobra.Command {
	var input inputFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "inspect NETWORK",
		Short: "Say how a network file is read",
		Long: `Inspect reads a network exactly as fit does, and gives its format, size, density,
degrees, components and node attributes. NETWORK is a file, gzipped or not, or -
for standard input.`,
		Example: `  graphonlab inspect edges.csv --nodes nodes.csv
  graphonlab inspect blogs.gml --largest-component --json
  graphonlab inspect brain.mat --variable connectivity --threshold 0.1
  cat edges.txt | graphonlab inspect -`,
		Args: one("network file", "edges.csv"),
		RunE: func(cmd *cobra.Command, args []string) error {
			read, err := a.readNetwork(cmd.Context(), args[0], &input)
			if err != nil {
				return err
			}
			if !asJSON {
				return inspectNetwork(read).write(a.stdout)
			}
			encoder := json.NewEncoder(a.stdout)
			encoder.SetIndent("", "  ")
			return encoder.Encode(inspectNetwork(read))
		},
	}
	input.register(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "write JSON")
	return cmd
}

// inspectExamples is how many ids or values stand for the rest.
const inspectExamples = 5

type inspection struct {
	Format     string  `json:"format"`
	Nodes      int     `json:"nodes"`
	Edges      int     `json:"edges"`
	Unobserved int     `json:"unobserved"`
	Density    float64 `json:"density"`
	Degree     struct {
		Min    int     `json:"min"`
		Median float64 `json:"median"`
		Mean   float64 `json:"mean"`
		Max    int     `json:"max"`
	} `json:"degree"`
	Components       int                  `json:"components"`
	LargestComponent int                  `json:"largest_component"`
	Isolated         int                  `json:"isolated"`
	FirstIDs         []string             `json:"first_ids"`
	Attributes       []inspectedAttribute `json:"attributes"`
	Notes            []string             `json:"notes"`
}

type inspectedAttribute struct {
	Name     string   `json:"name"`
	Distinct int      `json:"distinct"`
	Missing  int      `json:"missing"`
	Examples []string `json:"examples"`
}

func inspectNetwork(read *netfile.Network) inspection {
	g := read.Graph
	n, components := g.Nodes(), g.Components()
	found := inspection{
		Format: read.Format, Nodes: n, Edges: g.Edges(), Unobserved: g.UnobservedCount(), Density: g.Density(),
		Components: len(components), LargestComponent: len(components[0]),
		FirstIDs:   g.IDs()[:min(n, inspectExamples)],
		Attributes: []inspectedAttribute{}, Notes: append([]string{}, read.Notes...),
	}
	degrees := make([]int, n)
	for i := range degrees {
		degrees[i] = g.Degree(i)
	}
	slices.Sort(degrees)
	found.Isolated, _ = slices.BinarySearch(degrees, 1)
	found.Degree.Min, found.Degree.Max = degrees[0], degrees[n-1]
	found.Degree.Median = float64(degrees[(n-1)/2]+degrees[n/2]) / 2
	found.Degree.Mean = 2 * float64(g.Edges()) / float64(n)
	for _, attribute := range read.Attributes {
		found.Attributes = append(found.Attributes, inspectAttribute(attribute))
	}
	return found
}

func inspectAttribute(attribute network.Attribute) inspectedAttribute {
	found := inspectedAttribute{Name: attribute.Name, Examples: []string{}}
	seen := map[string]bool{}
	for _, value := range attribute.Values {
		switch {
		case value == "":
			found.Missing++
		case !seen[value]:
			seen[value] = true
			if found.Distinct++; found.Distinct <= inspectExamples {
				found.Examples = append(found.Examples, value)
			}
		}
	}
	return found
}

func (found inspection) write(w io.Writer) error {
	var text strings.Builder
	line := func(name, format string, args ...any) {
		fmt.Fprintf(&text, "%-12s%s\n", name, fmt.Sprintf(format, args...))
	}
	line("format", "%s", found.Format)
	line("nodes", "%d (%s)", found.Nodes, quoteExamples(found.FirstIDs, found.Nodes))
	line("edges", "%d", found.Edges)
	line("unobserved", "%d", found.Unobserved)
	line("density", "%.4g", found.Density)
	line("degree", "min %d, median %g, mean %.2f, max %d", found.Degree.Min, found.Degree.Median, found.Degree.Mean, found.Degree.Max)
	line("components", "%d (nodes in the largest: %d; isolated: %d)", found.Components, found.LargestComponent, found.Isolated)
	if len(found.Attributes) == 0 {
		line("attributes", "none")
	}
	for _, a := range found.Attributes {
		line("attribute", "%q: %d distinct, %d missing (%s)", a.Name, a.Distinct, a.Missing, quoteExamples(a.Examples, a.Distinct))
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// quoteExamples lists the first few of total values, each cut to fit a line.
func quoteExamples(examples []string, total int) string {
	const longest = 24
	var quoted []string
	for _, example := range examples {
		if letters := []rune(example); len(letters) > longest {
			example = string(letters[:longest]) + "…"
		}
		quoted = append(quoted, fmt.Sprintf("%q", example))
	}
	if total > len(examples) {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}

package fitpage

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/graphonlab/graphonlab/report/internal/page"
	"github.com/graphonlab/graphonlab/report/internal/words"
)

// summary says what was read and what was chosen.
func (s *subject) summary() []string {
	g := s.graph
	read := fmt.Sprintf("The network has %s and %s.", words.Counted(g.Nodes(), "node"), words.Counted(g.Edges(), "edge"))
	if s.Input.Summary != "" {
		read = strings.TrimSuffix(withoutFolder(s.Input.Summary, s.Input.Source), ".") + "."
	}
	read += fmt.Sprintf(" The mean degree is %s and the density %s.", words.Number(2*float64(g.Edges())/float64(g.Nodes())), words.Number(g.Density()))
	if g.UnobservedCount() > 0 {
		read += fmt.Sprintf(" The fit and its checks leave out %s.", words.Counted(g.UnobservedCount(), "unobserved pair"))
	}
	chosen := fmt.Sprintf("The fitted model, %s, has %s", s.Model, words.Counted(s.K, "block"))
	switch {
	case s.K > 1 && slices.Min(s.sizes) == slices.Max(s.sizes):
		chosen += fmt.Sprintf(", of %s each", words.Counted(s.sizes[0], "node"))
	case s.K > 8:
		chosen += fmt.Sprintf(", of %s to %s nodes", words.Count(slices.Min(s.sizes)), words.Count(slices.Max(s.sizes)))
	case s.K > 1:
		chosen += fmt.Sprintf(", of %s nodes", words.List(gather(s.sizes, words.Count)))
	}
	paragraphs := []string{read, chosen + ". " + s.choice()}
	if a := s.Agreement; a != nil {
		paragraphs = append(paragraphs, fmt.Sprintf("Matched one to one with the %s in “%s”, the blocks agree on %s of %s (adjusted Rand index %s, normalised mutual information %s).",
			words.Counted(a.Groups, "known group"), a.Column, words.Percent(a.Accuracy), words.Counted(a.Nodes, "labelled node"), words.Fixed(a.ARI, 2), words.Fixed(a.NMI, 2)))
	}
	return paragraphs
}

func (s *subject) choice() string {
	ks, values := s.criterionByK()
	chosen := slices.Index(ks, float64(s.K))
	if len(ks) < 2 || chosen < 0 {
		return "No other number of blocks was tried."
	}
	rival := -1
	for c := range ks {
		if c != chosen && (rival < 0 || values[c] < values[rival]) {
			rival = c
		}
	}
	choice := fmt.Sprintf("That number was chosen by the %s criterion, from %d values of K between %.0f and %.0f; the next best, K = %.0f, scored %s worse.",
		s.Criterion, len(ks), ks[0], ks[len(ks)-1], ks[rival], words.Number(values[rival]-values[chosen]))
	if chosen == len(ks)-1 {
		choice += " No larger K was tried."
	}
	return choice
}

// withoutFolder drops the file's folder from the reader's summary, as the page is for sharing.
func withoutFolder(summary, source string) string {
	const opening = "Read "
	name := filepath.Base(source) + " ("
	if _, rest, found := strings.Cut(summary, name); found && strings.HasPrefix(summary, opening) {
		return opening + name + rest
	}
	return summary
}

func (s *subject) settingsSection() page.Section {
	section := page.Section{Title: "Settings"}
	if len(s.Settings) > 0 {
		table := page.Table{Header: []string{"setting", "value"}, Labels: 2}
		for _, name := range slices.Sorted(maps.Keys(s.Settings)) {
			table.Rows = append(table.Rows, page.Row{Cells: []string{name, s.Settings[name]}})
		}
		section.Tables = []page.Table{table}
	}
	return section
}

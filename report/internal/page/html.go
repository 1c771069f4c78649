package page

import (
	"crypto/sha256"
	_ "embed" // for the template, its style and its script
	"encoding/base64"
	"html/template"
	"io"
	"slices"
)

var (
	//go:embed page.html
	markup string
	//go:embed page.css
	styleSheet string
	//go:embed search.js
	searchScript string
)

// drawing is a figure once it is rendered.
type drawing struct {
	Figure
	File  string
	SVG   template.HTML
	Width float64
}

// writeHTML writes the page; drawings holds the figures of each section.
func (p *Page) writeHTML(w io.Writer, drawings [][]drawing) error {
	layout, err := template.New("page").Funcs(template.FuncMap{
		"anchor":   slug,
		"contains": slices.Contains[[]int],
		"pixels":   func(points float64) int { return int(points * 1.55) },
	}).Parse(markup)
	if err != nil {
		return err
	}
	hash := sha256.Sum256([]byte(searchScript))
	return layout.Execute(w, struct {
		*Page
		Drawings   [][]drawing
		Style      template.CSS
		Script     template.JS
		ScriptHash string
	}{p, drawings, template.CSS(styleSheet), template.JS(searchScript), base64.StdEncoding.EncodeToString(hash[:])})
}

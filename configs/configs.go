// Package configs holds the studies that come with the program.
package configs

import (
	"embed"
)

//go:embed *.toml
var files embed.FS

// Study is a shipped study file.
type Study struct {
	File    string
	Content []byte
}

// Studies returns the shipped studies, in order of file name.
func Studies() []Study {
	var studies []Study
	entries, _ := files.ReadDir(".") // embedded files cannot fail to be read
	for _, entry := range entries {
		content, _ := files.ReadFile(entry.Name())
		studies = append(studies, Study{entry.Name(), content})
	}
	return studies
}

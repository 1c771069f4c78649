// Package cli is the graphonlab program.
package cli

import (
	"io"
)

// app is what every command works with.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
}

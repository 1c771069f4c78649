// Package buildinfo identifies the running program.
package buildinfo

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"runtime/debug"
)

const module = "github.com/graphonlab/graphonlab"

// Version returns the version of graphonlab that Go recorded in the program, or
// "devel" where it recorded none.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == module && m.Replace == nil && m.Version != "" && m.Version != "(devel)" {
				return m.Version
			}
		}
	}
	return "devel"
}

// ID returns a digest of the executable, which changes whenever any code in it
// does, a user's components included. It falls back on [Version] if the file
// cannot be read.
func ID() string {
	path, err := os.Executable()
	if err != nil {
		return Version()
	}
	file, err := os.Open(path)
	if err != nil {
		return Version()
	}
	defer func() { _ = file.Close() }()
	digest := sha256.New()
	if _, err := io.Copy(digest, file); err != nil {
		return Version()
	}
	return hex.EncodeToString(digest.Sum(nil)[:8])
}

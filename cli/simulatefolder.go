package cli

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/graphonlab/graphonlab/experiments/scenarios"
	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/atomicfile"
	"github.com/graphonlab/graphonlab/internal/buildinfo"
	"github.com/graphonlab/graphonlab/internal/fault"
	"github.com/graphonlab/graphonlab/internal/safecsv"
)

// simulationFile says how a folder's network was made. It also tells the
// folder from one that holds a user's own edges.csv.
const simulationFile = "simulation.json"

type simulationRecord struct {
	Scenario string `json:"scenario"`
	Seed     uint64 `json:"seed"`
	Version  string `json:"version"`
}

// simulationFolder is where simulate writes.
type simulationFolder struct {
	dir    string
	seed   uint64
	rawIDs bool
}

// check accepts a folder that is absent, empty or an earlier simulation's.
func (f simulationFolder) check() error {
	if f.dir == "" {
		return fault.Inputf("--out is empty: name a folder")
	}
	entries, err := os.ReadDir(f.dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fault.Inputf("cannot use %s as the output folder (%w): choose another --out", f.dir, err)
	}
	var record simulationRecord
	if content, err := os.ReadFile(filepath.Join(f.dir, simulationFile)); err == nil && json.Unmarshal(content, &record) == nil && record.Scenario != "" && record.Version != "" {
		return nil
	}
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), ".tmp-") {
			return fault.Inputf("%s holds something other than a simulated network (%s, for one): give --out an empty or new folder", f.dir, entry.Name())
		}
	}
	return nil
}

func (f simulationFolder) write(scenario framework.Choice, data *scenarios.Dataset) error {
	if err := os.MkdirAll(f.dir, 0o755); err != nil {
		return fault.Inputf("cannot make the output folder (%w): choose another --out", err)
	}
	// The old tables go first, so that a failure cannot leave two networks mixed.
	for _, name := range []string{"edges.csv", "nodes.csv", "missing.csv"} {
		if err := os.Remove(filepath.Join(f.dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	err := atomicfile.Write(filepath.Join(f.dir, simulationFile), func(w io.Writer) error {
		return json.NewEncoder(w).Encode(simulationRecord{scenario.String(), f.seed, buildinfo.Version()})
	})
	if err == nil {
		err = f.writeNodes(data)
	}
	if err == nil && data.Graph.UnobservedCount() > 0 {
		err = f.writeMissing(data)
	}
	if err != nil {
		return err
	}
	return f.writeTable("edges.csv", func(row func(...string)) {
		row("source", "target")
		for edge := range data.Graph.EdgePairs() {
			row(f.id(data, int(edge.I)), f.id(data, int(edge.J)))
		}
	})
}

// writeNodes leaves empty what is not known.
func (f simulationFolder) writeNodes(data *scenarios.Dataset) error {
	return f.writeTable("nodes.csv", func(row func(...string)) {
		row("id", "block", "position")
		for i := range data.Graph.Nodes() {
			var block, position string
			if data.Blocks != nil && data.Blocks[i] >= 0 {
				block = strconv.Itoa(data.Blocks[i] + 1)
			}
			if data.Truth != nil {
				position = strconv.FormatFloat(data.Truth.Positions[i], 'g', -1, 64)
			}
			row(f.id(data, i), block, position)
		}
	})
}

func (f simulationFolder) writeMissing(data *scenarios.Dataset) error {
	values := make(map[network.Pair]string, len(data.Hidden))
	for _, hidden := range data.Hidden {
		value := "0"
		if hidden.Edge {
			value = "1"
		}
		values[network.Pair{I: min(hidden.I, hidden.J), J: max(hidden.I, hidden.J)}] = value
	}
	return f.writeTable("missing.csv", func(row func(...string)) {
		row("source", "target", "edge")
		for pair := range data.Graph.UnobservedPairs() {
			row(f.id(data, int(pair.I)), f.id(data, int(pair.J)), values[pair])
		}
	})
}

func (f simulationFolder) id(data *scenarios.Dataset, i int) string {
	if f.rawIDs {
		return data.Graph.IDs()[i]
	}
	return safecsv.Escape(data.Graph.IDs()[i])
}

func (f simulationFolder) writeTable(name string, fill func(row func(...string))) error {
	return atomicfile.Write(filepath.Join(f.dir, name), func(w io.Writer) error {
		table := csv.NewWriter(w)
		fill(func(fields ...string) { _ = table.Write(fields) }) // a failure stays in table.Error
		table.Flush()
		return table.Error()
	})
}

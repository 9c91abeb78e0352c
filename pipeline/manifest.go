package pipeline

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"tardy/internal/cputime"
	"tardy/internal/sheet"
)

// Version is the version of tardy.
const Version = "5.0.0"

const (
	// format is the version of a run folder's layout and columns.
	format       = 5
	manifestPath = "data/manifest.json"
)

// A Manifest, data/manifest.json, says what made the files of a run folder.
type Manifest struct {
	Format  int     `json:"format"`
	Tool    string  `json:"tool"`
	Seed    uint64  `json:"seed"`
	Profile Profile `json:"profile"`
	// Solvers gives the build of each solver that the profile uses, or "absent".
	Solvers map[string]string `json:"solvers,omitempty"`
	// SolvedBy is the version of tardy that last ran the solve stage whole. Releases 1 and 2 left it empty.
	SolvedBy string `json:"solved_by,omitempty"`
	// Machine is where the solve stage last ran whole.
	Machine Machine `json:"machine,omitzero"`
	// Recorded says where the solves were made that came from the recording.
	Recorded []Source `json:"recorded,omitempty"`
	// LeftOut counts, by long experiment, the solves that were neither recorded nor solved.
	LeftOut map[string]int `json:"left_out,omitempty"`
	// Failed gives a cause for each solver of which every solve failed, recorded ones apart.
	Failed map[string]string `json:"failed,omitempty"`
	Shards []shardRecord     `json:"shards,omitempty"`
	// ShardTools are the solver builds and models on which shards must agree.
	ShardTools map[string]string      `json:"shard_tools,omitempty"`
	Stages     map[string]stageRecord `json:"stages"`
}

// Has reports whether a stage wrote the file at a path within the folder.
func (m *Manifest) Has(file string) bool {
	_, has := m.record(file)
	return has
}

func (m *Manifest) record(file string) (_ fileRecord, has bool) {
	for _, stage := range m.Stages {
		if record, has := stage.Files[file]; has {
			return record, true
		}
	}
	return fileRecord{}, false
}

// A Source is the solver and the machine behind some recorded solves.
type Source struct {
	Solver  string  `json:"solver"`
	Build   string  `json:"build"`
	Machine Machine `json:"machine"`
	Solves  int     `json:"solves"`
}

// A stageRecord is the last finished run of a stage.
type stageRecord struct {
	Format   int                   `json:"format,omitempty"`
	Settings map[string]string     `json:"settings,omitempty"`
	Inputs   map[string]string     `json:"inputs,omitempty"` // by stage, a digest of its Files
	Files    map[string]fileRecord `json:"files"`
	Warnings []string              `json:"warnings,omitempty"`
}

type fileRecord struct {
	SHA256 string `json:"sha256"`
	Rows   int    `json:"rows,omitempty"`
}

// A Machine is the hardware and system behind a set of times.
type Machine struct {
	CPU      string `json:"cpu"`
	Cores    int    `json:"cores"`
	Platform string `json:"platform"`
}

func (m Machine) String() string { return fmt.Sprintf("%s, %d cores, %s", m.CPU, m.Cores, m.Platform) }

func thisMachine() Machine {
	return Machine{CPU: cputime.Processor(), Cores: runtime.NumCPU(), Platform: runtime.GOOS + "/" + runtime.GOARCH}
}

// noFolder is the error for a folder that does not exist.
type noFolder string

func (dir noFolder) Error() string { return "there is no folder " + string(dir) }
func (noFolder) Unwrap() error     { return fs.ErrNotExist }

// ReadManifest reads the manifest of a run folder. If the folder never had one, the error
// wraps [fs.ErrNotExist].
func ReadManifest(dir string) (*Manifest, error) {
	path := filepath.Join(dir, manifestPath)
	data, err := os.ReadFile(path)
	if info, absent := os.Stat(dir); errors.Is(absent, fs.ErrNotExist) && err != nil {
		return nil, noFolder(dir)
	} else if absent == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is a file, and no run folder", dir)
	} else if errors.Is(err, fs.ErrNotExist) && len(readLedger(dir).Done) > 0 {
		return nil, fmt.Errorf("%s is missing, so the study that this folder holds is not known: restore that file", path)
	} else if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s is not a run folder: %w", dir, err)
	} else if err != nil {
		return nil, err
	}
	text, err := sheet.Text(path, data)
	if err != nil {
		return nil, err
	}
	var m Manifest
	err = json.Unmarshal([]byte(text), &m) // It fills what it can, so a newer format is seen even if it does not fit.
	switch syntax, isSyntax := errors.AsType[*json.SyntaxError](err); {
	case m.Format > format:
		return nil, fmt.Errorf("%s is in the newer format %d, and this tardy reads up to %d: upgrade tardy", path, m.Format, format)
	case isSyntax:
		return nil, &sheet.Error{File: path, Line: 1 + strings.Count(text[:syntax.Offset], "\n"), Cause: "damaged or cut short: " + err.Error()}
	case err != nil:
		return nil, fmt.Errorf("%s is damaged: %w", path, err)
	case m.Format < 1 || m.Stages == nil:
		return nil, fmt.Errorf("%s is not a manifest of tardy", path)
	case m.Seed != m.Profile.Seed:
		return nil, fmt.Errorf("%s was changed: its seed %d is not its profile's seed %d", path, m.Seed, m.Profile.Seed)
	}
	if f := m.Profile.check(); f != nil {
		return nil, fmt.Errorf("%s: profile.%s: %s", path, f.key, f.cause)
	}
	for _, stage := range m.Stages {
		for file := range stage.Files {
			if !filepath.IsLocal(file) {
				return nil, fmt.Errorf("%s names the file %q outside its folder", path, file)
			}
		}
	}
	return &m, nil
}

// digestOf hashes a value through its JSON, in which map keys are sorted.
func digestOf(v any) string { return digest(marshal(v)) }

func marshal(v any) []byte {
	data, err := json.MarshalIndent(v, "", "  ")
	if err != nil {
		panic(err) // Our records hold nothing that JSON cannot.
	}
	return append(data, '\n')
}

// Package journal keeps finished solves in an append-only file, so that no
// interruption, and no change of profile, loses one.
//
// Each line is a CRC-32 in hexadecimal, a space, and a record in JSON. A line that
// fails its checksum is skipped, so damage costs only the solves that it touches.
package journal

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"tardy/pipeline"
)

const (
	format   = 1
	fileName = "solves.log"
	// syncEvery is how much solving a power cut may cost beyond the solves in flight.
	// A killed process costs none, since each record is written at once.
	syncEvery = time.Second
)

// A Record is a line of the journal: a result, and what it is the result of.
type Record struct {
	Format int `json:"format"`
	// Key is that of the solve's identity, on this build of the solver.
	Key    string `json:"key"`
	Solver string `json:"solver"`
	Build  string `json:"build"`
	Budget
	Result
	// Sitting is shared by the solves of an instance that took turns on one machine. Releases 1 to 4 named none.
	Sitting string `json:"sitting,omitempty"`
	// Long is set for a solve of a long experiment, to the machine that made it.
	Long *pipeline.Machine `json:"long,omitempty"`
}

// Read returns the whole records of the journal in a folder, oldest first, and
// the number of damaged lines. A last line that was cut off is neither.
func Read(dir string) (records []Record, damaged int, err error) {
	records, damaged, _, err = scan(filepath.Join(dir, fileName))
	return records, damaged, err
}

func scan(path string) (records []Record, damaged int, whole int64, err error) {
	f, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, 0, 0, nil
	} else if err != nil {
		return nil, 0, 0, err
	}
	defer func() { _ = f.Close() }()
	for in, number := bufio.NewReader(f), 1; ; number++ {
		line, err := in.ReadBytes('\n')
		if errors.Is(err, io.EOF) {
			return records, damaged, whole, nil
		} else if err != nil {
			return nil, 0, 0, err
		}
		whole += int64(len(line))
		body, ok := Unseal(line)
		var r Record
		if !ok {
			damaged++
			continue
		}
		if err := json.Unmarshal(body, &r); r.Format > format {
			return nil, 0, 0, fmt.Errorf("%s:%d: the record is in the newer format %d: upgrade tardy", path, number, r.Format)
		} else if err != nil {
			return nil, 0, 0, fmt.Errorf("%s:%d: %w", path, number, err)
		}
		records = append(records, r)
	}
}

func checksum(body []byte) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE(body)) }

// Seal returns a value as a line, with its checksum.
func Seal(v any) []byte {
	body, err := json.Marshal(v)
	if err != nil {
		panic(err) // Our records hold nothing that JSON cannot.
	}
	return fmt.Appendf(nil, "%s %s\n", checksum(body), body)
}

// Unseal returns a line's JSON, and whether it has the right checksum.
func Unseal(line []byte) (body []byte, ok bool) {
	sum, body, _ := bytes.Cut(bytes.TrimSpace(line), []byte(" "))
	return body, string(sum) == checksum(body)
}

// A Journal is open for appending. It is not safe for concurrent use.
type Journal struct {
	Records []Record // those that it held when it was opened
	Damaged int

	file   *os.File
	synced time.Time
}

// Open reads the journal in a folder, drops a last line that was cut off, and
// makes it ready for more. The caller must hold the run folder's lock.
func Open(dir string) (*Journal, error) {
	path := filepath.Join(dir, fileName)
	records, damaged, whole, err := scan(path)
	if err != nil {
		return nil, err
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	if err := f.Truncate(whole); err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return &Journal{records, damaged, f, time.Now()}, nil
}

// Append adds a record. After an error the journal must be closed.
func (j *Journal) Append(r Record) error {
	r.Format = format
	if _, err := j.file.Write(Seal(r)); err != nil {
		return err
	}
	if time.Since(j.synced) < syncEvery {
		return nil
	}
	j.synced = time.Now()
	return j.file.Sync()
}

// Close puts everything on the disk.
func (j *Journal) Close() error { return errors.Join(j.file.Sync(), j.file.Close()) }

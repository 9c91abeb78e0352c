// Package journal keeps finished solves in an append-only file, so that no
// interruption, and no change of profile, loses one.
//
// Each line is a CRC-32 in hexadecimal, a space, and a record in JSON. A line that
// fails its checksum is skipped, so damage costs only the solves that it touches.
package journal

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/google/renameio/v2"

	"tardy/internal/sheet"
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
	c, err := scan(filepath.Join(dir, fileName))
	return c.records, c.damaged, err
}

// The contents of a journal's file.
type contents struct {
	raw     []byte
	records []Record
	damaged int
	// intact is set if the file is as tardy wrote it. Its whole lines then have this many bytes.
	intact bool
	whole  int64
}

// unfinished matches what a kill or a full disk leaves of a line.
var unfinished = regexp.MustCompile(`^[0-9a-f]{1,8}$|^[0-9a-f]{8} (\{[^{]*(\{[^{]*)?)?$`)

func scan(path string) (c contents, err error) {
	if c.raw, err = os.ReadFile(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return c, err
	}
	text, err := sheet.Text(path, c.raw)
	if err != nil { // A power cut can leave zero bytes, which spoil only their lines.
		text = string(c.raw)
	}
	c.intact, c.records = text == string(c.raw), make([]Record, 0, strings.Count(text, "\n"))
	for line := range strings.Lines(text) {
		body, sound := Unseal([]byte(line))
		ended := strings.HasSuffix(line, "\n")
		if !sound && !ended && unfinished.MatchString(line) {
			break
		}
		c.intact, c.whole = c.intact && sound && ended, c.whole+int64(len(line))
		if !sound {
			c.damaged++
			continue
		}
		var r Record
		number := len(c.records) + c.damaged + 1
		if err := json.Unmarshal(body, &r); r.Format > format {
			return c, fmt.Errorf("%s:%d: the record is in the newer format %d: upgrade tardy", path, number, r.Format)
		} else if err != nil {
			return c, fmt.Errorf("%s:%d: %w", path, number, err)
		}
		c.records = append(c.records, r)
	}
	return c, nil
}

// mend keeps a copy of a journal that is not intact, and then writes it anew from its sound records.
func (c contents) mend(dir string, log io.Writer) error {
	path := filepath.Join(dir, fileName)
	kept := filepath.Join(dir, "replaced", "journal", fileName+"."+checksum(c.raw))
	if err := os.MkdirAll(filepath.Dir(kept), 0o777); err != nil {
		return err
	}
	if err := renameio.WriteFile(kept, c.raw, 0o666); err != nil {
		return err
	}
	_, _ = fmt.Fprintf(log, "%s was saved by another program, or is damaged; a copy is kept as %s. Solves that could be read: %d; "+
		"damaged lines in the journal, skipped: %d\n", path, kept, len(c.records), c.damaged)
	var sound []byte
	for _, r := range c.records {
		sound = append(sound, Seal(r)...)
	}
	return renameio.WriteFile(path, sound, 0o666)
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

	file   *os.File
	synced time.Time
}

// Open reads the journal in a folder, drops a last line that was cut off, and makes it ready for more.
// If there is other damage, it says in log where it has kept a copy. The caller must hold the run folder's lock.
func Open(dir string, log io.Writer) (*Journal, error) {
	path := filepath.Join(dir, fileName)
	c, err := scan(path)
	switch {
	case err != nil:
	case !c.intact:
		err = c.mend(dir, log)
	case c.whole < int64(len(c.raw)):
		err = os.Truncate(path, c.whole)
	}
	if err != nil {
		return nil, err
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	return &Journal{c.records, f, time.Now()}, nil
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

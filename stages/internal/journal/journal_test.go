package journal

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func appendKeys(t *testing.T, dir string, keys ...string) {
	t.Helper()
	j, err := Open(dir, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	for _, key := range keys {
		err = errors.Join(err, j.Append(Record{Key: key, Result: Result{Status: "optimal", Slots: []int{1, 2, 2, 1}, Pivots: 17}}))
	}
	if err := errors.Join(err, j.Close()); err != nil {
		t.Fatal(err)
	}
}

func threeRecords(t *testing.T) []byte {
	dir := t.TempDir()
	appendKeys(t, dir, "a", "b", "c")
	data, err := os.ReadFile(filepath.Join(dir, fileName))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func folderWith(t *testing.T, data []byte) string {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, fileName), data, 0o666); err != nil {
		t.Fatal(err)
	}
	return dir
}

func summary(dir string) string {
	records, damaged, err := Read(dir)
	keys := ""
	for _, r := range records {
		keys += r.Key
	}
	return fmt.Sprint(keys, " ", damaged, " ", err)
}

func TestCutAtEveryByteOfTheLastRecord(t *testing.T) {
	whole := threeRecords(t)
	for cut := bytes.LastIndexByte(whole[:len(whole)-1], '\n') + 1; cut < len(whole)-1; cut++ {
		dir := folderWith(t, whole[:cut])
		appendKeys(t, dir, "d")
		if got := summary(dir); got != "abd 0 <nil>" {
			t.Errorf("cut at byte %d: %s", cut, got)
		}
		if files, _ := os.ReadDir(dir); len(files) != 1 {
			t.Errorf("cut at byte %d: a copy was kept for nothing", cut)
		}
	}
}

func TestDamageCostsOneRecord(t *testing.T) {
	if got := summary(folderWith(t, bytes.Replace(threeRecords(t), []byte(":17"), []byte(":18"), 1))); got != "bc 1 <nil>" {
		t.Error(got)
	}
}

func TestAJournalThatWasSavedAgainIsReadAndKept(t *testing.T) {
	whole := string(threeRecords(t))
	for name, c := range map[string]struct{ text, want string }{
		"CR":                {strings.ReplaceAll(whole, "\n", "\r"), "abcd"},
		"CRLF and a mark":   {"\ufeff" + strings.ReplaceAll(whole, "\n", "\r\n"), "abcd"},
		"UTF-16":            {"\xff\xfe" + strings.Join(strings.Split(whole, ""), "\x00") + "\x00", "abcd"},
		"no last line end":  {strings.TrimSpace(whole), "abcd"},
		"zeros":             {whole + "\x00\x00\x00", "abcd"},
		"all in one line":   {strings.ReplaceAll(whole, "\n", " "), "d"},
		"not a journal":     {"Dear diary", "d"},
		"one line is wrong": {strings.Replace(whole, ":17", ":18", 1), "bcd"},
	} {
		dir := folderWith(t, []byte(c.text))
		appendKeys(t, dir, "d")
		if got := summary(dir); got != c.want+" 0 <nil>" {
			t.Errorf("%s: %s", name, got)
		}
		if kept, err := os.ReadFile(filepath.Join(dir, "replaced/journal", fileName+"."+checksum([]byte(c.text)))); string(kept) != c.text {
			t.Errorf("%s: no copy was kept: %v", name, err)
		}
	}
}

func TestANewerFormatIsRefused(t *testing.T) {
	body := []byte(`{"format":2,"key":[]}`)
	if _, err := Open(folderWith(t, fmt.Appendf(nil, "%s %s\n", checksum(body), body)), io.Discard); err == nil || !strings.Contains(err.Error(), "solves.log:1: the record is in the newer format 2") {
		t.Error(err)
	}
}

func TestFormat1StillReads(t *testing.T) {
	const line = `c9d38e7f {"format":1,"key":"fd4050a138b909cf3c763b69","solver":"lpsolve","build":"5.5.2.5 (linux/amd64, aca8bd62)","pivot_limit":500000,"time_limit_ns":600000000000,"status":"optimal","objective":3,"slots":[1,1,1,3,3,3,4,2,2,2,4,4],"nodes":8,"pivots":132,"inner_ns":2739417,"outer_ns":3567408}` + "\n"
	records, damaged, err := Read(folderWith(t, []byte(line)))
	if got, want := fmt.Sprintf("%v %d %v", records, damaged, err), "[{1 fd4050a138b909cf3c763b69 lpsolve 5.5.2.5 (linux/amd64, aca8bd62) {500000 10m0s} {optimal  3 [1 1 1 3 3 3 4 2 2 2 4 4] 8 132 2.739417ms 3.567408ms}  <nil>}] 0 <nil>"; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

package milp

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"syscall"
)

// An installation is where a solver was found.
type installation struct {
	version   string
	platform  string   // if it is not this machine's
	program   string   // to run, if any
	file      string   // the program, library or module that goes by the solver's name
	libraries []string // that the file loads
	kernel    string   // the code that they choose for this processor, if they do
	env       []string // under which the program must run
}

// describe names the build by what it is made of, and not by where that lies.
func (in installation) describe() (string, error) {
	own, err1 := hashFiles(in.file)
	libraries, err2 := hashFiles(in.libraries...)
	if len(in.libraries) > 0 {
		own += ", libraries " + libraries
	}
	if in.kernel != "" {
		own += ", " + in.kernel
	}
	return fmt.Sprintf("%s (%s, %s)", in.version, cmp.Or(in.platform, runtime.GOOS+"/"+runtime.GOARCH), own), cmp.Or(err1, err2)
}

// stamp differs after one of the files has been written or replaced, and is quicker than a hash.
func (in installation) stamp() string {
	var stamp []byte
	for _, file := range append([]string{in.file}, in.libraries...) {
		if info, err := os.Stat(file); err == nil {
			stamp = fmt.Appendln(stamp, info.Size(), info.ModTime().UnixNano(), info.Sys().(*syscall.Stat_t).Ino)
		}
	}
	return string(stamp)
}

func hashFiles(files ...string) (string, error) {
	sum := sha256.New()
	for _, file := range files {
		f, err := os.Open(file)
		if err != nil {
			return "", err
		}
		_, err = io.Copy(sum, f)
		if _ = f.Close(); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("%x", sum.Sum(nil)[:4]), nil
}

var (
	// traceLibraries makes the loaders of Linux and macOS name each library on standard error.
	traceLibraries = []string{"LD_DEBUG=libs", "DYLD_PRINT_LIBRARIES=1"}
	tracedLibrary  = regexp.MustCompile(`(?m)(?:calling init:|^dyld\S*: (?:loaded: )?<[^>]*>) (/.+)$`)
	// These do no solving, and are patched often: a patch must not discard a study's solves.
	systemLibrary = regexp.MustCompile(
		`^(ld-|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|z|bz2|ltdl|readline|tinfo|ncursesw?|selinux|pcre2-8|nss_\w+)\.)`)
)

// solverLibraries reads a loader's trace. It returns the libraries by name, each once.
func solverLibraries(trace []byte) (files []string) {
	for _, match := range tracedLibrary.FindAllSubmatch(trace, -1) {
		file := string(match[1])
		if _, err := os.Stat(file); err == nil && !systemLibrary.MatchString(filepath.Base(file)) { // macOS's own are no files.
			files = append(files, file)
		}
	}
	slices.SortFunc(files, func(a, b string) int { return cmp.Compare(filepath.Base(a), filepath.Base(b)) })
	return slices.Compact(files)
}

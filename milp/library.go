package milp

import (
	"cmp"
	"debug/elf"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"unsafe"

	"github.com/ebitengine/purego"
	"golang.org/x/sys/unix"
)

// A library is a solver's shared library, which is loaded at run time so that tardy builds without it.
type library struct {
	title    string // the solver's name, for people
	stem     string // the file's name without its suffix
	variable string // the environment variable that gives the file's path, or its bare name
	packages string // how to get it
}

// systemFolders are patterns for where systems install libraries that their loader may not know of.
var systemFolders = []string{
	"/usr/lib/lp_solve", "/usr/lib/*/lp_solve", "/usr/lib*", "/usr/lib/*", "/usr/local/lib",
	"/home/linuxbrew/.linuxbrew/lib", "/opt/homebrew/lib", "/opt/local/lib",
}

// dataHome is the user's folder into which make installs solvers.
func dataHome() string {
	home, _ := os.UserHomeDir()
	return filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(cmp.Or(home, "/"), ".local/share")), "tardy")
}

// inCondaEnvironments returns a folder, such as "lib", of the active conda environment and of the one that make creates.
func inCondaEnvironments(folder string) []string {
	return append(under("CONDA_PREFIX", folder), filepath.Join(dataHome(), "solvers", folder))
}

// under returns a folder within the one that an environment variable names, or none if that is not set.
func under(variable, folder string) []string {
	if prefix := os.Getenv(variable); prefix != "" {
		return []string{filepath.Join(prefix, folder)}
	}
	return nil
}

// candidates lists what to ask the loader for, in order. The first is a bare name, unless the user gave a path.
// The loader looks for that in LD_LIBRARY_PATH and in the system's folders. The others are files that exist.
func (l library) candidates() []string {
	given := os.Getenv(l.variable)
	if strings.Contains(given, "/") {
		return []string{given}
	}
	name, pattern := l.stem+".so", l.stem+".so*" // Without its headers, a library may have only a numbered name.
	if runtime.GOOS == "darwin" {
		name, pattern = l.stem+".dylib", l.stem+".dylib"
	}
	candidates := []string{cmp.Or(given, name)}
	folders := slices.Concat(under("HOMEBREW_PREFIX", "lib"), systemFolders, inCondaEnvironments("lib"))
	for _, folder := range folders {
		found, _ := filepath.Glob(filepath.Join(folder, cmp.Or(given, pattern)))
		candidates = append(candidates, found...)
	}
	return candidates
}

// A function is a name in a library's C interface, and where to keep it.
type function struct {
	name string
	// target points to a Go function of the same signature, or to a uintptr that gets the bare address.
	target any
}

// load binds the functions to the first candidate that has them all, and whose version tardy can drive.
func (l library) load(functions []function, version func() (string, error)) (found installation, err error) {
	var cause error
	for i, candidate := range l.candidates() {
		if found.file, err = bind(candidate, functions); err == nil {
			if found.version, err = version(); err == nil {
				return found, nil
			}
			err = fmt.Errorf("%s %w", found.file, err)
		}
		if i <= 1 { // The first file that exists says more than a bare name that was not found.
			cause = err
		}
	}
	return installation{}, l.absent(cause)
}

// bind loads one library. The loader's errors name the file.
func bind(candidate string, functions []function) (file string, _ error) {
	// The loader would crash on a file that is cut short.
	if f, err := elf.Open(candidate); err == nil {
		_ = f.Close()
	} else if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return "", fmt.Errorf("%s is cut short", candidate)
	}
	handle, err := purego.Dlopen(candidate, purego.RTLD_NOW|purego.RTLD_LOCAL)
	if err != nil {
		return "", err
	}
	var address uintptr
	for _, f := range slices.Backward(functions) {
		if address, err = purego.Dlsym(handle, f.name); err != nil {
			return "", err
		}
		if raw, ok := f.target.(*uintptr); ok {
			*raw = address
		} else {
			purego.RegisterFunc(f.target, address)
		}
	}
	return fileOf(address) // That is the first function's. Another may be one of C's own.
}

// absent says why the library cannot be used, and what cures that.
func (l library) absent(cause error) error {
	cure := fmt.Sprintf("install %s, or set %s to the path of %s", l.packages, l.variable, l.stem)
	if given := os.Getenv(l.variable); given != "" {
		cure = fmt.Sprintf("%s is %q; set it to the path of %s, or unset it and install %s", l.variable, given, l.stem, l.packages)
	}
	return fmt.Errorf("%s %w (%s): %s", l.title, ErrNotInstalled, cause.Error(), cure)
}

// fileOf asks the loader which file an address belongs to.
func fileOf(address uintptr) (string, error) {
	var info struct { // Dl_info
		file    *byte
		_, _, _ uintptr
	}
	var dladdr func(address uintptr, info unsafe.Pointer) int32
	purego.RegisterLibFunc(&dladdr, purego.RTLD_DEFAULT, "dladdr")
	if dladdr(address, unsafe.Pointer(&info)) == 0 {
		return "", errors.New("the loader does not know its file")
	}
	return unix.BytePtrToString(info.file), nil
}

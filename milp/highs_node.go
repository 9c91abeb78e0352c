package milp

import (
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

//go:embed highs/driver.js
var highsDriver string

const (
	// webAssembly is the platform of the build that runs in Node.
	webAssembly = "wasm"
	// highsVersion is that of the package, as in highs/package-lock.json.
	highsVersion = "1.15.4"
	oldestNode   = 18
	// roomyAddressSpace is enough for Node as it is. It reserves 10 GB for each instance of
	// WebAssembly, and the last solve's instance may linger beside the next one's.
	roomyAddressSpace = 32 << 30
)

// locateWebAssembly finds Node and the npm package.
func locateWebAssembly() (installation, error) {
	absent := func(cause string) (installation, error) {
		return installation{}, fmt.Errorf("HiGHS %w (%s): install Node %d or later (Debian: nodejs and npm; Homebrew: node), "+
			"and run: npm install --prefix %q highs@%s; or set %s to that package's folder",
			ErrNotInstalled, cause, oldestNode, dataHome(), highsVersion, highsVariable)
	}
	program, err := exec.LookPath("node")
	if err != nil {
		return absent("there is no node")
	}
	if v, known := versionOfNode(program); known && v.major < oldestNode {
		return absent(fmt.Sprintf("%s is Node %v, which is too old", program, v))
	}
	cause := "its npm package was not found"
	for folder := range highsFolders(program) {
		var found struct{ Name, Version string }
		text, err := os.ReadFile(filepath.Join(folder, "package.json"))
		if err != nil || json.Unmarshal(text, &found) != nil || found.Name != "highs" {
			continue
		}
		if found.Version != highsVersion {
			cause = fmt.Sprintf("%s has version %s", folder, found.Version)
			continue
		}
		folder, err := filepath.Abs(folder)
		return installation{version: highsVersion, platform: webAssembly, program: program, file: filepath.Join(folder, "build/highs.wasm")}, err
	}
	return absent(cause)
}

// highsFolders yields where the package may be: in [dataHome], on NODE_PATH, or among npm's global ones.
func highsFolders(node string) iter.Seq[string] {
	return func(yield func(string) bool) {
		if given := os.Getenv(highsVariable); given != "" {
			yield(given)
			return
		}
		roots := slices.Concat([]string{filepath.Join(dataHome(), "node_modules")}, filepath.SplitList(os.Getenv("NODE_PATH")),
			[]string{filepath.Join(node, "../../lib/node_modules"), "/usr/local/lib/node_modules"})
		for _, root := range roots {
			if !yield(filepath.Join(root, "highs")) {
				return
			}
		}
		// Only npm knows a prefix that the user has chosen. It is slow to start, so it comes last.
		if root := firstLineOf("npm", "root", "--global", "--no-update-notifier"); root != "" {
			yield(filepath.Join(root, "highs"))
		}
	}
}

// firstLineOf runs a program, and returns the first line that it prints, if any.
func firstLineOf(program string, args ...string) string {
	ctx, cancel := context.WithTimeout(context.Background(), probeLimit)
	defer cancel()
	out, _ := nodeCommand(ctx, program, args).Output()
	line, _, _ := strings.Cut(string(out), "\n")
	return strings.TrimSpace(line)
}

// nodeCommand leaves out the user's options for Node, which could change what is timed.
func nodeCommand(ctx context.Context, program string, args []string) *exec.Cmd {
	cmd := command(ctx, program, args)
	cmd.Env = slices.DeleteFunc(cmd.Env, func(v string) bool { return strings.HasPrefix(v, "NODE_OPTIONS=") })
	return cmd
}

type nodeVersion struct{ major, minor int }

func (v nodeVersion) String() string { return fmt.Sprintf("%d.%d", v.major, v.minor) }

// versionOfNode asks it. One that cannot say fails each solve, with its cause.
func versionOfNode(program string) (v nodeVersion, known bool) {
	_, err := fmt.Sscanf(firstLineOf(program, "--version"), "v%d.%d", &v.major, &v.minor)
	return v, err == nil
}

// canSaveAddressSpace reports whether it has the option --disable-wasm-trap-handler.
func (v nodeVersion) canSaveAddressSpace() bool {
	return v.major == 20 && v.minor >= 15 || v.major == 22 && v.minor >= 2 || v.major > 22
}

// tightAddressSpace returns the limit that ulimit -v sets, if that may be too little for Node.
func tightAddressSpace() (bytes uint64, tight bool) {
	var limit syscall.Rlimit
	err := syscall.Getrlimit(syscall.RLIMIT_AS, &limit)
	return limit.Cur, err == nil && limit.Cur < roomyAddressSpace
}

// blameAddressSpace adds to an error of Node's that it may be for want of address space.
func blameAddressSpace(err error, program string) error {
	limit, tight := tightAddressSpace()
	if !tight || !strings.Contains(strings.ToLower(err.Error()), "memory") {
		return err
	}
	if v, _ := versionOfNode(program); !v.canSaveAddressSpace() {
		return fmt.Errorf("ulimit -v is %d, and Node %v reserves over 10 GB of address space for WebAssembly: "+
			"raise that limit, or use Node 20.15, 22.2 or later (%w)", limit>>10, v, err)
	}
	return fmt.Errorf("ulimit -v is %d, which may be too little address space for Node: raise that limit (%w)", limit>>10, err)
}

// askNode solves in the solver's Node process.
func askNode(ctx context.Context, s *Solver, q highsRequest) (reply highsReply, _ error) {
	sending, err := s.ask(ctx, q, &reply)
	if err == nil && reply.Error != "" {
		err = errors.New(reply.Error)
	}
	if err != nil {
		return reply, blameAddressSpace(err, s.program)
	}
	reply.Handover += sending
	return reply, nil
}

// startNode runs highs/driver.js, if HiGHS is the WebAssembly build. The library needs no process.
func startNode(_ context.Context, s *Solver) (*server, error) {
	if s.platform != webAssembly {
		return nil, nil
	}
	args := []string{"--single-threaded", "--expose-gc"}
	if s.Timed {
		// By default Node compiles what turns out to be hot while it runs, which would be charged to solves.
		args = append(args, "--no-liftoff", "--no-wasm-lazy-compilation")
	}
	if _, tight := tightAddressSpace(); tight {
		if v, _ := versionOfNode(s.program); v.canSaveAddressSpace() {
			args = append(args, "--disable-wasm-trap-handler") // It checks each access instead: slower, with the same pivots.
		}
	}
	cmd := nodeCommand(context.Background(), s.program, append(args, "-e", highsDriver, filepath.Dir(filepath.Dir(s.file))))
	stdin, requests, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer func() { _ = stdin.Close() }()
	replies, stdout, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, requests.Close())
	}
	cmd.Dir, cmd.Stdin, cmd.Stdout = s.TempDir, stdin, stdout
	v, err := startServer("node", cmd, replies, stdout)
	if err != nil {
		return nil, errors.Join(err, requests.Close())
	}
	v.requests = requests
	return v, nil
}

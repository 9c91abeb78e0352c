package milp

import (
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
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
	// highsVersion is that of the npm package.
	highsVersion = "1.15.4"
	// roomyAddressSpace is enough for Node as it is. It reserves 10 GB for each instance of
	// WebAssembly, and the last solve's instance may linger beside the next one's.
	roomyAddressSpace = 32 << 30
)

// locateWebAssembly finds Node, and checks that a folder holds the npm package.
func locateWebAssembly(folder string) (installation, error) {
	var found struct{ Name, Version string }
	text, err := os.ReadFile(filepath.Join(folder, "package.json"))
	if err != nil || json.Unmarshal(text, &found) != nil || found.Name != "highs" || found.Version != highsVersion {
		return installation{}, highsFile.absent(fmt.Errorf("%s is a folder, and not that of the npm package highs %s", folder, highsVersion))
	}
	node, err := lookPath("node")
	if err != nil {
		return installation{}, highsFile.absent(fmt.Errorf("the npm package in %s needs Node 18 or later, and PATH has no node", folder))
	}
	file, err := filepath.Abs(filepath.Join(folder, "build/highs.wasm"))
	return installation{version: highsVersion, platform: webAssembly, program: node, file: file}, err
}

// npmRoots yields where npm may have put the package: in [dataHome], on NODE_PATH, or among the global ones.
func npmRoots(yield func(string) bool) {
	node, _ := lookPath("node")
	for _, root := range slices.Concat([]string{filepath.Join(dataHome(), "node_modules")}, filepath.SplitList(os.Getenv("NODE_PATH")),
		[]string{filepath.Join(node, "../../lib/node_modules"), "/usr/local/lib/node_modules"}) {
		if !yield(root) {
			return
		}
	}
	// Only npm knows a prefix that the user has chosen. It is slow to start, so it comes last.
	if root, err := outputOf("npm", "root", "--global", "--no-update-notifier"); err == nil {
		yield(root)
	}
}

// outputOf runs Node or npm for a moment.
func outputOf(program string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), probeLimit)
	defer cancel()
	out, err := nodeCommand(ctx, program, args).Output()
	return strings.TrimSpace(string(out)), err
}

// nodeCommand leaves out the user's options for Node, which could change what is timed.
func nodeCommand(ctx context.Context, program string, args []string) *exec.Cmd {
	cmd := command(ctx, program, args)
	cmd.Env = append(cmd.Env, "NODE_OPTIONS=")
	return cmd
}

// tightAddressSpace returns the limit that ulimit -v sets, if that may be too little for Node.
func tightAddressSpace() (bytes uint64, tight bool) {
	var limit syscall.Rlimit
	err := syscall.Getrlimit(syscall.RLIMIT_AS, &limit)
	return limit.Cur, err == nil && limit.Cur < roomyAddressSpace
}

// askNode solves in the solver's Node process.
func askNode(ctx context.Context, s *Solver, q highsRequest) (reply highsReply, _ error) {
	sending, err := s.ask(ctx, q, &reply)
	if err == nil && reply.Error != "" {
		err = errors.New(reply.Error)
	}
	if limit, tight := tightAddressSpace(); err != nil && tight && strings.Contains(strings.ToLower(err.Error()), "memory") {
		err = fmt.Errorf("ulimit -v is %d, which may be too little address space for Node: "+
			"raise that limit, or install HiGHS's own library (%w)", limit>>10, err)
	}
	reply.Handover += sending
	return reply, err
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
		const checkEachAccess = "--disable-wasm-trap-handler" // It is slower, with the same pivots. Node has it from 20.15 and 22.2.
		if _, err := outputOf(s.program, checkEachAccess, "--eval", ""); err == nil {
			args = append(args, checkEachAccess)
		}
	}
	cmd := nodeCommand(context.Background(), s.program, append(args, "-e", highsDriver, filepath.Dir(filepath.Dir(s.file))))
	requests, err1 := cmd.StdinPipe()
	replies, stdout, err2 := os.Pipe()
	if err := errors.Join(err1, err2); err != nil {
		return nil, err
	}
	cmd.Dir, cmd.Stdout = s.TempDir, stdout
	v, err := startServer("node", cmd, replies, stdout)
	if err == nil {
		v.requests = requests
	}
	return v, err
}

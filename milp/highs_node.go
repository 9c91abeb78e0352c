package milp

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

//go:embed highs/driver.js
var highsDriver string

const (
	// highsVariable names the environment variable that gives the npm package's folder.
	highsVariable = "TARDY_HIGHS"
	// highsVersion is that of the package, as in highs/package-lock.json.
	highsVersion = "1.15.4"
)

// highsHome is where make, or the user, installs the package.
func highsHome() string {
	home, _ := os.UserHomeDir()
	return filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(cmp.Or(home, "/"), ".local/share")), "tardy")
}

// locateHiGHS finds Node and the package: in [highsHome], on NODE_PATH, or among npm's global ones.
func locateHiGHS() (installation, error) {
	absent := func(cause string) (installation, error) {
		return installation{}, fmt.Errorf("HiGHS %w (%s): install Node 18 or later (Debian: nodejs and npm; Homebrew: node), "+
			"and run: npm install --prefix %q highs@%s; or set %s to that package's folder", ErrNotInstalled, cause, highsHome(), highsVersion, highsVariable)
	}
	program, err := exec.LookPath("node")
	if err != nil {
		return absent("there is no node")
	}
	folders := []string{os.Getenv(highsVariable)}
	if folders[0] == "" {
		folders = slices.Concat([]string{filepath.Join(highsHome(), "node_modules")}, filepath.SplitList(os.Getenv("NODE_PATH")),
			[]string{filepath.Join(program, "../../lib/node_modules"), "/usr/local/lib/node_modules"})
		for i := range folders {
			folders[i] = filepath.Join(folders[i], "highs")
		}
	}
	cause := "its npm package was not found"
	for _, folder := range folders {
		var found struct{ Name, Version string }
		if text, err := os.ReadFile(filepath.Join(folder, "package.json")); err != nil || json.Unmarshal(text, &found) != nil || found.Name != "highs" {
			continue
		}
		if found.Version != highsVersion {
			cause = fmt.Sprintf("%s has version %s", folder, found.Version)
			continue
		}
		folder, err := filepath.Abs(folder)
		return installation{version: highsVersion, platform: "wasm", program: program, file: filepath.Join(folder, "build/highs.wasm")}, err
	}
	return absent(cause)
}

// A node is a Node process that runs highs/driver.js.
type node struct {
	kill  context.CancelFunc
	in    *os.File
	out   *os.File
	log   bytes.Buffer
	ended chan error
}

func startNode(s *Solver) (*node, error) {
	args := []string{"--single-threaded", "--expose-gc"}
	if s.Timed {
		// By default Node compiles what turns out to be hot while it runs, which would be charged to solves.
		args = append(args, "--no-liftoff", "--no-wasm-lazy-compilation")
	}
	ctx, kill := context.WithCancel(context.Background())
	cmd := command(ctx, s.program, append(args, "-e", highsDriver, filepath.Dir(filepath.Dir(s.file))))
	cmd.Env = slices.DeleteFunc(cmd.Env, func(v string) bool { return strings.HasPrefix(v, "NODE_OPTIONS=") })
	n := &node{kill: kill, ended: make(chan error, 1)}
	stdin, in, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer func() { _ = stdin.Close() }()
	out, stdout, err := os.Pipe()
	if err != nil {
		_ = in.Close()
		return nil, err
	}
	defer func() { _ = stdout.Close() }()
	n.in, n.out, cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = in, out, s.TempDir, stdin, stdout, &n.log
	started := make(chan struct{})
	go func() {
		runtime.LockOSThread() // The child is tied to this thread, which must last as long as it does.
		defer runtime.UnlockOSThread()
		err := cmd.Start()
		if close(started); err == nil {
			err = cmd.Wait()
		}
		n.ended <- err
	}()
	<-started
	return n, nil
}

// ask sends a request and waits for its reply. After an error the process has ended.
func (n *node) ask(ctx context.Context, q highsRequest, reply *highsReply) error {
	keep := context.AfterFunc(ctx, n.kill)
	err := json.NewEncoder(n.in).Encode(q)
	if err == nil {
		err = json.NewDecoder(n.out).Decode(reply)
	}
	if keep() && err == nil {
		return nil
	}
	ending := cmp.Or(n.stop(), err, ctx.Err())
	return fmt.Errorf("node ended with %s; its last words: %s", ending.Error(), lastLine(n.log.Bytes()))
}

// stop kills the process, and returns how it ended.
func (n *node) stop() error {
	n.kill()
	_, _ = n.in.Close(), n.out.Close()
	return <-n.ended
}

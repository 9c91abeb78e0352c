package milp

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"

	"tardy/internal/child"
	"tardy/internal/cputime"
)

// maxReply is the longest line that is read: 32 bytes for each variable of the largest model.
const maxReply = 32 * maxEntries

// A server is a process that answers each line of JSON with another, and lives from solve to solve.
type server struct {
	name     string // for errors
	group    *child.Group
	requests io.WriteCloser
	replies  chan []byte // closed when there can be no more
	readErr  error       // why, if not because the process ended
	dir      string      // to remove when it is stopped, if any

	ended  chan struct{} // closed after the next two are final
	ending *os.ProcessState
	log    tail
}

// startServer runs a command in a group of its own. It takes over both ends of the pipe of
// replies. Holding the writing end lets the process open and close its own as it likes.
func startServer(name string, cmd *exec.Cmd, replies, writingEnd *os.File) (*server, error) {
	v := &server{name: name, replies: make(chan []byte, 1), ended: make(chan struct{})}
	var err error
	if v.group, err = child.NewGroup(); err == nil {
		cmd.SysProcAttr, cmd.Stdout, cmd.Stderr = v.group.Member(), cmp.Or[io.Writer](cmd.Stdout, &v.log), &v.log
		if err = cmd.Start(); err != nil {
			v.group.Kill()
		}
	}
	if err != nil {
		return nil, errors.Join(err, replies.Close(), writingEnd.Close())
	}
	go func() {
		_ = cmd.Wait() // Its state says how it ended.
		v.ending = cmd.ProcessState
		v.group.Kill()
		_ = writingEnd.Close()
		close(v.ended)
	}()
	go v.read(replies)
	return v, nil
}

func (v *server) read(replies *os.File) {
	defer close(v.replies)
	defer func() { _ = replies.Close() }()
	lines := bufio.NewScanner(replies)
	lines.Buffer(nil, maxReply)
	for lines.Scan() {
		if line := bytes.TrimSpace(lines.Bytes()); len(line) > 0 {
			select {
			case v.replies <- bytes.Clone(line):
			default: // One that nobody asked for is waiting already, and ask will find it.
			}
		}
	}
	v.readErr = lines.Err()
}

// ask sends a request and waits for its reply. It returns the processor time that encoding and
// decoding took. After an error the server must be stopped.
func (v *server) ask(ctx context.Context, request, reply any) (handover time.Duration, _ error) {
	if len(v.replies) > 0 {
		return 0, fmt.Errorf("%s replied more than once to a request: %.80q", v.name, <-v.replies)
	}
	clock := cputime.Start()
	line, _ := json.Marshal(request)                             // It has only text and finite numbers.
	line = bytes.ReplaceAll(line, []byte(" "), []byte(`\u0020`)) // With no spaces, a program may read it as one word.
	handover = clock.Stop()
	// A write blocks if the process does not read. If it fails, the process has ended or hangs.
	go func() { _, _ = v.requests.Write(append(line, '\n')) }()
	select {
	case <-ctx.Done():
		return 0, ctx.Err()
	case text, ok := <-v.replies:
		if !ok && v.readErr != nil {
			return 0, fmt.Errorf("%s: cannot read its reply: %w", v.name, v.readErr)
		} else if !ok {
			return 0, v.death("before it replied")
		}
		clock = cputime.Start()
		err := json.Unmarshal(text, reply)
		return handover + clock.Stop(), v.explain(err, text)
	}
}

// explain words an error in decoding a reply, or returns nil for none.
func (v *server) explain(err error, text []byte) error {
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && mistyped.Field != "" {
		return fmt.Errorf("in the reply of %s, %q has the wrong type (%s): %.80q", v.name, mistyped.Field, mistyped.Value, text)
	} else if err != nil {
		return fmt.Errorf("the reply of %s is not a JSON object on one line: %.80q", v.name, text)
	}
	return nil
}

// death describes how the process ended.
func (v *server) death(when string) error {
	<-v.ended
	return fmt.Errorf("%s ended with %s %s; its last words: %s", v.name, v.ending, when, lastWords(v.log))
}

// stop ends the process and whatever it started. It first has the given time to end by itself,
// which it should when its requests do.
func (v *server) stop(grace time.Duration) {
	if v.requests != nil {
		_ = v.requests.Close()
	}
	select {
	case <-v.ended:
	case <-time.After(grace):
		v.group.Kill()
		<-v.ended
	}
	_ = os.RemoveAll(v.dir)
}

// A tail keeps the end of what a process prints, which may be without end.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	const most = 8 << 10
	*t = append(*t, p...)
	*t = (*t)[max(0, len(*t)-most):]
	return len(p), nil
}

// start starts the solver's server, if it has a use for one and none runs. The caller holds the lock.
func (s *Solver) start(ctx context.Context) (err error) {
	if begin := s.backend.start; begin != nil && s.server == nil {
		s.server, err = begin(ctx, s)
	}
	return err
}

// ask puts a request to the solver's server. After an error the next request gets another.
func (s *Solver) ask(ctx context.Context, request, reply any) (handover time.Duration, err error) {
	s.turn.Lock()
	defer s.turn.Unlock()
	if err := s.start(ctx); err != nil {
		return 0, err
	}
	if handover, err = s.server.ask(ctx, request, reply); err != nil {
		s.server.stop(0)
		s.server = nil
	}
	return handover, err
}

// Package silence keeps a command from looking hung. A [Log] passes the command's progress on,
// and when there has been none for a while, it says what the command is waiting for.
package silence

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"
)

// longest is how long a log stays silent. The manual promises a line at least every 30 s,
// and the rest is room for a busy machine.
const longest = 25 * time.Second

// A Log is a writer that breaks its own silences. It is safe for concurrent use.
type Log struct {
	mu      sync.Mutex
	out     io.Writer
	timer   *time.Timer // runs out when the log has been silent for too long
	waits   []*wait     // those that have begun and not ended, the latest last
	midLine bool        // the cursor stands after some text, such as a progress bar
}

type wait struct{ describe func() string }

// NewLog returns a log that writes to out. It adds lines of its own only during an [Await].
func NewLog(out io.Writer) *Log { return &Log{out: out} }

// Unwrap returns the writer behind a [Log], so that one can ask whether that is a terminal.
// It returns any other writer as it is.
func Unwrap(w io.Writer) io.Writer {
	if l, ok := w.(*Log); ok {
		return l.out
	}
	return w
}

func (l *Log) Write(text []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.write(text)
}

// write needs the lock.
func (l *Log) write(text []byte) (int, error) {
	if l.timer != nil {
		l.timer.Reset(longest)
	}
	l.midLine = !bytes.HasSuffix(text, []byte("\n")) && !bytes.HasSuffix(text, []byte("\r"))
	return l.out.Write(text)
}

// Await begins a wait, which lasts until end is called. Whenever the log has been silent for too
// long, it writes the line that describe returns, or that of a later wait inside this one.
// Await does nothing unless log is a [Log].
func Await(log io.Writer, describe func() string) (end func()) {
	l, ok := log.(*Log)
	if !ok {
		return func() {}
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.timer == nil {
		l.timer = time.AfterFunc(longest, l.remind)
	}
	w := &wait{describe}
	l.waits = append(l.waits, w)
	return func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		l.waits = slices.DeleteFunc(l.waits, func(other *wait) bool { return other == w })
	}
}

// Awaitf is [Await] for a fixed text, to which it adds how long the wait has lasted.
func Awaitf(log io.Writer, format string, args ...any) (end func()) {
	text, began := fmt.Sprintf(format, args...), time.Now()
	return Await(log, func() string { return fmt.Sprintf("%s (%v so far)", text, time.Since(began).Round(time.Second)) })
}

// remind describes the latest wait.
func (l *Log) remind() {
	l.mu.Lock()
	if len(l.waits) == 0 {
		l.timer = nil // The next wait starts another.
		l.mu.Unlock()
		return
	}
	w := l.waits[len(l.waits)-1]
	l.mu.Unlock()
	line := w.describe() + "\n" // Not under the log's lock: it may need another, whose holder is writing to the log.
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.midLine {
		line = "\n" + line
	}
	_, _ = l.write([]byte(line)) // Trouble in showing progress is no reason to stop.
}

package child

import (
	"fmt"
	"os/exec"
	"sync"
	"syscall"
)

// A Group is a process group that ends when this process does, however that ends. [Tied]
// reaches only a child; a group also reaches what the child starts, as a launcher script does.
type Group struct {
	// Kill ends every process of the group. It may be called more than once.
	Kill   func()
	leader int
}

// NewGroup starts the group's leader: a shell that waits for the end of a pipe which only this
// process holds, and then kills the group.
func NewGroup() (*Group, error) {
	guard := exec.Command("/bin/sh", "-c", "read -r _; kill -s KILL 0")
	guard.Dir, guard.SysProcAttr = "/", &syscall.SysProcAttr{Setpgid: true}
	lifeline, err := guard.StdinPipe()
	if err == nil {
		err = guard.Start()
	}
	if err != nil {
		return nil, fmt.Errorf("cannot start a process group: %w", err)
	}
	kill := func() {
		// The group's number cannot pass to another until its leader has been waited for.
		_ = syscall.Kill(-guard.Process.Pid, syscall.SIGKILL)
		_ = lifeline.Close()
		_ = guard.Wait()
	}
	return &Group{Kill: sync.OnceFunc(kill), leader: guard.Process.Pid}, nil
}

// Member returns attributes under which a child starts in the group.
func (g *Group) Member() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pgid: g.leader}
}

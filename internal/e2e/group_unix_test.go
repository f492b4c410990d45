//go:build unix

package e2e

import (
	"os/exec"
	"syscall"
)

// inOwnGroup makes the end of a command's context end its children too.
func inOwnGroup(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}

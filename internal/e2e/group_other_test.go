//go:build !unix

package e2e

import "os/exec"

func inOwnGroup(*exec.Cmd) {}

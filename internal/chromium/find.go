//go:build !wasm

// Package chromium drives a real browser, for the tests and the benchmarks.
package chromium

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

var places = []string{
	"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome",
	"/usr/bin/chromium", "/snap/bin/chromium", "/opt/google/chrome/chrome",
	"/Applications/Chromium.app/Contents/MacOS/Chromium", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
	filepath.Join(os.Getenv("ProgramFiles"), "Google", "Chrome", "Application", "chrome.exe"),
}

// ErrAbsent says that there is no browser, and what to install.
var ErrAbsent = errors.New("no Chromium was found. Install it (sudo apt install chromium, " +
	"or brew install --cask google-chrome), or set CHROMIUM to its path")

// Find returns the browser that CHROMIUM names, or else one on the PATH or in a usual place.
func Find() (string, error) {
	if chosen := os.Getenv("CHROMIUM"); chosen != "" {
		path, err := exec.LookPath(chosen)
		if err != nil {
			return "", fmt.Errorf("CHROMIUM does not name a program: %w", err)
		}
		return path, nil
	}
	for _, place := range places {
		if path, err := exec.LookPath(place); err == nil {
			return path, nil
		}
	}
	return "", ErrAbsent
}

// Ensure is Find, but as root with apt it installs Debian's package if there is no browser.
func Ensure() (string, error) {
	path, err := Find()
	if _, noApt := exec.LookPath("apt-get"); !errors.Is(err, ErrAbsent) || noApt != nil || os.Geteuid() != 0 {
		return path, err
	}
	install := exec.Command("sh", "-c",
		"apt-get update -qq && apt-get install -qq -y --no-install-recommends chromium fonts-dejavu-core >/dev/null")
	install.Env = append(os.Environ(), "DEBIAN_FRONTEND=noninteractive")
	install.Stdout, install.Stderr = os.Stderr, os.Stderr
	fmt.Fprintln(os.Stderr, "Installing Chromium.")
	if err := install.Run(); err != nil {
		return "", fmt.Errorf("apt-get failed (%w), so %w", err, ErrAbsent)
	}
	return Find()
}

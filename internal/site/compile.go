package site

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/batchscope/batchscope/internal/wasmtune"
)

// VectorToolchain is the Go release whose simd/archsimd has WebAssembly vectors.
const VectorToolchain = "go1.27.3"

const module = "github.com/batchscope/batchscope"

// A Toolchain is the environment in which the go command runs.
type Toolchain []string

// Pinned is the toolchain of the site's programs.
var Pinned = Toolchain{"GOTOOLCHAIN=" + VectorToolchain}

// With returns the toolchain with more variables set.
func (t Toolchain) With(env ...string) Toolchain { return append(t[:len(t):len(t)], env...) }

// Vectors returns the toolchain with the vector kernels switched on.
func (t Toolchain) Vectors() Toolchain { return t.With("GOEXPERIMENT=simd") }

// Go runs the go command and returns its output.
func (t Toolchain) Go(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	var errs bytes.Buffer
	// An inherited GOROOT would pair one release's compiler with another's library.
	cmd.Env, cmd.Stderr = append(append(os.Environ(), "GOROOT=", "GOEXPERIMENT="), t...), &errs
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, strings.TrimSpace(errs.String()))
	}
	return strings.TrimSpace(string(out)), nil
}

// Compile runs "go build" or "go test -c" for a package of this module, and returns the tuned WebAssembly.
func (t Toolchain) Compile(pkg string, command ...string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "batchscope")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	out := filepath.Join(dir, "program")
	_, err = t.Go(append(command, "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", out, module+"/"+pkg)...)
	if err != nil {
		return nil, err
	}
	program, err := os.ReadFile(out)
	if err != nil {
		return nil, err
	}
	return wasmtune.Module(program)
}

// hotPackages are those in which a race or a frame spends its time.
var hotPackages = []string{
	module + "/engine/...", module + "/race", module + "/internal/mine", module + "/app/watch", module + "/app/plot",
	module + "/problems/bowl", module + "/problems/newsvendor", module + "/problems/options",
	module + "/problems/formula", module + "/problems/classifier",
	"math", "math/bits", "simd/...", "unicode/utf8", "runtime", "internal/runtime/...",
	"internal/abi", "internal/bytealg",
}

// compileSmall inlines only in the hot packages, which saves a tenth of the download.
func (t Toolchain) compileSmall(pkg string) ([]byte, error) {
	command := []string{"build", "-gcflags=all=-l"}
	for _, hot := range hotPackages {
		command = append(command, "-gcflags="+hot+"=")
	}
	return t.Compile(pkg, command...)
}

// Programs are a package compiled for the browser.
type Programs struct {
	Vector, Scalar []byte // Vector is nil where its toolchain cannot be had
	Runtime        []byte // Go's script, which must match the compiler
	Licences       []byte // of all that is linked in
}

// CompilePrograms compiles a main package with and without vectors. If the
// pinned toolchain cannot be had, it says so on log and uses the installed one.
func CompilePrograms(pkg string, log io.Writer) (p Programs, err error) {
	t := Pinned.With("GOOS=js", "GOARCH=wasm")
	root, missing := t.Go("env", "GOROOT")
	if missing != nil {
		_, _ = fmt.Fprintf(log, "%s cannot be had, so only the slower scalar program is built.\n%v\n",
			VectorToolchain, missing)
		t = t.With("GOTOOLCHAIN=local")
		root, err = t.Go("env", "GOROOT")
	} else {
		p.Vector, err = t.Vectors().compileSmall(pkg)
	}
	if err == nil {
		p.Scalar, err = t.compileSmall(pkg)
	}
	if err == nil {
		p.Runtime, err = os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	}
	if err == nil {
		p.Licences, err = t.licences(pkg, root)
	}
	return p, err
}

func (t Toolchain) licences(pkg, goRoot string) ([]byte, error) {
	list, err := t.Go("list", "-deps", "-f", "{{with .Module}}{{.Path}} {{.Dir}}{{end}}", module+"/"+pkg)
	var text bytes.Buffer
	seen := map[string]bool{"": true}
	for line := range strings.SplitSeq(list+"\nGo "+goRoot, "\n") {
		if name, dir, _ := strings.Cut(line, " "); !seen[line] {
			seen[line] = true
			licence, _ := os.ReadFile(filepath.Join(dir, "LICENSE")) // some packaged Go releases keep theirs elsewhere
			fmt.Fprintf(&text, "== %s ==\n\n%s\n", name, licence)
		}
	}
	if err != nil {
		return nil, err
	}
	font, err := t.fontLicence()
	return append(text.Bytes(), font...), err
}

func (t Toolchain) fontLicence() (string, error) {
	dir, err := t.Go("list", "-m", "-f", "{{.Dir}}", "codeberg.org/go-fonts/latin-modern")
	if err != nil {
		return "", err
	}
	licence, err := os.ReadFile(filepath.Join(dir, "LICENSE-GUST"))
	return "== The font Latin Modern Math ==\n\n" + string(licence), err
}

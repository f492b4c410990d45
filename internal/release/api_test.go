//go:build !wasm

package release

import (
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/internal/reference"
)

// exportedAPI lists what the libraries export, a line for each name. An
// interface is one line, since a new method would break its implementations.
func exportedAPI(t *testing.T) (lines []string) {
	list := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", "./engine/...", "./problems/...")
	list.Dir = reference.Root()
	listing, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	archives := map[string]string{}
	for line := range strings.Lines(string(listing)) {
		name, archive, _ := strings.Cut(strings.TrimSpace(line), " ")
		archives[name] = archive
	}
	open := func(name string) (io.ReadCloser, error) { return os.Open(archives[name]) }
	packages := importer.ForCompiler(token.NewFileSet(), "gc", open)
	for name := range archives {
		if !strings.HasPrefix(name, "github.com/batchscope/") || strings.Contains(name, "/internal/") {
			continue
		}
		pkg, err := packages.Import(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				lines = append(lines, describe(object)...)
			}
		}
	}
	slices.Sort(lines)
	return lines
}

var parameterName = regexp.MustCompile(`([(]|, )\w+ `)

func spell(t types.Type) string {
	return parameterName.ReplaceAllString(types.TypeString(t, (*types.Package).Name), "$1")
}

func describe(object types.Object) (lines []string) {
	name := object.Pkg().Name() + "." + object.Name()
	switch object := object.(type) {
	case *types.Const:
		return []string{name + " " + spell(object.Type()) + " = " + object.Val().ExactString()}
	case *types.TypeName:
		return describeType(name, object.Type())
	}
	return []string{name + " " + spell(object.Type())}
}

func describeType(name string, t types.Type) (lines []string) {
	if types.Comparable(t) {
		lines = append(lines, name+" is comparable")
	}
	if fields, isStruct := t.Underlying().(*types.Struct); isStruct {
		for field := range fields.Fields() {
			if field.Exported() {
				lines = append(lines, name+"."+field.Name()+" "+spell(field.Type()))
			}
		}
	} else {
		lines = append(lines, name+" "+spell(t.Underlying()))
	}
	for prefix, receiver := range map[string]types.Type{"": t, "*": types.NewPointer(t)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				lines = append(lines, prefix+name+"."+method.Obj().Name()+" "+spell(method.Type()))
			}
		}
	}
	return lines
}

func TestTheReleasedAPIIsStillThere(t *testing.T) {
	released, err := os.ReadFile("testdata/api-bf85e96.txt")
	if err != nil || len(released) == 0 {
		t.Fatal(err)
	}
	current := exportedAPI(t)
	for line := range strings.Lines(string(released)) {
		if !slices.Contains(current, strings.TrimSpace(line)) {
			t.Errorf("gone or changed: %s", line)
		}
	}
}

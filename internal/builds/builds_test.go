//go:build !wasm

package builds

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/results"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/reference"
	"github.com/batchscope/batchscope/internal/site"
)

// eachBuild runs a test with the toolchain of each program that the site ships.
func eachBuild(t *testing.T, test func(*testing.T, site.Toolchain)) {
	scalar := site.Pinned.With("GOOS=wasip1", "GOARCH=wasm")
	if _, err := scalar.Go("version"); err != nil && os.Getenv("CI") == "" {
		t.Skipf("%s cannot be had: %v", site.VectorToolchain, err)
	}
	t.Run("vector", func(t *testing.T) { test(t, scalar.Vectors()) })
	t.Run("scalar", func(t *testing.T) { test(t, scalar) })
}

// compile returns a function that runs a package's program and gives its output.
func compile(t *testing.T, tools site.Toolchain, pkg string, command ...string) func(args ...string) []byte {
	binary, err := tools.Compile(pkg, command...)
	if err != nil {
		t.Fatal(err)
	}
	runtime := wazero.NewRuntime(t.Context())
	t.Cleanup(func() { _ = runtime.Close(t.Context()) })
	wasi_snapshot_preview1.MustInstantiate(t.Context(), runtime)
	module, err := runtime.CompileModule(t.Context(), binary)
	if err != nil {
		t.Fatal(err)
	}
	return func(args ...string) []byte {
		var out bytes.Buffer
		files := wazero.NewFSConfig().WithReadOnlyDirMount(reference.Root(), "/github.com/batchscope/batchscope") // its trimmed path
		config := wazero.NewModuleConfig().WithName("").WithArgs(append([]string{pkg}, args...)...).WithEnv("PWD", "/").
			WithStdout(&out).WithStderr(&out).WithFSConfig(files).WithSysNanotime().WithSysWalltime()
		if _, err := runtime.InstantiateModule(t.Context(), module, config); err != nil {
			t.Fatalf("%s %v: %v\n%s", pkg, args, err, &out)
		}
		return out.Bytes()
	}
}

func TestKernelsPassTheirTestsInWebAssembly(t *testing.T) {
	eachBuild(t, func(t *testing.T, tools site.Toolchain) {
		for pkg, tests := range map[string]string{"engine/vec": ".", "problems/newsvendor": "Reference|Unbiased", "problems/options": "Reference|Covariance"} {
			if out := compile(t, tools, pkg, "test", "-c")("-test.v", "-test.run", tests); !bytes.Contains(out, []byte("--- PASS")) {
				t.Errorf("%s ran no test:\n%s", pkg, out)
			}
		}
	})
}

func TestOneLinkGivesTheSameSizesAndIteratesEverywhere(t *testing.T) {
	const rules = "pd,pd-max,pd-each,1d,1d-full,norm,inner,geometric,steady,settle,mine,7"
	type saved struct {
		Runs []struct {
			X     []float64
			Trace struct{ N, Steps, Samples []float64 }
		}
	}
	eachBuild(t, func(t *testing.T, tools site.Toolchain) {
		run := compile(t, tools, "cmd/run", "build")
		for _, settings := range []string{
			"problem=bowl size=1", "problem=bowl size=13 rho=0.5 condition=30 stepper=constant",
			"preset=paper-newsvendor-adam rate=0.2", "problem=newsvendor size=4 start=12 lambda=0.001",
			"problem=options size=1", "problem=options size=5 stepper=adam", "preset=paper-options-sgd", "problem=options size=61",
			"problem=newsvendor size=7 sampling=wide stepper=adam rate=0.2", "preset=classifier stepper=momentum average=1",
			"problem=formula stepper=constant start=1 loss=(x1-u1)^2+max(x2-z1,0)+exp(-x2)+sin(x1*z2)/9+log(2+x1^2)*u2^1.5+tanh(x2/(1+u1))",
		} {
			s := experiment.Must(settings + " scenarios=1000 checks=2 budget=20000 mine=9+sqrt(i)*log(n) rules=" + rules)
			race, err := experiment.Complete(experiment.Draft{Settings: s})
			if err != nil {
				t.Fatal(err)
			}
			var native bytes.Buffer
			var got, want saved
			_ = results.WriteJSON(&native, race, job.NoPause)
			_, _ = json.Unmarshal(run("-json", s.Link()), &got), json.Unmarshal(native.Bytes(), &want)
			if len(got.Runs) != 12 || !reflect.DeepEqual(got, want) {
				t.Errorf("%s gives other numbers", settings)
			}
		}
	})
}

// A fused multiply-add rounds once where other processors round twice. The
// truth and the statistics, which alone use Gonum, may have them: no run depends on those.
func TestNothingThatARunDependsOnIsFusedOnArm64(t *testing.T) {
	build := exec.Command("go", "build", "-gcflags=-S", "./engine/...", "./problems/...", "./race", "./internal/lang", "./internal/mine",
		"./app/catalog", "./app/experiment")
	build.Dir, build.Env = reference.Root(), append(os.Environ(), "GOOS=linux", "GOARCH=arm64")
	listing, err := build.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%.2000s", err, listing)
	}
	harmless := regexp.MustCompile(`/(truth\w*|solve|limit|reveal)\.go|/problemtest/|/race/(stats|function)\.go|gonum\.org/`)
	fused := regexp.MustCompile(`\((\S+\.go:\d+)\)\s+FN?M(ADD|SUB)`).FindAllStringSubmatch(string(listing), -1)
	if len(fused) == 0 {
		t.Error("the listing shows no fused operation at all, so it is not being understood")
	}
	for _, match := range fused {
		if !harmless.MatchString(match[1]) {
			t.Errorf("%s is fused; wrap the product in a conversion", strings.TrimPrefix(match[1], reference.Root()))
		}
	}
}

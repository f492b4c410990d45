// Command build writes the static site.
package main

import (
	"flag"
	"fmt"
	"os"

	"github.com/batchscope/batchscope/internal/site"
)

func main() {
	dir := flag.String("out", "dist", "the `directory` to write the site to")
	archive := flag.String("zip", "", "also write the site as an archive with this `name`")
	flag.Parse()
	if flag.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "build: unexpected argument %q; use -out to choose the directory\n", flag.Arg(0))
		os.Exit(2)
	}
	if err := build(*dir, *archive); err != nil {
		fmt.Fprintln(os.Stderr, "build:", err)
		os.Exit(1)
	}
}

func build(dir, archive string) error {
	fmt.Println("Compiling the page. The first time, this takes a minute or two.")
	programs, err := site.CompilePrograms("app", os.Stderr)
	if err != nil {
		return err
	}
	s, err := site.Assemble(programs)
	if err != nil {
		return err
	}
	if err := s.Write(dir); err != nil {
		return err
	}
	fmt.Println("Wrote", dir)
	if archive == "" {
		return nil
	}
	packed, err := s.Zip()
	if err == nil {
		err = os.WriteFile(archive, packed, 0o644)
	}
	if err == nil {
		fmt.Println("Wrote", archive)
	}
	return err
}

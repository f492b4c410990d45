//go:build !wasm

// Command ensure makes sure that there is a browser for the tests.
package main

import (
	"fmt"
	"os"

	"github.com/batchscope/batchscope/internal/chromium"
)

func main() {
	path, err := chromium.Ensure()
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	fmt.Println("The browser is", path)
}

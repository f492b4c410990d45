//go:build js && wasm

// Command app is the WebAssembly program behind the page. cmd/build compiles it.
package main

import "github.com/batchscope/batchscope/app/browser"

func main() { browser.Run() }

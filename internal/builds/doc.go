// Package builds tests what cannot be seen from this processor: the WebAssembly
// builds, under wazero, and the code for arm64. It holds only tests.
package builds

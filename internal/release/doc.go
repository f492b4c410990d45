// Package release holds the tests that keep the promises of release bf85e96:
// its exported API, and the sizes and iterates of its links.
package release

// Package experiment turns settings into a race and a race into results. It is
// plain Go: the page and cmd/run share it. It is the program's inside, not a
// library, and its names may change between releases.
//
// Long computations take a pause function and call it often; see Job.
package experiment

// Package race compares sample size rules on a problem whose truth is known.
//
// [Solve] finds a problem's optimum. [Complete] then runs every [Entry] on it,
// several times with new samples, and the [Results] give scores and a winner.
// A [Function] makes a problem from a plain float64 loss.
//
// A [Race] is the same thing in pieces, for a caller that must not block: it
// can be watched step by step, and its runs can be done on other threads. On
// the cost clock, results do not depend on who does which run, or on pauses.
//
// Long computations take a pause function, as in package problems.
package race

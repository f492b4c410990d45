// Package engine runs stochastic gradient descent with a sample size that a
// rule chooses anew at every step, after M. R. Metel, "Mini-batch stochastic
// gradient descent with dynamic sample sizes".
//
// A step draws N sampled gradients of a [Problem], moves by a [Stepper] along
// their mean, and asks a [Rule] for the next N. The engine minimises. The
// caller drives a [Run], which can stop in the middle of a batch, needs memory
// in proportion to the dimension whatever N is, and allocates nothing.
//
// Results do not depend on how the work is split between calls, nor on the
// processor. For that reason products that feed a sum are written
// float64(a*b), which forbids a fused multiply-add.
package engine

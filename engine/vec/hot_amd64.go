//go:build !purego

package vec

// Normals and exponentials are two thirds of a native race, so on amd64 they
// are in assembly. It uses only SSE2, which every such processor has, and does
// the operations of the Go kernels in their order.

func (s *Stream) boxMuller(dst []float32) { boxMullerSSE(&s.state, dst) }

//go:noescape
func boxMullerSSE(state *[4][4]uint32, dst []float32)

//go:noescape
func exp2(x []float32)

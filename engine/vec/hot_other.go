//go:build !amd64 || purego

package vec

func (s *Stream) boxMuller(dst []float32) { s.boxMullerInGo(dst) }

func exp2(x []float32) { exp2InGo(x) }

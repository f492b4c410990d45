package vec

// A Stream is a reproducible source of random numbers: four xoshiro128+
// generators side by side. Copying a Stream saves its position.
type Stream struct {
	state [4][4]uint32
	spare quad // the second half of the last Box–Muller pair
	held  bool // whether spare is still unused
}

// NewStream returns the stream for a seed. Different lanes of one seed are
// unrelated streams.
func NewStream(seed, lane uint64) Stream {
	var s Stream
	key := mix(mix(seed) + lane)
	for i := range 16 {
		key += 0x9e3779b97f4a7c15
		s.state[i/4][i%4] = uint32(mix(key) >> 32)
	}
	return s
}

// mix is SplitMix64's output function.
func mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Uniform returns one number in [0, 1). It is for set-up, not for samplers.
func (s *Stream) Uniform() float64 {
	word := s.word()
	return float64(float64(uint64(word[0]>>5)<<26|uint64(word[1]>>6)) / (1 << 53))
}

// Indices fills dst with whole numbers in [0, n). It may have any length.
func (s *Stream) Indices(dst []int, n int) {
	for i := range dst {
		word := s.word()
		// 44 random bits keep the bias negligible for any table that fits in memory.
		dst[i] = int((uint64(word[0]>>10)<<22 | uint64(word[1]>>10)) % uint64(n))
	}
}

// word returns random bits from each generator.
func (s *Stream) word() (out [4]uint32) {
	bits, s0, s1, s2, s3 := xoshiro(s.load())
	bits.StoreArray(&out)
	s.store(s0, s1, s2, s3)
	return out
}

func (s *Stream) load() (_, _, _, _ u4) {
	return loadBits(&s.state[0]), loadBits(&s.state[1]), loadBits(&s.state[2]), loadBits(&s.state[3])
}

func (s *Stream) store(s0, s1, s2, s3 u4) {
	s0.StoreArray(&s.state[0])
	s1.StoreArray(&s.state[1])
	s2.StoreArray(&s.state[2])
	s3.StoreArray(&s.state[3])
}

// xoshiro returns one output, and the next state.
func xoshiro(s0, s1, s2, s3 u4) (bits, _, _, _, _ u4) {
	bits, s2, s3 = s0.Add(s3), s2.Xor(s0), s3.Xor(s1)
	return bits, s0.Xor(s3), s1.Xor(s2), s2.Xor(s1.ShiftAllLeft(9)), s3.ShiftAllLeft(11).Or(s3.ShiftAllRight(21))
}

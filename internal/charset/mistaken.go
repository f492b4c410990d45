package charset

import "unicode/utf8"

// Mistaken returns the bytes of a text in another script that was decoded as
// Western, or nil if the text looks right as it is.
func Mistaken(text string, decode Decoder, pause func()) []byte {
	byteOf := map[rune]byte{utf8.RuneError: 0x81}
	for b := 0x80; b <= 0xff; b++ {
		r, _ := utf8.DecodeRuneInString(decode(Western, []byte{byte(b)}, pause))
		byteOf[r] = byte(b)
	}
	raw := make([]byte, 0, len(text))
	for at, r := range text {
		b := byte(r)
		if r >= utf8.RuneSelf {
			b = byteOf[r]
		}
		if b == 0 {
			return nil
		}
		if at%(1<<15) == 0 {
			pause()
		}
		raw = append(raw, b)
	}
	if guess := Guess(raw, decode, pause).Name; guess == Western || guess == centralEuropean {
		return nil
	}
	return raw
}

package settings

import (
	"fmt"
	"strconv"
	"strings"
)

// These two stand in for net/url, which would add 1% to the WebAssembly.

// escape percent-encodes a value for a link, and leaves lists readable.
func escape(value string) string {
	var out strings.Builder
	for _, c := range []byte(value) {
		if lower := c | 0x20; lower >= 'a' && lower <= 'z' || strings.IndexByte("0123456789-_.~,;", c) >= 0 {
			out.WriteByte(c)
		} else {
			fmt.Fprintf(&out, "%%%02X", c)
		}
	}
	return out.String()
}

func unescape(text string) (string, error) {
	parts := strings.Split(text, "%")
	for i, part := range parts[1:] {
		if len(part) < 2 {
			return "", strconv.ErrSyntax
		}
		c, err := strconv.ParseUint(part[:2], 16, 8)
		if err != nil {
			return "", err
		}
		parts[i+1] = string([]byte{byte(c)}) + part[2:]
	}
	return strings.Join(parts, ""), nil
}

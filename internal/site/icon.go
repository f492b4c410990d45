package site

import (
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"strings"
)

// icon returns web/icon.svg's three bars as a square PNG, for home screens.
func icon(side int) string {
	picture := image.NewPaletted(image.Rect(0, 0, side, side),
		color.Palette{color.RGBA{0x00, 0x68, 0xb3, 0xff}, color.White})
	for i, top := range []int{19, 14, 8} {
		left := 8 + 6*i
		draw.Draw(picture, image.Rect(left*side/32, top*side/32, (left+4)*side/32, 24*side/32),
			image.White, image.Point{}, draw.Src)
	}
	var file strings.Builder
	_ = png.Encode(&file, picture) // a Builder cannot fail
	return file.String()
}

package charset

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gonum.org/v1/gonum/stat"
)

// meanOver averages a rating over the characters that are not ASCII. The rating sees their neighbours.
func meanOver(text []rune, rate func(before, r, after rune) float64) float64 {
	padded := slices.Concat([]rune{' '}, text, []rune{' '})
	var ratings []float64
	for i, r := range text {
		if r >= utf8.RuneSelf {
			ratings = append(ratings, rate(padded[i], r, padded[i+2]))
		}
	}
	return stat.Mean(ratings, nil)
}

func isPlainLetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

// isSign reports whether a character is a usual sign that stands outside any word.
func isSign(before, r, after rune) bool {
	inWord := unicode.IsLetter(before) && unicode.IsLetter(after)
	return strings.ContainsRune("€£¥°\u00a0–—“”„«»№§®™²", r) && !inWord || r == '’'
}

// latin rates a text by the one language whose accented letters it fits best.
// They come singly, among plain ones.
func latin(alphabets ...string) func([]rune) float64 {
	return func(text []rune) (best float64) {
		for _, alphabet := range alphabets {
			best = max(best, meanOver(text, func(before, r, after rune) float64 {
				switch {
				case isSign(before, r, after):
					return 1
				case !unicode.IsLetter(r) || unicode.IsUpper(r) && unicode.IsLower(before):
					return 0
				case !isPlainLetter(before) && !isPlainLetter(after):
					return 0.2
				case strings.ContainsRune(alphabet, unicode.ToLower(r)):
					return 1
				}
				return 0.6
			}))
		}
		return best
	}
}

// cyrillic letters come in words of their own, whose case does not jump.
func cyrillic(text []rune) float64 {
	return meanOver(text, func(before, r, after rune) float64 {
		lower := unicode.ToLower(r)
		switch {
		case isSign(before, r, after):
			return 0.9
		case lower < 'а' || lower > 'ї' || isPlainLetter(before) || isPlainLetter(after):
			return 0
		case unicode.IsUpper(r) && unicode.IsLower(before):
			return -1
		case strings.ContainsRune("оеаинтсрвлкмдпуі", lower):
			return 0.95
		}
		return 0.45
	})
}

// Characters that are frequent in tables of sales and prices.
const (
	japanese    = "日付年月時間商品名数量売上販個単価金額合計店舗始値高安終出来銘柄曜火水木土円食茶牛乳弁当卵肉魚米野菜大小中"
	simplified  = "日期年月时间商品名称数量销售单价金额合计门店开盘收最高低成交股票代码产面包牛奶茶咖啡鸡蛋米饭水果苹香蕉大小中肉菜豆"
	traditional = "日期年月時間商品名稱數量銷售單價金額合計門市店開盤收最高低成交股票代號產麵包牛奶茶咖啡雞蛋米飯水果蘋香蕉大小中肉菜豆"
	korean      = "날짜일자년월시간상품명수량판매단가금액합계장종목고저거래제빵우유커피사과라면김밥이스트리아치크드기의는다에대소주"
)

func ideographic(frequent string) func([]rune) float64 {
	hasKana, hasHangul := frequent == japanese, frequent == korean
	return func(text []rune) float64 {
		return meanOver(text, func(before, r, _ rune) float64 {
			kana, han, hangul := r >= 0x3041 && r <= 0x30fc, r >= 0x4e00 && r <= 0x9fff, r >= 0xac00 && r <= 0xd7a3
			switch {
			case strings.ContainsRune(frequent, r), kana && hasKana:
				return 1.3
			case isPlainLetter(before):
				return 0.1
			case hangul && hasHangul:
				return 0.6
			case han && !hasHangul, r >= 0x3000 && r <= 0x3002, r >= 0xff01 && r <= 0xff5e:
				return 0.5
			}
			return 0
		})
	}
}

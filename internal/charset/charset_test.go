package charset

import (
	"testing"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/batchscope/batchscope/internal/charset/tables"
	"github.com/batchscope/batchscope/internal/job"
)

func TestHeadersAreRecognised(t *testing.T) {
	for want, headers := range map[string][]string{
		Western:        {"Datum;Müsli;Käse", "date,café,crème brûlée", "día,piña,€", "dato;smørbrød;blåbær", "dia,pão,maçã", "a;12 €"},
		"windows-1250": {"Data;Chleb żytni;Bułka;Pączek", "Datum;Chléb;Koláč;Řízek;Housky světlé", "Dátum;Kenyér;Szőlő;Tűzhely"},
		"windows-1251": {"Дата;Хлеб;Молоко", "ДАТА;ТОВАР;КОЛИЧЕСТВО", "date;сыр;чай", "Дата;Хліб;Кількість"},
		"koi8-r":       {"Дата;Хлеб;Молоко"},
		"ibm866":       {"Дата;Хлеб;Молоко"},
		"shift_jis":    {"日付,パン,牛乳", "date,おにぎり,弁当", "日付,始値,高値,安値,終値"},
		"euc-jp":       {"日付,パン,牛乳"},
		"gbk":          {"日期,面包,牛奶", "日期,商品,数量", "日期,馒头,油条"},
		"big5":         {"日期,麵包,牛奶"},
		"euc-kr":       {"날짜,빵,우유", "일자,상품명,수량", "date,떡볶이,김밥"},
	} {
		encoding, _ := htmlindex.Get(want)
		for _, header := range headers {
			raw, err := encoding.NewEncoder().String(header + "\n2024-01-01,1,2\n")
			if got := Guess([]byte(raw), tables.Decode, job.NoPause); err != nil || got.Name != want {
				t.Errorf("%s in %s is taken for %s, %v", header, want, got.Name, err)
			}
		}
	}
}

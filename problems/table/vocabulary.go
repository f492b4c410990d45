package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A vocabulary is the words for one thing in headers, in lower case and without accents.
type vocabulary []string

func words(text string) vocabulary { return strings.Fields(text) }

var (
	dateNames = words(`date dates datetime timestamp time datum zeit fecha data dato ds tradedate orderdate day
		dia giorno jour tag tarih tanggal ngay paiva дата день период 日付 日期 时间 時間 年月日 날짜 일자`)
	timeNames = words(`time hour hr hora heure ora uhrzeit zeit stunde czas godzina cas tid tijd saat время час
		時刻 時間 时间 시간`)
	yearNames  = words(`year yr jahr ano anio annee anno rok jaar ar yil год рік 年 년 연도`)
	monthNames = words(`month mnth monat mes mois mese miesiac mesic maand manad ay месяц 月 월`)
	dayNames   = words(`day dayofmonth dom tag dia jour giorno dzien den dag gun день 日 일`)
	weekNames  = words(`week wk woche kw semana semaine settimana tydzien tyden vecka uge неделя 週 周 주`)
	// The rest of a calendar.
	calendarNames = words(`weekday dayofweek dow dayofyear weekofyear weeknumber weekno weekend isweekend weekdayname
		dayname monthname quarter qtr quartal trimestre season holiday isholiday workingday minute wochentag feiertag
		diasemana деньнедели 曜日 星期 요일`)

	itemNames = words(`item items product products sku article artikel produkt produit producto produto prodotto articulo
		articolo artigo towar zbozi vara vare tuote urun ticker symbol stock series variable uniqueid itemid productid
		name description bezeichnung designation nombre nome nazwa nazev drink dish family товар продукт наименование
		номенклатура название 商品 品名 产品 產品 銘柄 상품 품목 제품 종목`)
	tickerNames = words(`ticker symbol stock isin тикер 銘柄 종목`)
	groupNames  = words(`store shop branch outlet location region country city state warehouse market channel category
		type group dept department size payment cash card method status unit currency weather filiale laden kategorie
		tienda loja sucursal categoria magasin categorie negozio sklep kategoria prodejna winkel butik магазин филиал
		категория 店舗 门店 門市 매장 지점`)
	idNames = words(`id no nr num number code index idx row unnamed receipt ticket transaction invoice order bill customer
		client user cashier staff employee bon beleg rechnung kunde kunden factura fatura recibo pedido cliente commande
		facture scontrino paragon uctenka чек номер клиент 伝票 订单 单号 番号 번호`)

	quantityNames = words(`quantity qty units unitssold sold demand count pieces pcs ordered menge anzahl stuck absatz
		verkauft quantite qte vendu vendus cantidad unidades vendidos quantidade qtd qtde quantita pezzi ilosc liczba
		sztuk mnozstvi pocet aantal antal antall maara adet miktar jumlah количество колво продано кількість
		数量 數量 個数 販売数 销量 銷量 수량 판매량`)
	amountNames = words(`sales sale value amount y volume wert ventas vendas ventes vendite sprzedaz продажи 売上 销售 판매`)
	moneyNames  = words(`price unitprice cost total revenue money tax vat discount profit margin paid gross net preis
		betrag umsatz summe mwst rabatt prix montant precio importe preco valor prezzo importo cena kwota wartosc prijs
		bedrag pris belopp hinta fiyat tutar harga цена сумма стоимость выручка ціна 単価 金額 価格 单价 金额 价格
		단가 금액 가격`)
	// What goes with sales, and is no product.
	driverNames = words(`price unitprice preis prix precio preco prezzo cena цена promo promotion onpromotion discount
		temperature temp rain rainfall humidity customers revenue store storeid shop`)
	totals = words(`total totals grandtotal subtotal sum summe gesamt mean average totale totaal totalt suma razem
		celkem toplam итого всего разом 合計 合计 总计 總計 합계 총계`)

	// Closing prices, the most wanted first.
	closeNames = words(`adjclose adjustedclose adjusted closeadj 調整後終値 終値調整値 수정종가
		close closelast closeprice closingprice last
		lastprice schluss schlusskurs zamkniecie cloture dernier cierre ultimo fechamento chiusura slot slotkoers zuletzt
		ostatnio kapanis закрытие 終値 收盘 收盘价 收盤 收盤價 종가 price цена`)
	openNames = words(`open openprice eroffnung eroffn erster otwarcie ouverture ouv apertura abertura acilis открытие
		откр 始値 开盘 开盘价 開盤 開盤價 시가`)
	rangeNames = words(`high low highprice lowprice hoch tief najwyzszy najnizszy maximo minimo maxima minima massimo
		haut bas макс мин 高値 安値 最高 最低 고가 저가`)
	volumeNames = words(`volume vol volumen wolumen объем 出来高 成交量 거래량`)

	periodPrefixes = words(`w wk week d day m month t q period kw woche tag semana semaine sem dia mes jour s неделя`)
	itemPrefixes   = words(`p item product sku stock x v col column artikel produkt asset series`)
)

// accented lists letters, each before the plain letter that stands for it.
const accented = "àaáaâaãaäaåaąaăaçcćcčcďdèeéeêeëeęeěeğgìiíiîiïiıiłlńnñnňnòoóoôoõoöoøoőořrśsšsşsșsťtțt" +
	"ùuúuûuüuůuűuýyźzżzžzёе"

func plainLetter(r rune) rune {
	r = unicode.ToLower(r)
	if r < utf8.RuneSelf {
		return r
	}
	letters := []rune(accented)
	if at := slices.Index(letters, r); at >= 0 && at%2 == 0 {
		return letters[at+1]
	}
	return r
}

// wordsOf splits a header at signs, spaces and the capitals of camelCase.
func wordsOf(header string) []string {
	var spaced strings.Builder
	last := ' '
	for _, r := range header {
		if unicode.IsUpper(r) && unicode.IsLower(last) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(plainLetter(r))
		last = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func (v vocabulary) is(word string) bool { return slices.Contains(v, word) }

// within reports whether one of a header's words is in the vocabulary. Long words also
// count inside compounds, and so do those of scripts without spaces.
func (v vocabulary) within(header []string) bool {
	return slices.ContainsFunc(header, func(word string) bool {
		return slices.ContainsFunc(v, func(own string) bool {
			return word == own || len(own) >= 5 && strings.Contains(word, own)
		})
	})
}

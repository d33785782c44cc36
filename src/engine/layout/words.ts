// Words that say what a row is. Texts are given as headers compare. The lists are model-translated.

/** "Total", "subtotal" and "sum". */
const TOTAL = wordSet(`
  total totals subtotal subtotals grandtotal sum sums tot ttl σ ∑ summe summen gesamt gesamtsumme gesamtbetrag gesamtergebnis
  zwischensumme teilergebnis ergebnis insgesamt zusammen totaux somme totales suma totais soma totale totali subtotale somma
  totaal subtotaal eindtotaal totalt summa delsumma totalsumma ialt subtotalt yhteensä välisumma samtals razem ogółem łącznie
  celkem součet mezisoučet spolu celkom összesen összeg végösszeg részösszeg ukupno skupaj kokku kopā viso toplam jumlah tổng
  σύνολο итого итог всего сумма подытог разом всього усього общо укупно المجموع مجموع الإجمالي إجمالي الاجمالي جمع סה"כ סה״כ סך कुल योग
  รวม ยอดรวม รวมทั้งสิ้น 合计 总计 小计 共计 汇总 合計 總計 総計 小計 集計 総合計 計 합계 총계 소계
`);

/** Words for the whole. They also occur as ordinary values, so they count only where the figures agree. */
const WHOLE = wordSet(`
  all overall everyone everything combined company country national net gross alle alles netto brutto tous toutes tout ensemble
  brut todos todas neto bruto tutti tutte lordo alla kaikki wszystkie все 全部 全体 全社 전체
`);

/** What goes with those words: "grand total", "sous-total", "i alt". */
const FILLER = wordSet(`
  grand sub of for the sous général générale general geral generale complessivo parziale parcial gran de du des für i iš genel ara
  общий по cộng הכל الكلي
`);

/** Other figures that close a list. */
const CLOSING = wordSet(`
  average avg mean median count headcount min max minimum maximum least lowest highest tax vat gst discount due balance
  durchschnitt mittel mittelwert anzahl höchstwert tiefstwert mwst ust steuer rabatt saldo moyenne médiane nombre tva remise solde
  promedio media média mediana recuento mínimo máximo iva descuento minimo massimo sconto gemiddelde aantal btw moms medel średnia
  среднее минимум максимум количество ндс 平均 平均值 最大 最小 最大值 最小值 件数 消費税 税额 평균
`);

/** How footnotes and lines to sign begin. */
const NOTE = wordSet(`
  note notes nb source sources data all amounts figures prices values please this these see as generated printed created exported
  updated last prepared approved checked reviewed signed signature date page confidential internal copyright end legend
  hinweis anmerkung quelle stand alle bitte erstellt geprüft genehmigt unterschrift datum seite vertraulich remarque tous visa
  confidentiel nota notas fuente fonte firma fecha assinatura bron opmerking källa kilde źródło uwaga примечание источник подпись
  注 备注 来源 签名 備考 出典 비고
`);

/** What columns of numbers are called, and their units. */
const COLUMN_TITLE = wordSet(`
  amount salary pay price cost costs quantity qty hours number value rate budget sales revenue unit units
  betrag gehalt lohn preis kosten menge stunden nummer wert umsatz einheit montant salaire prix coût quantité heures numéro valeur
  importe monto salario sueldo precio cantidad horas número valor salário preço quantidade importo stipendio prezzo quantità ore
  bedrag salaris prijs uren belopp beløb beløp lön pris antal kwota cena ilość částka tutar сумма зарплата оклад цена количество
  金额 工资 数量 单价 金額 給与 単価 금액 수량 المبلغ الراتب eur usd gbp chf kg pcs
`);

/** A text with more words is a description, even if one of them is "total". */
const LONGEST_LABEL = 5;

/** "Zoe Quinn" or "Quinn, Zoe", whatever follows. */
const PERSONAL_NAME = /^\p{Lu}[\p{L}'’.-]*,? \p{Lu}\p{L}/u;

/** What people type where a number is missing. */
const NO_FIGURE = /^\W*(n\W?[acd]|k\.? ?a|tb[acd]|x|nan|nil|null|none|unknown|pending|open)?\W*$/;

/**
 * What a label says of totals:
 * - "total": that and nothing else, as in "Grand total" or "Summe:"
 * - "whole": "All", "All teams", "Net"
 * - "closing": "Average", "VAT 20 %"
 * - "partly": a word for a total among others, as in "Total payroll", but also "Total Wine"
 */
export type TotalWord = "total" | "whole" | "closing" | "partly";

export function totalWordIn(label: string): TotalWord | undefined {
  const words = wordsOf(label).filter((word) => !FILLER.has(word));
  const [first = ""] = words;
  if (words.some(isTotal)) {
    // Any word may follow "all": "Total, all teams".
    const fits = (word: string, i: number): boolean =>
      TOTAL.has(word) || WHOLE.has(word) || WHOLE.has(words[i - 1] ?? "");
    if (words.every(fits)) return "total";
    return words.length <= LONGEST_LABEL ? "partly" : undefined;
  }
  // Danish and Norwegian. Alone, "alt" is German for old.
  if (/^i alt\W*$/.test(label)) return "total";
  if (WHOLE.has(first) && words.length <= 2) return "whole";
  return CLOSING.has(first) ? "closing" : undefined;
}

export function beginsAsNote(text: string): boolean {
  return NOTE.has(wordsOf(text)[0] ?? "");
}

/** Of a text as it is typed, since it goes by capital letters. */
export function beginsAsName(text: string): boolean {
  return PERSONAL_NAME.test(text.trim());
}

/** "Betrag", "Net amount" or "€", but not "EUR 240,000" or "pay to be agreed". */
export function isColumnTitle(text: string): boolean {
  const words = wordsOf(text);
  if (/^[\p{Sc}%]$/u.test(text)) return true;
  return words.length <= 2 && !/\d/.test(text) && COLUMN_TITLE.has(words.at(-1) ?? "");
}

/** "TBD", "n/a", "?" or an amount typed as text: what a record has in place of a number. */
export function standsForFigure(text: string): boolean {
  return /\d/.test(text) || (NO_FIGURE.test(text) && !/[\p{Sc}%\u0080-\u1fff\u2e80-\uffff]/u.test(text));
}

/** Chinese and Japanese have no spaces, so there a word also counts at the end of another: "东区合计". */
function isTotal(word: string): boolean {
  return TOTAL.has(word) || (/\p{sc=Han}$/u.test(word) && TOTAL.has(word.slice(-2)));
}

function wordsOf(text: string): string[] {
  // Chinese labels are often spaced out: "合 计".
  const joined = text.replace(/(?<=\p{sc=Han}) (?=\p{sc=Han}(?: |$))/gu, "");
  return joined.match(/∑|[\p{L}\p{M}]+(?:["״]\p{L})?/gu) ?? [];
}

export function wordSet(list: string): Set<string> {
  return new Set(list.trim().split(/\s+/));
}

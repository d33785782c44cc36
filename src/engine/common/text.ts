/** Without outer spaces and invisible marks, with ordinary spaces only, in one Unicode form. */
export function cleanText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim();
  return text
    .normalize("NFC")
    .replace(/[\u200b\u200e\u200f\u2060\ufeff\u00ad]/g, "")
    .replace(/\p{Zs}/gu, " ")
    .trim();
}

/** The form in which values compare and group. */
export function foldText(text: string): string {
  // Lower case alone would tell a final sigma from any other.
  return cleanText(text).toLowerCase().replaceAll("ς", "σ");
}

/** The form in which headers and sheet names compare: repeated spaces and line breaks are ignored too. */
export function foldName(text: string): string {
  return foldText(text).replace(/\s+/g, " ");
}

/** Finds the first item of a name, in any case, as formulas do. A workbook may have thousands of sheets and tables. */
export function finderOf<T>(
  items: readonly T[],
  nameOf: (item: T) => string,
): (name: string) => T | undefined {
  const byName = new Map(items.map((item) => [nameOf(item).toLowerCase(), item] as const).reverse());
  return (name) => byName.get(name.toLowerCase());
}

let collator: Intl.Collator | undefined;

/** Alphabetical order, the same on every machine, with "Team 2" before "Team 10". */
export function compareText(a: string, b: string): number {
  return (collator ??= new Intl.Collator("en", { numeric: true })).compare(a, b);
}

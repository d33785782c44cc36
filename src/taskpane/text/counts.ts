export const number = (count: number): string => count.toLocaleString();

export const counted =
  (one: string, many = `${one}s`) =>
  (count: number): string =>
    `${number(count)} ${count === 1 ? one : many}`;

export const rows = counted("row");
export const copies = counted("copy", "copies");
export const cells = counted("cell");
export const files = counted("file");
export const sheets = counted("sheet");

/** "A, B, C and 4 more". */
export function list(items: readonly string[], most = 50): string {
  return (
    items.slice(0, most).join(", ") + (items.length > most ? ` and ${number(items.length - most)} more` : "")
  );
}

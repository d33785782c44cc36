/** 12345 → "12,345". */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 row", "2 rows". */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** Users' text in quotes, on one line and of a length fit for a message. */
export function quoted(text: string): string {
  const line = text.replace(/\p{Cc}+/gu, " ");
  return `"${line.length > 80 ? `${[...line].slice(0, 79).join("")}…` : line}"`;
}

/** "A, B and C", or "A, B and 7 more" where `total` says that there are more than are given. */
export function listed(items: readonly string[], total: number = items.length): string {
  const all = total > items.length ? [...items, `${formatCount(total - items.length)} more`] : items;
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} and ${all.at(-1)}` : all.join("");
}

/** ` Did you mean "Price"?` if one of `known` is close to `typed`, else nothing. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  const wanted = typed.toLowerCase().slice(0, 100);
  let nearest: string | undefined;
  let least = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of known) {
    const other = candidate.toLowerCase().slice(0, 100);
    const isPart =
      wanted.length > 2 && other.length > 2 && (other.includes(wanted) || wanted.includes(other));
    const distance = Math.min(editDistance(wanted, other), isPart ? 1.5 : Infinity);
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest === undefined ? "" : ` Did you mean ${quoted(nearest)}?`;
}

/** The way out of a name that is not there: the near one, or else what there is. */
export function suggestion(typed: string, known: readonly string[], plural: string): string {
  if (known.length === 0) return "";
  return (
    didYouMean(typed, known) || ` Its ${plural} are ${listed(known.slice(0, 12).map(quoted), known.length)}.`
  );
}

/** Insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  const table = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [table[i - 1]!, (table[i] = [i])];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + Number(a[i - 1] !== b[j - 1]));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j]!, table[i - 2]![j - 2]! + 1);
    }
  }
  return table[a.length]![b.length]!;
}

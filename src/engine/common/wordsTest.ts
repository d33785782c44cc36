/** Whether a header has one of some words. A long word counts inside another too, as in "SalesRegion" or "Vertriebsgebiet". */
export function wordsTest(list: string): (header: string) => boolean {
  const words = list.trim().split(/\s+/);
  const inner = words.filter((word) => word.length > 5 || /\p{sc=Han}/u.test(word));
  return (header) =>
    header.split(/\P{L}+/u).some((word) => words.includes(word) || words.includes(word.replace(/s$/, ""))) ||
    inner.some((word) => header.includes(word));
}

// Where the cells of a split column mean other keys than they spell.
import { withoutRows } from "../../common/address.ts";
import { cleanText, foldText } from "../../common/text.ts";
import type { Findings } from "../../findings/findings.ts";
import type { InList } from "../../findings/kinds/listPlaces.ts";
import { headsGroup } from "../../layout/rowKinds/index.ts";
import { ColumnReader } from "../../master/columnReader.ts";
import type { CellValue } from "../../master/values.ts";
import { differOnlyAsIds, keyReader } from "../../recipe/keys.ts";
import { formatRowList } from "../../recipe/rowList.ts";
import type { Recipe } from "../../recipe/types.ts";
import { keylessDoubts } from "../keylessDoubts.ts";
import { isDitto, meansAbove, partsOf } from "../rowKeys.ts";
import type { Selection } from "../selection.ts";

/** These stand between keys and hardly ever inside one. The others stand in names too: "Smith, Jones", "R&D". */
const CLEAR_SEPARATORS = [";", "；", "|", "、"];
const OTHER_SEPARATORS = ["\n", ",", "，", "/", "&", "+"];

export function checkKeys(list: Selection, recipe: Recipe, place: InList, findings: Findings): void {
  const { sheet, entry, layout, kept, keyColumns } = list;
  const others = new Set(layout.guesses.others.map(({ row }) => row));
  const { body } = layout.block;
  const records = kept.filter((row) => row <= body.bottom && !others.has(row));
  const deciding = entry.follows ? [layout.headers.find(entry.follows.column)] : keyColumns;

  for (const column of deciding) {
    const reader = new ColumnReader(sheet, column);
    const values = new Set<CellValue>();
    for (const row of records) values.add(reader.value(row));
    const texts = [
      ...new Set([...values].filter((value) => typeof value === "string").map(cleanText)),
    ].filter(Boolean);
    if (!entry.fillDown && [...values].some(meansAbove)) checkBlanks(list, reader, place, findings);
    if (!recipe.matchCase) checkCase(texts, place, findings);
    if (entry.follows) continue;
    if (!entry.separators) checkSeparators(texts, place, findings);
  }
  checkProtected(list, place, findings);
}

/** A key that stands once, over rows without one, is theirs too. */
function checkBlanks(list: Selection, reader: ColumnReader, place: InList, findings: Findings): void {
  const { sheet, layout } = list;
  const { body } = layout.block;
  const others = new Map(layout.guesses.others.map((other) => [other.row, other]));
  const keyless = new Set([...list.withheldRows, ...keylessDoubts(list, list.kept)]);
  const groups: { label: string; blanks: number }[] = [];
  let [loose, records, dittos] = [0, 0, 0];
  for (let row = layout.firstRow; row <= Math.min(layout.lastRow, body.bottom); row++) {
    const other = others.get(row);
    if (keyless.has(row)) continue;
    if ((other && !headsGroup(other)) || sheet.isEmpty(row, { first: body.left, last: body.right })) continue;
    if (!other) records++;
    if (!other && isDitto(reader.value(row))) dittos++;
    if (!meansAbove(reader.value(row))) {
      const label = foldText(reader.text(row));
      // After a gap or a page break, the same key is often typed again.
      const isRetyped = groups.at(-1)?.label === label && sheet.isEmpty(row - 1, layout.columns);
      if (!isRetyped) groups.push({ label, blanks: 0 });
    } else if (!other && groups.length > 0) groups.at(-1)!.blanks++;
    else if (!other) loose++;
  }

  const count = groups.reduce((sum, { blanks }) => sum + blanks, 0);
  if (count === 0) return;
  if (dittos > 0 && dittos === count + loose)
    return findings.add("keyOnFirstRow", { ...place, count, areDittos: true });
  const withBlanks = groups.filter(({ blanks }) => blanks > 0).length;
  const labels = new Set(groups.map(({ label }) => label));
  const outer = Array.from({ length: Math.max(0, reader.column - body.left) }, (_, i) => body.left + i);
  // In an outline, the labels of the columns to the left stand only where this one's do.
  const isInnerLabel = (column: number): boolean =>
    list.kept.every(
      (row) =>
        others.has(row) ||
        keyless.has(row) ||
        sheet.value(row, column) === null ||
        !meansAbove(reader.value(row)),
    );
  const isOutline = outer.every(isInnerLabel);
  const standsOnce = labels.size === groups.length || (outer.length > 0 && isOutline);
  const isSure =
    loose === 0 &&
    standsOnce &&
    withBlanks >= 2 &&
    (isOutline ? count * 4 >= records : withBlanks === groups.length || count * 2 >= records);
  findings.add(isSure ? "keyOnFirstRow" : "blankKeys", { ...place, count });
}

function checkSeparators(texts: readonly string[], place: InList, findings: Findings): void {
  const all = [...CLEAR_SEPARATORS, ...OTHER_SEPARATORS];
  const alone = new Set(texts.map(foldText));
  const judged = all.flatMap((separator) => {
    const joined = texts.filter((text) => partsOf(text, [separator]).length > 1);
    const pieces = joined.map((text) => partsOf(text, [separator]).map(foldText));
    const isKey = (piece: string): boolean =>
      alone.has(piece) || partsOf(piece, all).every((part) => alone.has(foldText(part)));
    const recurs = new Set(pieces.flat()).size < pieces.flat().length;
    const isSure = CLEAR_SEPARATORS.includes(separator)
      ? pieces.flat().some(isKey) || recurs
      : pieces.flat().every(isKey);
    const example =
      joined.find((_, i) => pieces[i]!.every(isKey)) ??
      (CLEAR_SEPARATORS.includes(separator) ? joined[0] : undefined);
    return example === undefined ? [] : { separator, isSure, example };
  });
  const sure = judged.filter(({ isSure }) => isSure);
  const found = sure.length > 0 ? sure : judged;
  if (found.length === 0) return;
  const separators = found.map(({ separator }) => separator);
  findings.add(sure.length > 0 ? "severalKeys" : "perhapsSeveralKeys", {
    ...place,
    separators,
    example: found[0]!.example,
  });
}

function checkCase(texts: readonly string[], { sheet }: InList, findings: Findings): void {
  const spellings = new Map<string, string[]>();
  for (const text of texts)
    if (!spellings.get(foldText(text))?.push(text)) spellings.set(foldText(text), [text]);
  for (const keys of spellings.values())
    if (keys.length > 1) findings.add(differOnlyAsIds(keys) ? "idsJoined" : "casesJoined", { sheet, keys });
}

/** A protected row goes to every copy, even if it is one key's own. */
function checkProtected(
  { sheet, layout, protectedSpans, protectedRows, keyColumns, byKey }: Selection,
  place: InList,
  findings: Findings,
): void {
  if (keyColumns.length === 0 || protectedRows.length === 0) return;
  const read = keyReader(keyColumns.map((column) => new ColumnReader(sheet, column)));
  const keyOf = (row: number): string =>
    keyColumns.some((column) => sheet.value(row, column) === undefined) ? "" : read(row).id;
  const keys = new Set([...byKey!.keys()].map(foldText));
  const held = protectedRows.filter(
    (row) =>
      row > layout.headers.lastRow &&
      !layout.roles.has(row) &&
      keyOf(row) !== "" &&
      keys.has(foldText(keyOf(row))),
  );
  if (held.length === 0 || byKey!.size < 2) return;
  const found = { ...place, count: held.length, first: held.slice(0, 5), key: read(held[0]!).text };
  findings.add("protectedKey", { ...found, rest: formatRowList(withoutRows(protectedSpans, held)) });
}

/** Keys that get a copy each, though they look like one. */
export function checkLookAlikes(keys: readonly string[], findings: Findings): void {
  const alike = new Map<string, string[]>();
  for (const key of keys) {
    const look = foldText(key.normalize("NFKC"))
      .replace(/\s+/g, " ")
      .replace(/(?<=\S)[.。]+$/, "");
    if (!alike.get(look)?.push(key)) alike.set(look, [key]);
  }
  for (const group of alike.values())
    if (new Set(group.map(foldText)).size > 1)
      findings.add("keysAlike", { keys: group.sort((a, b) => a.length - b.length) });
}

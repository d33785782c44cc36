import { rowsIn } from "../common/address.ts";
import { foldName, foldText } from "../common/text.ts";
import type { Block } from "../layout/block.ts";
import { blocksOf } from "../layout/blocksOf.ts";
import { headersOf } from "../layout/pickBlock.ts";
import type { Workbook } from "../master/workbook.ts";
import { columnName } from "../plan/entryFor.ts";
import type { Recipients } from "../recipe/types.ts";
import { parseAddresses } from "../recipients/addresses.ts";

/** How many of a list's rows are looked at. */
const SAMPLE = 2000;
/** The share of a column's filled cells that must be addresses. */
const MOSTLY = 0.5;

interface Candidate {
  readonly recipients: Recipients;
  /** How many keys it gives exactly one address. */
  readonly score: number;
}

/**
 * The likeliest list of recipients for the copies with these keys, on any sheet. A column in which each key has many
 * addresses, such as its customers', is none.
 */
export function findRecipients(workbook: Workbook, keys: readonly string[]): Recipients | undefined {
  const wanted = new Set(keys.map(foldText));
  const blocks = workbook.sheets.flatMap((sheet) => (sheet.isWorksheet ? blocksOf(sheet) : []));
  const candidates = blocks
    .filter(({ hasHeader }) => hasHeader)
    .flatMap((block) => candidatesIn(block, wanted));
  return candidates.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.recipients;
}

function candidatesIn(block: Block, keys: ReadonlySet<string>): Candidate[] {
  const { sheet, body } = block;
  const headers = headersOf(block);
  const rows = [...rowsIn([{ first: body.top, last: Math.min(body.bottom, body.top + SAMPLE) }])];
  const textsIn = (column: number): string[] => rows.map((row) => foldText(sheet.text(row, column)));
  const isOfAddresses = (column: number): boolean => {
    const texts = rows
      .map((row) => sheet.value(row, column))
      .filter((value) => typeof value === "string" && value !== "") as string[];
    const addresses = texts.filter((text) => text.includes("@") && parseAddresses(text));
    return addresses.length > 0 && addresses.length >= texts.length * MOSTLY;
  };
  const columns = headers.list.map(({ column }) => ({ column, name: columnName(headers, column) }));
  const addressed = columns.filter(({ column }) => isOfAddresses(column));
  if (addressed.length === 0) return [];
  const cc = addressed.find(({ name }) => /^cc\b/.test(foldName(name)));

  return columns.flatMap((key) => {
    const texts = textsIn(key.column);
    if (!texts.some((text) => keys.has(text))) return [];
    return addressed
      .filter((to) => to !== cc && !/^bcc\b/.test(foldName(to.name)))
      .map((to) => ({
        recipients: { sheet: sheet.name, key: key.name, to: to.name, ...(cc && { cc: cc.name }) },
        score: keysWithOne(texts, textsIn(to.column), keys),
      }));
  });
}

function keysWithOne(
  keyTexts: readonly string[],
  addresses: readonly string[],
  keys: ReadonlySet<string>,
): number {
  const found = new Map<string, Set<string>>();
  keyTexts.forEach((key, i) => {
    if (keys.has(key) && addresses[i])
      found.set(key, (found.get(key) ?? new Set<string>()).add(addresses[i]));
  });
  const count = [...found.values()].filter(({ size }) => size === 1).length;
  return count >= found.size * MOSTLY ? count : 0;
}

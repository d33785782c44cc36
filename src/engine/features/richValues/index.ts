import { WHOLE_SHEET } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { WorkingCopy, WorkingSheet } from "../../copy/workingCopy.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import type { Feature } from "../../copy/feature.ts";
import { fill, itemsOf, withoutLists } from "../tools/longLists.ts";
import { dropUnusedCellImages } from "./cellImages.ts";
import { keepCubeMetadata } from "./cubeMetadata.ts";
import { keepRichValues, renumbered } from "./richData.ts";

const RICH_VALUE = "XLRICHVALUE";
const CUBE_VALUE = "XLMDX";

/**
 * Pictures in cells, linked data types and the newer errors. A cell's `vm` counts blocks of value metadata; each
 * names a block of future metadata, and that names the rich value.
 */
export const richValues: Feature = {
  parts(copy) {
    if (!copy.changesCells) return;
    const { workbook } = copy;
    dropUnusedCellImages(copy);
    const [part] = workbook.parts.related(workbook.part, "sheetMetadata");
    const list = part && workbook.parts.xml(part).child("valueMetadata");
    if (!part || !list) return;
    const blocks = itemsOf(list);
    const used = renumbered(copy.sheets.flatMap(metadataIn).filter((vm) => blocks[vm - 1]));
    if (used.size === blocks.length) return;
    copy.valueMetadata = new Map([...used].map(([vm, position]) => [vm, position + 1]));
    keepBlocks(
      [...used.keys()].map((vm) => blocks[vm - 1]!.clone()),
      part,
      copy,
    );
  },
};

const hasValueMetadata = once((sheet: Sheet) =>
  [...sheet.cells.index.metadata.values()].some(({ vm }) => vm),
);

/** The `vm` of each cell that keeps the master's value. */
function metadataIn(sheet: WorkingSheet): number[] {
  const { master, writes, results } = sheet;
  const found: number[] = [];
  if (!hasValueMetadata(master)) return found;
  sheet.forEachCell(WHOLE_SHEET, (cell, _masterRow, _masterColumn, row, column) => {
    const vm = master.cells.index.metadata.get(cell)?.vm;
    if (vm && !writes.has(row, column) && !results.has(row, column)) found.push(vm);
  });
  writes.forEach((write) => !write.formula && write.vm && found.push(write.vm));
  return found;
}

const withoutBlocks = withoutLists("valueMetadata");

function keepBlocks(blocks: readonly XmlElement[], part: string, copy: WorkingCopy): void {
  const root = withoutBlocks(copy, part);
  if (blocks.length > 0) fill(root.child("valueMetadata")!, blocks);
  else root.child("valueMetadata")!.remove();
  if (blocks.length === 0 && !root.child("cellMetadata")) copy.parts.remove(part);

  const types = root.child("metadataTypes")?.children() ?? [];
  const records = blocks.flatMap((block) => block.children("rc"));
  const recordsOf = (name: string): XmlElement[] =>
    records.filter((record) => types[(record.number("t") ?? 0) - 1]?.get("name") === name);
  const unused = types.filter((type) =>
    [RICH_VALUE, CUBE_VALUE].some((name) => type.get("name") === name && recordsOf(name).length === 0),
  );
  keepFutureMetadata(root, recordsOf(RICH_VALUE), copy);
  keepCubeMetadata(root, recordsOf(CUBE_VALUE));

  if (unused.length === 0) return;
  const left = types.filter((type) => !unused.includes(type));
  for (const record of root.findAll("rc")) record.set("t", left.indexOf(types[record.number("t")! - 1]!) + 1);
  for (const type of unused) type.remove();
}

function keepFutureMetadata(root: XmlElement, records: readonly XmlElement[], copy: WorkingCopy): void {
  const future = root.children("futureMetadata").find((each) => each.get("name") === RICH_VALUE);
  if (!future) return;
  const kept = renumbered(records.map((record) => record.number("v") ?? 0));
  for (const record of records) record.set("v", kept.get(record.number("v") ?? 0));
  future.children("bk").forEach((block, position) => kept.has(position) || block.remove());

  const values = future.findAll("rvb");
  const positions = keepRichValues(
    values.map((value) => value.number("i") ?? 0),
    copy,
  );
  for (const value of values) value.set("i", positions.get(value.number("i") ?? 0) ?? value.get("i"));
  if (records.length === 0) future.remove();
}

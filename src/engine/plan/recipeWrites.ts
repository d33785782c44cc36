import { parseAddress, rowsIn, type Position } from "../common/address.ts";
import type { CellMap } from "../common/cellMap.ts";
import { CopyCullError, inField } from "../common/errors.ts";
import { MAX_CELL_TEXT } from "../common/limits.ts";
import { foldName } from "../common/text.ts";
import { formatCount, quoted } from "../common/wording.ts";
import type { AddressMap } from "../map/addressMap.ts";
import type { Mover } from "../map/mover.ts";
import { compileFormulaTemplate } from "../recipe/formulaTemplate.ts";
import type { Key } from "../recipe/keys.ts";
import { numberFormatCode } from "../recipe/numberFormats.ts";
import { parseRowList } from "../recipe/rowList.ts";
import { compileTemplate, type TemplateScope } from "../recipe/templates.ts";
import type { FormulaRule, Literal } from "../recipe/types.ts";
import { refuseCircular } from "./circularRules.ts";
import type { CellWrite } from "./copyPlan.ts";
import { writeFormulas } from "./formulaWrites.ts";
import type { Selection } from "./selection.ts";

/** One copy of a sheet, as its formula rules and cells need to know it. */
export interface WriteTarget {
  readonly key: Key | null;
  readonly map: AddressMap;
  /** The kept, unprotected rows, in the master's numbering. */
  readonly dataRows: readonly number[];
  readonly sheets: Mover;
  /** Takes the master's rows to the copy's, on every sheet. */
  readonly rowMover: Mover;
}

type Writer<Result = void> = (writes: CellMap<CellWrite>, target: WriteTarget) => Result;

/** A rule gives a check, which has to wait until all cells are written. */
type RuleWriter = Writer<() => void>;

/** Compiles an entry's `formulas` and `cells` into a function that adds their writes for one copy. */
export function compileWrites(selection: Selection, scope: TemplateScope): Writer {
  const { formulas = [], cells = {} } = selection.entry;
  const rules = formulas.map((rule, i) => compileRule(rule, i, selection, scope));
  const cellWriters = Object.entries(cells).map(([address, value]) =>
    inField([...selection.field, "cells", address], () => compileCell(address, value, scope)),
  );
  return (writes, target) => {
    const checks = rules.map((write) => write(writes, target));
    for (const write of cellWriters) write(writes, target);
    for (const check of checks) check();
  };
}

/** The cell at an address that a user gave. */
export function cellAt(address: string): Position {
  const position = parseAddress(address.trim());
  if (position) return position;
  throw new CopyCullError(`${quoted(address)} is not a cell's address. Write it like "B1".`);
}

export function checkCellText(text: string, address: string): string {
  if (text.length <= MAX_CELL_TEXT) return text;
  throw new CopyCullError(
    `The text for ${address} is longer than the ${formatCount(MAX_CELL_TEXT)} characters that a cell holds. Shorten it.`,
  );
}

function compileRule(
  rule: FormulaRule,
  index: number,
  { sheet, entry, field, layout }: Selection,
  scope: TemplateScope,
): RuleWriter {
  const at = <T>(name: keyof FormulaRule, work: () => T): T =>
    inField([...field, "formulas", index, name], work);
  const { headers } = layout;
  const findColumn = (name: string): number => {
    const titled = entry.formulas!.find(
      ({ header }) => header !== undefined && foldName(header) === foldName(name),
    );
    return headers.find(titled?.column ?? name);
  };
  const column = at("column", () => headers.find(rule.column));
  const template = at("formula", () => compileFormulaTemplate(rule.formula, scope, findColumn));
  const numberFormat = at("numberFormat", () =>
    rule.numberFormat ? numberFormatCode(rule.numberFormat) : undefined,
  );
  const fixedRows = at("rows", () =>
    rule.rows === undefined ? undefined : [...rowsIn(parseRowList(rule.rows))],
  );
  const header = at("header", () =>
    rule.header === undefined ? undefined : checkCellText(rule.header, "the header"),
  );
  // Above a list without a header there is no row, or one that may belong to something else.
  const hasRoomForHeader =
    layout.headerRow > 0 &&
    (headers.list.length > 0 || !sheet.cells.isFilled(sheet.cells.find(layout.headerRow, column)));
  // A new column's header looks like its neighbour's.
  const isNew = sheet.cells.find(layout.headerRow, column) < 0;
  const headerStyle = isNew
    ? sheet.style(layout.headerRow, headers.list.findLast((other) => other.column < column)?.column ?? column)
    : undefined;

  return (writes, { key, map, dataRows, sheets, rowMover }) => {
    const rows = map.rowsIn(layout.shifted?.first ?? column);
    const headerRow = rows.nearest(layout.headerRow);
    const filled = dataRows.map((row) => rows.move(row)!);
    // With no data, {first}:{last} is the header, where a total finds nothing and cannot find itself.
    const [first = headerRow, last = headerRow] = [filled[0], filled.at(-1)];
    const moved = new Map<string, string>();
    const follow = (address: string): string => {
      if (!moved.has(address)) moved.set(address, rowMover.moveText(address, sheet.name).text);
      return moved.get(address)!;
    };
    const typedAt = (row: number): string => template({ row, first, last, key, follow });
    at("formula", () =>
      writeFormulas(writes, {
        column,
        rows: fixedRows ?? filled,
        typedAt,
        shown: rule.formula,
        numberFormat,
        sheets,
      }),
    );
    if (header !== undefined && hasRoomForHeader)
      writes.set(headerRow, column, { value: header, style: headerStyle });
    const written = { master: sheet, name: sheets.sheet(sheet.name)?.name ?? sheet.name, map, writes };
    return () => at("formula", () => refuseCircular(written, column, fixedRows ?? filled, rule.formula));
  };
}

function compileCell(address: string, value: Literal | null, scope: TemplateScope): Writer {
  const position = cellAt(address);
  const template = typeof value === "string" ? compileTemplate(value, scope) : null;
  return (writes, { key, map }) =>
    writes.set(position.row, map.columns.origin(position.column) ?? position.column, {
      value: template ? checkCellText(template(key), address) : value,
    });
}

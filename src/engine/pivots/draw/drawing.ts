import { LAST_COLUMN, LAST_ROW, type Position } from "../../common/address.ts";
import { describeFormat, displayText, GENERAL, type NumberFormat } from "../../master/styles.ts";
import { CellError, type CellValue } from "../../master/values.ts";
import { decodeControls } from "../../package/escape.ts";
import { CannotDraw } from "./cannotDraw.ts";
import { choiceCaption, grandCaption, itemCaption, subtotalCaption } from "./captions.ts";
import { Crosstab } from "./crosstab.ts";
import type { PivotData } from "./data.ts";
import { VALUES, type Design, type Field } from "./design.ts";
import { labelColumnsOf, type Frame } from "./frame.ts";
import { linesOf, SKIPPED, type Line } from "./lines.ts";
import { Selection } from "./selection.ts";
import { shownFigures, type Shown } from "./showAs.ts";
import { sortByValues } from "./sorting.ts";
import type { Figure } from "./summaries.ts";
import type { Caption, Wording } from "./wording.ts";

/** A pivot table with more cells is left for Excel to draw. */
const MOST_CELLS = 4_000_000;

/** What a drawing needs beside the definition and the data. */
export interface Setting {
  readonly frame: Frame;
  readonly wording: Wording;
  /** The fields that a slicer filters. */
  readonly sliced: readonly number[];
  readonly numberFormat: (id: number) => NumberFormat | undefined;
}

/** A report filter: its name, and beside it what is chosen. It stands above the body, so its row is negative. */
export interface DrawnPage extends Position {
  readonly field: Field;
  readonly choice: CellValue;
}

/** A pivot table laid out in cells. Rows and columns count from 0, at the top left of its body. */
export class Drawing {
  readonly frame: Frame;
  readonly selection: Selection;
  readonly table: Crosstab;
  readonly rows: readonly Line[];
  readonly columns: readonly Line[];
  readonly height: number;
  readonly width: number;
  readonly cells: readonly CellValue[][];
  readonly pages: readonly DrawnPage[];
  private readonly shown: readonly Shown[];

  constructor(
    readonly design: Design,
    readonly data: PivotData,
    private readonly setting: Setting,
  ) {
    const { xml, rows, columns, values } = design;
    const frame = (this.frame = setting.frame);
    this.selection = new Selection(design, data, setting.sliced);
    const table = (this.table = new Crosstab(design, data, this.selection));
    sortByValues(table);
    this.shown = values.map((_, value) => shownFigures(table, value));
    const [hasTotalRow, hasTotalColumn] = [
      xml.flag("rowGrandTotals", true),
      xml.flag("colGrandTotals", true),
    ];
    this.rows = linesOf(table.rows, { fields: rows, isDown: true, hasGrandTotal: hasTotalRow });
    this.columns = linesOf(table.columns, { fields: columns, isDown: false, hasGrandTotal: hasTotalColumn });

    // An axis without fields takes a line only if there is a figure to put in it.
    const count = (lines: readonly Line[], fields: readonly Field[]): number =>
      fields.length + values.length > 0 ? lines.length : 0;
    this.height = Math.max(1, frame.height, frame.headerRows + count(this.rows, rows));
    this.width = Math.max(1, frame.width, frame.labelColumns + count(this.columns, columns));
    if (this.height > LAST_ROW || this.width > LAST_COLUMN || this.height * this.width > MOST_CELLS)
      throw new CannotDraw();
    this.cells = Array.from({ length: this.height }, () => new Array<CellValue>(this.width).fill(null));

    for (const { row, column, value } of frame.captions)
      if (row < this.height) this.cells[row]![column] = value;
    this.pages = this.drawPages();
    this.drawLabels();
    if (values.length > 0) this.drawFigures();
  }

  /** The figure where two lines meet, before an empty one or an error is replaced by the user's text. */
  figure(row: Line, column: Line): Figure {
    if (row.figures === "none" || (row.summary && column.summary && row.summary !== column.summary))
      return null;
    return (
      this.shown[row.value ?? column.value ?? 0]?.(row.group, column.group, row.summary ?? column.summary) ??
      null
    );
  }

  /** An item's label as it is displayed. */
  text(field: Field, position: number): string {
    const value = this.word(itemCaption(field, position), NOWHERE);
    if (typeof value === "string") return value;
    const id = field.xml.number("numFmtId") || this.data.fields[field.index]?.number("numFmtId");
    const isDate = this.data.fields[field.index]?.child("sharedItems")?.flag("containsDate");
    const format =
      (id ? this.setting.numberFormat(id) : undefined) ?? describeFormat(isDate ? "yyyy-mm-dd" : GENERAL);
    return displayText(value, format, this.data.date1904);
  }

  private drawPages(): DrawnPage[] {
    const { xml, pages } = this.design;
    const wrap = xml.number("pageWrap") || pages.length;
    const isAcross = xml.flag("pageOverThenDown");
    const height = isAcross ? Math.ceil(pages.length / wrap) : Math.min(wrap, pages.length);
    return pages.map((page, i) => {
      const [down, across] = isAcross ? [Math.floor(i / wrap), i % wrap] : [i % wrap, Math.floor(i / wrap)];
      const [row, column] = [down - height - 1, across * 3];
      return {
        row,
        column,
        field: page.field,
        choice: this.word(choiceCaption(page), { row, column: column + 1 }),
      };
    });
  }

  private drawLabels(): void {
    const { rows, columns } = this.design;
    const { headerRows, labelColumns } = this.frame;
    const places = labelColumnsOf(rows);
    this.rows.forEach((line, i) =>
      this.drawLabelsOf(line, rows, (level) => ({ row: headerRows + i, column: places[level]! })),
    );
    this.columns.forEach((line, i) =>
      this.drawLabelsOf(line, columns, (level) => ({
        row: headerRows - columns.length + level,
        column: labelColumns + i,
      })),
    );
  }

  private drawLabelsOf(line: Line, fields: readonly Field[], place: (level: number) => Position): void {
    const { type, path, repeated, value } = line;
    const put = (level: number, caption: Caption | string): void => {
      const at = place(level);
      this.cells[at.row]![at.column] = this.word(caption, at);
    };
    if (type === "blank") return;
    if (type === "grand") return put(0, grandCaption(this.design, line));
    path.forEach((position, level) => {
      const field = fields[level]!;
      if (type !== "data" && level === repeated) {
        const isPerValue = fields.slice(level).some(({ index }) => index === VALUES);
        const name = isPerValue ? this.design.values[value!]!.name : undefined;
        put(level, subtotalCaption(field, line, this.text(field, position), name));
      } else if (position !== SKIPPED && (level >= repeated || this.repeats(field)))
        put(level, itemCaption(field, position));
    });
  }

  private repeats(field: Field): boolean {
    return field.repeatsLabels && !(field.isCompact && this.design.rows.includes(field));
  }

  private drawFigures(): void {
    const { xml } = this.design;
    const empty = xml.flag("showMissing", true) ? typed(xml.get("missingCaption")) : 0;
    const error = xml.flag("showError") ? typed(xml.get("errorCaption")) : undefined;
    this.rows.forEach((row, i) => {
      if (row.figures === "none") return;
      const cells = this.cells[this.frame.headerRows + i]!;
      this.columns.forEach((column, j) => {
        const figure = this.figure(row, column);
        cells[this.frame.labelColumns + j] =
          figure instanceof CellError && error !== undefined ? error : (figure ?? empty);
      });
    });
  }

  private word(caption: Caption | string, at: Position): CellValue {
    return typeof caption === "string" ? caption : this.setting.wording(caption, at);
  }
}

/** No cell stands here, so no caption is learnt. */
const NOWHERE: Position = { row: -LAST_ROW, column: 0 };

/** The user's text for empty cells or errors, which is a number if it looks like one. */
function typed(text: string | undefined): CellValue {
  return !text ? null : text.trim() && Number.isFinite(Number(text)) ? Number(text) : decodeControls(text);
}

import { Mover, type TableChange } from "../formula/mover.ts";
import { PackageDraft } from "../package/packageDraft.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { CopyOptions, CopyPlan } from "../plan/copyPlan.ts";
import type { Sheet } from "../sheet/sheet.ts";
import { StyleDraft } from "../sheet/styleDraft.ts";
import type { Table } from "../sheet/table.ts";
import { Warnings } from "../warnings.ts";
import type { Workbook } from "../workbook.ts";
import { SheetDraft } from "./sheetDraft.ts";

/** A copy in the making: the master, and all that differs from it. Features work on this. */
export class Draft {
  readonly options: CopyOptions;
  readonly parts: PackageDraft;
  readonly styles: StyleDraft;
  /** The sheets that stay, in tab order. */
  readonly sheets: readonly SheetDraft[];
  readonly mover: Mover;
  readonly warnings = new Warnings();
  /** New `vm` numbers by the master's, once rich values that no kept cell uses have been taken out. */
  valueMetadata: ReadonlyMap<number, number> | undefined;

  constructor(
    readonly workbook: Workbook,
    plan: CopyPlan,
  ) {
    this.options = plan.options;
    this.parts = new PackageDraft(workbook.parts);
    this.styles = new StyleDraft(workbook, this.parts);
    this.sheets = workbook.sheets
      .filter((sheet) => !plan.options.deleted.has(sheet))
      .map((sheet) => new SheetDraft(this, sheet, plan.of(sheet)));
    this.mover = new Mover(
      workbook.sheets.map((sheet) => ({
        oldName: sheet.name,
        name: this.sheet(sheet)?.name ?? null,
        rows: plan.of(sheet).rows,
      })),
      workbook.sheets.flatMap((sheet) =>
        sheet.tables.flatMap((table) => tableChange(table, this.sheet(sheet))),
      ),
    );
  }

  /** The copy's own tree of the workbook part. */
  get xml(): XmlElement {
    return this.parts.xml(this.workbook.part);
  }

  /** The sheets that lose rows. */
  get cutSheets(): SheetDraft[] {
    return this.sheets.filter((sheet) => sheet.rows.removesAny());
  }

  /** Whether anything of the master's data is left out. */
  get losesData(): boolean {
    return this.options.deleted.size > 0 || this.cutSheets.length > 0;
  }

  /** The copy of one of the master's sheets, unless it is deleted. */
  sheet(master: Sheet | undefined): SheetDraft | undefined {
    return this.sheets.find((sheet) => sheet.master === master);
  }

  /** The sheet that has this name in the copy. */
  findSheet(name: string): SheetDraft | undefined {
    const wanted = name.toLowerCase();
    return this.sheets.find((sheet) => sheet.name.toLowerCase() === wanted);
  }
}

/** Writing in a table's header renames the column, for every formula that uses it. */
function tableChange(
  { name, area, hasHeader, columns }: Table,
  sheet: SheetDraft | undefined,
): TableChange[] {
  if (!sheet) return [{ name, deleted: true, columns: new Map() }];
  const header = (hasHeader && sheet.rows.move(area.top)) || 0;
  const renamed = columns.flatMap((column, i): [string, string][] =>
    sheet.writes.has(header, area.left + i)
      ? [[column.toLowerCase(), sheet.text(header, area.left + i)]]
      : [],
  );
  return renamed.length > 0 ? [{ name, deleted: false, columns: new Map(renamed) }] : [];
}

import { finderOf } from "../common/text.ts";
import type { Findings } from "../findings/findings.ts";
import type { Mover } from "../map/mover.ts";
import type { Sheet } from "../master/sheet.ts";
import type { DefinedName, Workbook } from "../master/workbook.ts";
import { WorkingPackage } from "../package/workingPackage.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { CopyOptions, CopyPlan } from "../plan/copyPlan.ts";
import { findingsFor } from "../repeats/findings.ts";
import { droppedNames, type MapOf } from "./droppedColumns.ts";
import { moverOf } from "./moverOf.ts";
import { WorkingSheet } from "./workingSheet.ts";
import { WorkingStyles } from "./workingStyles.ts";

/** A copy in the making: the master, and all that differs from it. Features work on this. */
export class WorkingCopy {
  readonly options: CopyOptions;
  readonly parts: WorkingPackage;
  readonly styles: WorkingStyles;
  /** The sheets that stay, in tab order. */
  readonly sheets: readonly WorkingSheet[];
  /** The master's sheets that are left out. */
  readonly deleted: ReadonlySet<Sheet>;
  readonly dropsColumns: boolean;
  /** The defined names that go with dropped columns. */
  readonly droppedNames: ReadonlySet<DefinedName>;
  readonly mover: Mover;
  readonly findings: Findings;
  /** Whether any cell or sheet of the master is left out. */
  readonly removesData: boolean;
  /** Whether any reference can read differently in the copy. */
  readonly movesReferences: boolean;
  /** New `vm` numbers by the master's, once rich values that no kept cell uses have been taken out. */
  valueMetadata: ReadonlyMap<number, number> | undefined;
  private readonly byMaster: ReadonlyMap<Sheet | undefined, WorkingSheet>;
  private byName: ((name: string) => WorkingSheet | undefined) | undefined;

  /** The plan has each sheet at most once, and its writes in the copy's columns: see `buildCopy`. */
  constructor(
    readonly workbook: Workbook,
    plan: CopyPlan,
  ) {
    this.options = plan.options;
    this.findings = findingsFor(workbook);
    this.parts = new WorkingPackage(workbook.parts);
    this.styles = new WorkingStyles(workbook, this.parts);
    this.sheets = plan.sheets.map((sheet) => new WorkingSheet(this, sheet));
    this.byMaster = new Map(this.sheets.map((sheet) => [sheet.master, sheet]));
    this.deleted = new Set(workbook.sheets.filter((sheet) => !this.sheet(sheet)));
    this.removesData = this.deleted.size > 0 || this.sheets.some(({ map }) => map.removes());
    this.movesReferences =
      this.deleted.size > 0 ||
      this.sheets.some(({ map, name, master }) => map.movesCells || name !== master.name || master.original);
    this.dropsColumns = this.sheets.some(({ map }) => map.columns.movesAny);
    this.droppedNames = this.dropsColumns ? droppedNames(workbook, this.mapOf) : new Set();
    this.mover = moverOf(workbook, plan.sheets, this.droppedNames);
  }

  readonly mapOf: MapOf = (master) => this.sheet(master)?.map;

  /** The copy's own tree of the workbook part. */
  get xml(): XmlElement {
    return this.parts.xml(this.workbook.part);
  }

  /** The sheets on which cells are removed or moved. */
  get movedSheets(): WorkingSheet[] {
    return this.sheets.filter(({ map }) => map.movesCells);
  }

  /** Whether any reference, or any cell's value, can differ from the master's. */
  get changesCells(): boolean {
    return this.movesReferences || this.sheets.some((sheet) => sheet.hasNewValues);
  }

  /** The copy of one of the master's sheets, unless it is left out. */
  sheet(master: Sheet | undefined): WorkingSheet | undefined {
    return this.byMaster.get(master);
  }

  /** The sheet that has this name in the copy. */
  findSheet(name: string): WorkingSheet | undefined {
    return (this.byName ??= finderOf(this.sheets, (sheet) => sheet.name))(name);
  }
}

import { CopyCullError } from "../common/errors.ts";
import { quoted } from "../common/wording.ts";
import type { Workbook } from "../master/workbook.ts";
import type { CopyPlan, SheetPlan } from "../plan/copyPlan.ts";
import { legalSheetName, UniqueNames } from "../recipe/names.ts";
import { CHART_NAME, ownNamesOf } from "./ownNames.ts";

/** A name has at most 255 characters, and this leaves room for a number. */
const LONGEST_STEM = 245;

/** What a repeat has in place of those of its original's names and numbers that a workbook can have only once. */
export interface RepeatNames {
  readonly sheet: string;
  readonly sheetId: number;
  /** Of tables and of charts' hidden names, by the original's in lower case. */
  readonly words: ReadonlyMap<string, string>;
  /** By the original's. */
  readonly tableIds: ReadonlyMap<string | undefined, number>;
}

/** Gives out names and numbers that neither the master nor an earlier repeat has. */
export class RepeatNamer {
  private readonly sheetNames: UniqueNames;
  /** Tables and defined names share these, in lower case. */
  private readonly words: Set<string>;
  /** The names that the plan gives to several sheets, in lower case. */
  private readonly doubled = new Set<string>();
  private readonly counts = new Map<string, number>();
  private lastSheetId: number;
  private lastTableId: number;

  constructor(
    private readonly workbook: Workbook,
    plan: CopyPlan,
  ) {
    const { sheets, names, parts, xml } = workbook;
    const tables = sheets.flatMap((sheet) => sheet.tables);
    this.sheetNames = new UniqueNames(
      legalSheetName,
      [...sheets, ...plan.sheets].map(({ name }) => name),
    );
    const seen = new Set<string>();
    for (const name of plan.sheets.map((sheet) => sheet.name.toLowerCase()))
      (seen.has(name) ? this.doubled : seen).add(name);
    this.words = new Set([...names, ...tables].map(({ name }) => name.toLowerCase()));
    const entries = xml.child("sheets")!.children("sheet");
    this.lastSheetId = Math.max(0, ...entries.map((entry) => entry.number("sheetId") ?? 0));
    // The cells of an XML map that stand alone count as tables too.
    const singleCells = sheets
      .flatMap(({ part }) => (part ? parts.related(part, "tableSingleCells") : []))
      .flatMap((part) => parts.xml(part).children());
    const numbered = [...tables.map(({ part }) => parts.xml(part)), ...singleCells];
    this.lastTableId = Math.max(0, ...numbered.map((table) => table.number("id") ?? 0));
  }

  name({ master, name }: SheetPlan): RepeatNames {
    const { workbook } = this;
    if (!master.part) {
      throw new CopyCullError(
        `Sheet ${quoted(master.name)} is a macro module, which a copy can have only once. Choose a worksheet.`,
      );
    }
    if (this.doubled.has(name.toLowerCase()))
      throw new CopyCullError(
        `A copy would have two sheets named ${quoted(name)}. Give one of them another name.`,
      );
    const words = new Map<string, string>();
    const tableIds = new Map<string | undefined, number>();
    for (const table of master.tables) {
      words.set(table.name.toLowerCase(), this.numbered(`${table.name.slice(0, LONGEST_STEM)}_`));
      tableIds.set(workbook.parts.xml(table.part).get("id"), ++this.lastTableId);
    }
    for (const defined of ownNamesOf(master)) {
      const stem = CHART_NAME.exec(defined.name)?.[0];
      if (stem) words.set(defined.name.toLowerCase(), this.numbered(stem));
    }
    // The name may be one that a renamed or deleted sheet gives up. The repeat then takes it by being renamed too.
    const sheet = workbook.findSheet(name) ? this.sheetNames.take(name) : name;
    return { sheet, sheetId: ++this.lastSheetId, words, tableIds };
  }

  private numbered(stem: string): string {
    let count = this.counts.get(stem) ?? 1;
    do count++;
    while (this.words.has(`${stem}${count}`.toLowerCase()));
    this.counts.set(stem, count);
    this.words.add(`${stem}${count}`.toLowerCase());
    return `${stem}${count}`;
  }
}

// Who gets each cell and text of the master, and why. Findings, row counts, the pane and the copies all read this.
import { contains, formatArea, LAST_COLUMN, type Position } from "../common/address.ts";
import { inField } from "../common/errors.ts";
import { lazily, once } from "../common/once.ts";
import { foldName } from "../common/text.ts";
import type { Review } from "../copy/feature.ts";
import type { Sheet } from "../master/workbook.ts";
import type { RecipeChange } from "../recipe/changes.ts";
import { inBoth, NOBODY, type Copies } from "./copies.ts";
import { emptySheets } from "./emptySheets.ts";
import { Holders } from "./holders.ts";
import type { Item, Removal } from "./items.ts";
import { textOf } from "./shared/cellItems.ts";
import { areaOf, cellsOf, isTyped, type SharedBlock, type SharedCell } from "./shared/cells.ts";
import { survey, type Survey } from "./survey.ts";

/**
 * Why some readers get a cell. These go to everyone:
 * - "header", "formula", and "text" such as a title or an instruction
 * - "needed": formulas or rules read it.
 * - "named": the recipe shares it by name.
 * - "unsettled": nothing speaks for it, and a warning says so.
 *
 * These go to some readers, or to none:
 * - "record", and "group" for its heading or subtotal
 * - "leftOut": its sheet, its column or its row is in no copy.
 * - the kind of an item that is withheld
 */
export type Reason = SharingReason | "header" | "record" | "group" | "leftOut" | Item["kind"];
export type SharingReason = "formula" | "text" | "needed" | "named" | "unsettled";

export interface Access {
  readonly copies: Copies;
  readonly reason: Reason;
}

/** Cells that every reader gets. */
export interface SharedWithAll {
  readonly sheet: string;
  readonly cells: string;
  /** Its first few cells. */
  readonly text: string;
  readonly reason: SharingReason;
}

export class Readers {
  readonly holders: Holders;
  /** The sheets that the recipe shares as they are. */
  readonly sharedSheets: ReadonlySet<Sheet>;
  readonly survey: Survey;
  /** The items that the recipe withholds, and those that it lets through. Neither has what it shares by name. */
  readonly withheld: readonly Item[];
  readonly unsettled: readonly Item[];
  private readonly redacted: ReadonlySet<Sheet>;
  private readonly guarded: ReadonlySet<Sheet>;

  constructor(private readonly job: Review) {
    const { workbook, recipe } = job;
    const sheetsIn = (field: "shared" | "redact" | "withhold"): Set<Sheet> =>
      new Set(recipe[field]?.map((name, i) => inField([field, i], () => workbook.sheet(name))));
    this.sharedSheets = sheetsIn("shared");
    this.redacted = sheetsIn("redact");
    this.guarded = sheetsIn("withhold");
    this.holders = new Holders(job);

    // A list that is yet to be split has a warning already, and its fix leaves far less to look through.
    const isAwaited = (sheet: Sheet): boolean =>
      job.unsplit.has(sheet) && !this.redacted.has(sheet) && !this.guarded.has(sheet);
    const isSearched = (sheet: Sheet): boolean =>
      !job.deleted.has(sheet) && !this.sharedSheets.has(sheet) && !isAwaited(sheet);
    const isPrivate = job.removesData && recipe.output !== "sheets";
    this.survey = survey(job, this.holders, isPrivate ? workbook.sheets.filter(isSearched) : []);

    const items = isPrivate ? this.survey.items.filter((item) => !this.isNamed(item)) : [];
    this.withheld = items.filter((item) => this.isWithheld(item));
    this.unsettled = items.filter((item) => !this.isWithheld(item));
  }

  /** All that is taken out of some copies, by sheet. That includes the sheets of which a copy would get nothing. */
  readonly removals = lazily((): ReadonlyMap<Sheet | undefined, readonly Removal[]> => {
    const bySheet = new Map<Sheet | undefined, Removal[]>();
    for (const { sheet, removals } of this.withheld) {
      const own = bySheet.get(sheet) ?? [];
      bySheet.set(sheet, own);
      for (const removal of removals) own.push(removal);
    }
    const guarded = this.withheld.filter(({ sheet }) => sheet && this.guarded.has(sheet));
    for (const removal of emptySheets(this.job, this.survey, guarded))
      bySheet.get(removal.sheet)?.push(removal);
    return bySheet;
  });

  /** The copies that have a sheet. */
  ofSheet(sheet: Sheet): Copies {
    return this.job.deleted.has(sheet) ? NOBODY : this.limitsOn(sheet).copies;
  }

  copiesWith(sheet: Sheet, row: number, column: number): Copies {
    const { copies, cells } = this.limitsOn(sheet);
    const held = inBoth(this.holders.ofCell(sheet, row, column), copies);
    return inBoth(held, cells.get(row * LAST_COLUMN + column)?.copies ?? held);
  }

  /** The copies that have a filled cell, and why. */
  ofCell(sheet: Sheet, row: number, column: number): Access {
    const held = this.holders.ofCell(sheet, row, column);
    if (held.size === 0) return { copies: NOBODY, reason: "leftOut" };
    const copies = this.copiesWith(sheet, row, column);
    const limits = this.limitsOn(sheet);
    const withheldAs =
      limits.cells.get(row * LAST_COLUMN + column)?.reason ??
      (copies.size < held.size ? limits.reason : undefined);
    return { copies, reason: withheldAs ?? this.reasonFor(sheet, { row, column }) };
  }

  /** What every reader gets, besides the headers of the divided lists. */
  sharedWithAll(): SharedWithAll[] {
    const { everyone } = this.holders;
    const surveyed = new Map(this.survey.content.sheets.map(({ sheet, blocks }) => [sheet, blocks]));
    return this.job.workbook.sheets.flatMap((sheet): SharedWithAll[] => {
      if (this.ofSheet(sheet).size < everyone.size) return [];
      const blocks = surveyed.get(sheet);
      if (blocks) return blocks.flatMap((block) => this.sharedIn(sheet, block) ?? []);
      if (!this.sharedSheets.has(sheet) && !this.job.unsplit.has(sheet)) return [];
      return [
        {
          sheet: sheet.name,
          cells: "all",
          text: "",
          reason: this.sharedSheets.has(sheet) ? "named" : "unsettled",
        },
      ];
    });
  }

  /** The change to the recipe that gives an item to every reader. */
  sharing({ kind, sheet, name }: Item): RecipeChange {
    const isDivided = this.holders.dividedLists.some((list) => list.sheet === sheet);
    const isWholeSheet = sheet && kind !== "mention" && this.namesOn(sheet).size === 1 && !isDivided;
    return isWholeSheet
      ? { shared: [sheet.name] }
      : { sharedContent: [{ ...(sheet && { sheet: sheet.name }), text: name }] };
  }

  private isNamed({ sheet, name }: Item): boolean {
    return (this.job.recipe.sharedContent ?? []).some(
      (named) =>
        foldName(named.sheet ?? "") === foldName(sheet?.name ?? "") &&
        foldName(named.text) === foldName(name),
    );
  }

  private isWithheld({ kind, sheet, isProven, removals }: Item): boolean {
    const { keySheets = false, leaveOut = [] } = this.job.recipe;
    if (removals.length === 0) return false;
    if (!sheet) return leaveOut.includes("recordText");
    return this.guarded.has(sheet) || (isProven && (kind === "tab" ? keySheets : this.redacted.has(sheet)));
  }

  private reasonFor(sheet: Sheet, { row, column }: Position): Reason {
    const lists = this.job.lists.filter((list) => list.sheet === sheet);
    if (lists.some(({ namedRows }) => namedRows.some(({ first, last }) => row >= first && row <= last)))
      return "named";
    const list = this.holders.listAt(sheet, row, column);
    if (list?.protectedRows.includes(row)) return "named";
    const other = list?.layout.otherRows.find((each) => each.row === row);
    if (list && (!other || other.covers)) return other ? "group" : "record";
    const isHeader = lists.some(
      ({ layout: { headers } }) =>
        row >= headers.row &&
        row <= headers.lastRow &&
        headers.list.some((header) => header.column === column),
    );
    if (isHeader) return "header";
    if (this.sharedSheets.has(sheet)) return "named";
    const blocks = this.survey.content.sheets.find((content) => content.sheet === sheet)?.blocks;
    if (!blocks) return "unsettled";
    for (const block of blocks.filter(({ area }) => contains(area, row, column))) {
      const cell = block.rows.find((each) => each.row === row)?.cells.find((each) => each.column === column);
      if (cell) return this.reasonToShare(sheet, block, cell);
    }
    return "formula";
  }

  private reasonToShare(sheet: Sheet, block: SharedBlock, cell: SharedCell): SharingReason {
    const doubt = this.doubtsOn(sheet).get(cell);
    if (doubt) return doubt;
    if (!isTyped(cell)) return "formula";
    return this.survey.uses.of(sheet, block).isNeeded(cell) ? "needed" : "text";
  }

  private sharedIn(sheet: Sheet, block: SharedBlock): SharedWithAll | undefined {
    const limits = this.limitsOn(sheet).cells;
    const isCommon = ({ row, column }: SharedCell): boolean =>
      !limits.has(row * LAST_COLUMN + column) && this.job.commonTo(sheet).has(row, column);
    const cells = cellsOf(block.rows).filter(isCommon);
    const [first] = cells;
    if (!first) return undefined;
    const reasons = new Set(cells.map((cell) => this.reasonToShare(sheet, block, cell)));
    return {
      sheet: sheet.name,
      cells: formatArea(areaOf(cells)),
      text: textOf(
        sheet,
        cells.filter(({ row }) => row === first.row),
      ),
      reason: REASONS_BY_WEIGHT.find((reason) => reasons.has(reason)) ?? "text",
    };
  }

  private readonly namesOn = once(
    (sheet: Sheet) => new Set(this.survey.items.flatMap((item) => (item.sheet === sheet ? item.name : []))),
  );

  /** The cells that would be withheld, if the recipe said so or did not share them. */
  private readonly doubtsOn = once((sheet: Sheet) => {
    const doubts = new Map<Position, "named" | "unsettled">();
    for (const item of this.survey.items.filter((each) => each.sheet === sheet))
      for (const cell of item.removals.flatMap((removal) => ("cells" in removal ? removal.cells : [])))
        doubts.set(cell, this.isNamed(item) ? "named" : "unsettled");
    return doubts;
  });

  /** Who is left with a sheet, and with single cells of it, once the withheld items are taken out. */
  private readonly limitsOn = once((sheet: Sheet) => {
    const items = this.withheld.filter((item) => item.sheet === sheet);
    const cells = new Map<number, Access>();
    for (const { kind, removals } of items) {
      for (const removal of removals) {
        for (const { row, column } of "cells" in removal ? removal.cells : []) {
          const known = cells.get(row * LAST_COLUMN + column)?.copies ?? removal.readers;
          cells.set(row * LAST_COLUMN + column, { copies: inBoth(known, removal.readers), reason: kind });
        }
      }
    }
    const whole = (this.removals().get(sheet) ?? []).filter((removal) => "sheet" in removal);
    const copies = whole.map(({ readers }) => readers).reduce(inBoth, this.holders.everyone);
    return { cells, copies, reason: items[0]?.kind ?? "tab" };
  });
}

const REASONS_BY_WEIGHT: readonly SharingReason[] = ["unsettled", "named", "needed", "formula"];

export const readersOf = once((job: Review) => new Readers(job));

import { formatAddress } from "../common/address.ts";
import { CellMap } from "../common/cellMap.ts";
import { displayText, GENERAL, type NumberFormat } from "../master/styles.ts";
import { CellError, compareNumbers, sameValue, type CellValue } from "../master/values.ts";
import type { SideColumn } from "./side.ts";
import type { Content, Difference, Offer } from "./types.ts";

/** A column to take, on the master's side. */
export interface Target {
  readonly header: string;
  readonly reader: SideColumn;
}

interface Claim {
  readonly value: CellValue;
  readonly format: NumberFormat;
  readonly files: Set<number>;
}

interface Dispute {
  readonly target: Target;
  readonly row: number;
  readonly claims: Claim[];
}

/** Gathers the cells in which copies differ from the master, and sorts them into fills, changes and conflicts. */
export class Differences {
  private readonly disputes = new CellMap<Dispute>();
  /** By the master's row: the files that have it. Most rows are in one, so this is far smaller than a list by cell. */
  private readonly filesByRow = new Map<number, number[]>();
  /** By file: the master's columns that it has. */
  private readonly columnsByFile: ReadonlySet<Target>[] = [];
  /** Cells in which a file has a formula, and so no say. */
  private readonly abstentions = new CellMap<number[]>();

  hasRow(row: number): boolean {
    return this.filesByRow.has(row);
  }

  /** Compares the matched rows of a file, given as [master's row, copy's row]. */
  compare(
    file: number,
    columns: ReadonlyMap<Target, SideColumn>,
    rows: readonly (readonly [number, number])[],
  ): void {
    this.columnsByFile[file] = new Set(columns.keys());
    const pairs = [...columns];
    for (const [row, copyRow] of rows) {
      this.filesByRow.set(row, [...(this.filesByRow.get(row) ?? []), file]);
      for (const [target, source] of pairs) {
        const old = target.reader.constant(row);
        if (old === undefined) continue;
        const value = source.constant(copyRow);
        if (value === undefined) this.abstain(row, target.reader.column, file);
        else if (!isSame(old, value))
          this.claim(target, row, { value, format: source.numberFormat(copyRow), files: new Set([file]) });
      }
    }
  }

  list(fileNames: readonly string[], ids: SideColumn): Difference[] {
    return this.disputes.positions().map(({ row, column }) => {
      const dispute = this.disputes.get(row, column)!;
      const { reader, header } = dispute.target;
      const old = reader.constant(dispute.row) ?? null;
      const format = reader.numberFormat(dispute.row);
      const show = (value: CellValue, own: NumberFormat): Content =>
        content(value, own, format, reader.sheet.workbook.date1904);

      // A copy that still has the master's value disagrees too, or two collections would undo each other.
      // Leaving a cell empty, though, is no objection to a fill.
      const unchanged = old === null ? [] : this.agreeingFiles(dispute);
      const claims =
        unchanged.length > 0
          ? [...dispute.claims, { value: old, format, files: new Set(unchanged) }]
          : dispute.claims;
      const offers = claims.map((claim): Offer => ({
        ...show(claim.value, claim.format),
        files: [...claim.files].map((file) => fileNames[file]!),
      }));
      const kind = offers.length > 1 ? "conflict" : old === null ? "fill" : "change";
      return {
        kind,
        address: formatAddress(row, column),
        row,
        column,
        id: ids.text(dispute.row),
        header,
        old: show(old, format),
        offers,
      };
    });
  }

  private claim(target: Target, row: number, claim: Claim): void {
    const at = target.reader.position(row);
    const dispute = this.disputes.get(at.row, at.column) ?? { target, row, claims: [] };
    this.disputes.set(at.row, at.column, dispute);
    const same = dispute.claims.find(({ value }) => isSame(value, claim.value));
    if (same) for (const file of claim.files) same.files.add(file);
    else dispute.claims.push(claim);
  }

  private abstain(row: number, column: number, file: number): void {
    this.abstentions.set(row, column, [...(this.abstentions.get(row, column) ?? []), file]);
  }

  private agreeingFiles({ target, row, claims }: Dispute): number[] {
    const silent = this.abstentions.get(row, target.reader.column) ?? [];
    // A merged cell is shared by all the rows that it spans, which may have gone to different copies.
    const files = new Set(target.reader.rowsSharing(row).flatMap((line) => this.filesByRow.get(line) ?? []));
    return [...files].filter(
      (file) =>
        this.columnsByFile[file]!.has(target) &&
        !silent.includes(file) &&
        !claims.some((claim) => claim.files.has(file)),
    );
  }
}

/** Other programs round to 15 digits and change line endings, and neither is an edit. */
function isSame(a: CellValue, b: CellValue): boolean {
  if (sameValue(a, b)) return true;
  if (typeof a === "number" && typeof b === "number") return compareNumbers(a, b) === 0;
  return (
    typeof a === "string" && typeof b === "string" && a.replace(/\r\n?/g, "\n") === b.replace(/\r\n?/g, "\n")
  );
}

function content(value: CellValue, own: NumberFormat, masters: NumberFormat, date1904: boolean): Content {
  if (value instanceof CellError) return { value: value.code, isError: true, text: value.code };
  const isClock = ({ showsDate, showsTime }: NumberFormat): boolean => showsDate || showsTime;
  const isPlain = masters.code === GENERAL || masters.code === "@";
  const needsFormat =
    typeof value === "number" &&
    own.code !== masters.code &&
    (isClock(own) !== isClock(masters) || (isPlain && own.code.includes("%")));
  const text = displayText(value, needsFormat ? own : masters, date1904);
  return needsFormat ? { value, text, numberFormat: own.code } : { value, text };
}

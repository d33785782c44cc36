import { cellArea, formatAddress, parseArea, type Area } from "../common/address.ts";
import { quoted } from "../common/wording.ts";
import { Formula } from "../formula/formula.ts";
import { damaged } from "../package/damage.ts";
import { unescapeText } from "../package/escape.ts";
import { nameCode, type XmlScanner } from "../package/xmlScanner.ts";
import { FormulaBytes } from "./formulaBytes.ts";
import type { ArrayFormula } from "./sheetIndex.ts";

const KEPT_ATTRIBUTES = new Map(
  ["t", "ref", "si", "aca", "ca", "dt2D", "dtr", "del1", "del2", "r1", "r2"].map((name) => [
    nameCode(name),
    name,
  ]),
);

/** Reads a sheet's `<f>` elements. A formula is tokenized once, whether its fill is marked as shared or not. */
export class FillReader {
  readonly fills: { formula: Formula; area: { -readonly [Side in keyof Area]: number } }[] = [];
  readonly arrays = new Map<number, ArrayFormula>();

  private readonly shared = new Map<string | undefined, number>();
  /** The fill last seen in each column. */
  private readonly latest: (number | undefined)[] = [];
  /** Its bytes, once it has been seen to run down that column. */
  private readonly running: (FormulaBytes | undefined)[] = [];
  /** The shared formula that `running` was last made for. */
  private readonly sharing: (string | undefined)[] = [];

  constructor(private readonly sheetName: string) {}

  /** Reads the element that the scanner has entered. Returns the number of its fill, or -1 if it has no formula. */
  read(scanner: XmlScanner, cell: number, row: number, column: number, spills: boolean): number {
    const attributes: Record<string, string> = {};
    while (scanner.nextAttribute()) {
      const name = KEPT_ATTRIBUTES.get(scanner.name);
      if (name) attributes[name] = scanner.value();
    }
    scanner.leave();
    const text = unescapeText(scanner.value());
    const { t: type, ref, si } = attributes;

    if (type === "dataTable" || (type === "array" && text)) {
      const area = { ...(parseArea(ref ?? "") ?? cellArea(row, column)), top: row, left: column };
      this.arrays.set(cell, { kind: type === "array" && spills ? "spill" : type, area, attributes });
    } else if (!text) {
      return type === "shared" ? this.share(si, row, column) : -1;
    }
    const fill =
      this.continued(this.latest[column], text, row, column) ??
      this.continued(this.latest[column - 1], text, row, column);
    if (fill !== undefined && fill === this.latest[column] && !type) {
      this.running[column] ??= FormulaBytes.of(this.fills[fill]!.formula, column);
    }
    const number =
      fill ??
      this.fills.push({ formula: Formula.parse(text, { row, column }), area: cellArea(row, column) }) - 1;
    if (type === "shared" && (ref || !this.shared.has(si))) {
      if (this.shared.has(si)) this.running.length = 0;
      this.shared.set(si, number);
    }
    return this.extend(number, row, column);
  }

  /** Where the `<f>` at `at` ends, if it is byte for byte the formula above, filled down; else -1. */
  matchAbove(bytes: Uint8Array, at: number, row: number, column: number): number {
    return this.running[column]?.match(bytes, at, row) ?? -1;
  }

  /** Adds a cell that matched to the fill above, and returns the fill's number. */
  continueAbove(row: number, column: number): number {
    return this.extend(this.latest[column]!, row, column);
  }

  private continued(fill: number | undefined, text: string, row: number, column: number): number | undefined {
    return fill !== undefined && this.fills[fill]!.formula.textAt(row, column) === text ? fill : undefined;
  }

  /** Adds a cell to the fill of a shared formula, whose cells all have the same element. */
  private share(si: string | undefined, row: number, column: number): number {
    const fill = this.shared.get(si);
    if (fill === undefined) {
      throw damaged(
        `the shared formula in ${formatAddress(row, column)} of sheet ${quoted(this.sheetName)} is not defined`,
      );
    }
    const runsDown = this.latest[column] === fill && /^\d+$/.test(si ?? "");
    this.extend(fill, row, column);
    if (runsDown && this.sharing[column] !== si)
      this.running[column] = new FormulaBytes(`<f t="shared" si="${si}"/>`);
    if (runsDown) this.sharing[column] = si;
    return fill;
  }

  private extend(fill: number, row: number, column: number): number {
    const { area } = this.fills[fill]!;
    area.bottom = row;
    area.left = Math.min(area.left, column);
    area.right = Math.max(area.right, column);
    if (this.latest[column] !== fill) this.running[column] = undefined;
    return (this.latest[column] = fill);
  }
}

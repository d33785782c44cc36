// Whether a pivot's source changes must be known before results are computed, since formulas may read the pivot.
import { around, cellArea, overlaps, WHOLE_SHEET, type Area } from "../../common/address.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import { Formula } from "../../formula/formula.ts";
import type { Prefix, RangeReference, WordReference } from "../../formula/reference.ts";
import { parseStructured } from "../../formula/structured.ts";
import type { Fill } from "../../master/sheetIndex.ts";
import type { DefinedName, Sheet, Workbook } from "../../master/workbook.ts";

/** After this many rounds of following formulas, a sheet counts whole, so that a long chain stays cheap. */
const EXACT_ROUNDS = 8;

/** Some cells and all that their formulas read, however indirectly: one box on each sheet, never too small. */
export class Inputs {
  readonly boxes = new Map<Sheet, Area>();
  private readsAnywhere = false;
  private readonly followed = new Set<Fill | DefinedName>();

  constructor(
    private readonly workbook: Workbook,
    start: { sheet: Sheet; area: Area } | DefinedName,
  ) {
    if ("area" in start) this.add(start.sheet, start.area);
    else this.readName(start, null);
    for (let round = 0, before = -1; this.followed.size > before; round++) {
      before = this.followed.size;
      for (const [sheet, box] of this.boxes) this.follow(sheet, round < EXACT_ROUNDS ? box : WHOLE_SHEET);
    }
  }

  /** Whether a copy removes or overwrites any of them. */
  changeIn(copy: WorkingCopy): boolean {
    if (this.readsAnywhere && copy.removesData) return true;
    return [...this.boxes].some(([master, box]) => {
      const sheet = copy.sheet(master);
      return !sheet || sheet.map.alters(box) || sheet.writes.hasAnyIn(sheet.map.moveArea(box)!);
    });
  }

  private follow(sheet: Sheet, box: Area): void {
    const arrays = sheet.arrays.filter(({ area }) => overlaps(area, box));
    const reach = arrays.reduce((all, { area }) => around(all, cellArea(area.top, area.left)), box);
    for (const fill of sheet.fills) {
      if (this.followed.has(fill) || !overlaps(fill.area, reach)) continue;
      this.followed.add(fill);
      this.read(fill.formula, sheet, fill.area);
    }
  }

  /** `cells` are those that have the formula; a name's has none. */
  private read(formula: Formula, sheet: Sheet | null, cells: Area | null): void {
    this.readsAnywhere ||= formula.functions.includes("INDIRECT");
    for (const reference of formula.references) {
      if (reference.prefix?.external) continue;
      const sheets = reference.prefix ? this.sheetsOf(reference.prefix) : sheet ? [sheet] : [];
      if (reference.kind !== "range") this.readWord(reference, sheets[0] ?? null, cells);
      else for (const other of sheets) this.add(other, sweep(formula, reference, cells));
    }
  }

  private readWord({ kind, text }: WordReference, sheet: Sheet | null, cells: Area | null): void {
    const name = kind === "name" ? this.workbook.findName(text, sheet) : undefined;
    if (name) return this.readName(name, sheet);
    const found = this.workbook.findTable(parseStructured(text).table);
    const own = kind === "table" && cells ? sheet?.tables.find(({ area }) => overlaps(area, cells)) : null;
    if (found) this.add(found.sheet, found.table.area);
    else if (own) this.add(sheet!, own.area);
  }

  private readName(name: DefinedName, sheet: Sheet | null): void {
    if (this.followed.has(name)) return;
    this.followed.add(name);
    this.read(Formula.parse(name.formula), name.sheet ?? sheet, null);
  }

  private sheetsOf({ sheet, lastSheet }: Prefix): readonly Sheet[] {
    const ends = [sheet, lastSheet ?? sheet].flatMap((name) => this.workbook.findSheet(name)?.position ?? []);
    return ends.length < 2 ? [] : this.workbook.sheets.slice(Math.min(...ends), Math.max(...ends) + 1);
  }

  private add(sheet: Sheet, area: Area): void {
    this.boxes.set(sheet, around(this.boxes.get(sheet) ?? area, area));
  }
}

/** All that a range covers as its formula is filled over some cells. */
function sweep(formula: Formula, range: RangeReference, cells: Area | null): Area {
  const slides = [range.top, range.left, range.bottom, range.right].some((edge) => edge.slides);
  if (formula.functions.includes("OFFSET") || (slides && !cells)) return WHOLE_SHEET;
  const { top, left, bottom, right } = cells ?? cellArea(1, 1);
  return around(formula.areaAt(range, top, left), formula.areaAt(range, bottom, right));
}

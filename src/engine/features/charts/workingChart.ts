import { columnsOf } from "../../common/address.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { isGone, isStale, moveSource, sourceOf, type CellSource, type SheetArea } from "../tools/sources.ts";
import { renumbering } from "./points.ts";

/** One chart of a copy. Its references stay the master's until `moveReferences`, which comes last. */
export class WorkingChart {
  readonly skipsHidden: boolean;

  constructor(
    readonly root: XmlElement,
    readonly copy: WorkingCopy,
  ) {
    this.skipsHidden = root.child("chart")?.child("plotVisOnly")?.flag("val", true) ?? false;
  }

  /** The cells that an element refers to. A series that is filtered out names them in an extension. */
  source(holder: XmlElement | undefined): CellSource | undefined {
    const formula = holder?.child("f") ?? holder?.child("extLst")?.find("formulaRef");
    return formula && this.read(formula);
  }

  isStale(source: CellSource | undefined): source is CellSource {
    return !!source && isStale(source, this.copy);
  }

  isGone(source: CellSource | undefined): boolean {
    return !!source && isGone(source, this.copy);
  }

  /** Whether all of its cells are in dropped columns. */
  isDropped(source: CellSource | undefined): boolean {
    const isDropped = ({ sheet, area }: SheetArea): boolean =>
      this.copy.mapOf(sheet)?.columns.countKept(columnsOf(area)) === 0;
    return !!source && source.areas.length > 0 && source.areas.every(isDropped);
  }

  /** Makes formats and labels follow their points. */
  followPoints(values: CellSource, formats: readonly PointFormat[]): void {
    if (formats.length === 0) return;
    const renumber = renumbering(values, this.copy, this.skipsHidden);
    for (const { element, index, attribute } of formats) {
      const moved = renumber(index?.number(attribute) ?? -1);
      if (moved === undefined) element.remove();
      else index?.set(attribute, moved);
    }
  }

  moveReferences(): void {
    for (const formula of this.root.findAll("f", "nf", "sqref")) {
      const moved = moveSource(this.read(formula), this.copy);
      if (moved !== null) formula.text = moved;
      else (formula.name === "sqref" ? formula.parent! : formula).remove();
    }
  }

  private read(formula: XmlElement): CellSource {
    return sourceOf(this.copy.workbook, formula.text, null);
  }
}

export interface PointFormat {
  readonly element: XmlElement;
  /** The element that has the point's index, and the attribute that holds it. */
  readonly index: XmlElement | undefined;
  readonly attribute: string;
}

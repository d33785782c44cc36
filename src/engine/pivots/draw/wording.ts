// The words that Excel adds to a pivot table, such as "Grand Total" and "(blank)". They are in the author's language
// and the file does not list them, so they are learnt from the master's cells.
import type { Position } from "../../common/address.ts";
import type { CellValue, Result } from "../../master/values.ts";

export interface Caption {
  /** The same for all captions that are worded alike. */
  readonly kind: string;
  /** As English Excel has it. */
  readonly usual: CellValue;
  /** What it says of an item, as in "North Total". */
  readonly label?: string;
  /** Whether a cell of the master can be this caption, and not an item's name, which no copy may inherit. */
  readonly fits?: (value: CellValue) => boolean;
}

/** Words a caption that stands at a place in the pivot table. The body begins at 0, 0. */
export type Wording = (caption: Caption, at: Position) => CellValue;

export class Glossary {
  private readonly captions = new Map<string, CellValue>();
  /** What stands before and after an item's label, by kind. */
  private readonly frames = new Map<string, readonly [string, string]>();

  /** Takes each caption from the master's cell where it is first met. */
  learnFrom(read: (at: Position) => Result): Wording {
    return (caption, at) => {
      const { kind, label, fits = (value) => typeof value === "string" } = caption;
      const value = read(at) ?? null;
      if (!this.captions.has(keyOf(caption)) && fits(value)) {
        this.captions.set(keyOf(caption), value);
        const frame = label && typeof value === "string" && frameOf(value, label);
        if (frame && !this.frames.has(kind)) this.frames.set(kind, frame);
      }
      return this.word(caption);
    };
  }

  readonly word = (caption: Caption): CellValue => {
    const [known, frame] = [this.captions.get(keyOf(caption)), this.frames.get(caption.kind)];
    return known !== undefined ? known : frame ? frame.join(caption.label) : caption.usual;
  };
}

function keyOf({ kind, label = "" }: Caption): string {
  return `${kind}\n${label}`;
}

function frameOf(text: string, label: string): [string, string] | undefined {
  const indent = text.length - text.trimStart().length;
  const at = text.startsWith(label, indent) ? indent : text.endsWith(label) ? text.length - label.length : -1;
  return at < 0 ? undefined : [text.slice(0, at), text.slice(at + label.length)];
}

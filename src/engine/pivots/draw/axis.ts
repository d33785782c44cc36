import { LAST_ROW } from "../../common/address.ts";
import { CannotDraw } from "./cannotDraw.ts";
import { withoutValues, type Field } from "./design.ts";
import { partition, type Selection } from "./selection.ts";

/** An item of an axis under its parents, with its records. The root stands for the grand total. */
export interface Group {
  readonly parent: Group | undefined;
  /** The position of its entry in each field, from the outermost. */
  readonly path: readonly number[];
  readonly records: readonly number[];
  /** By their entries' positions, in the order in which they are shown. */
  children: Map<number, Group>;
}

/** The rows or the columns of a pivot table, as a tree. */
export class Axis {
  readonly fields: readonly Field[];
  readonly root: Group;
  /** The groups at each depth. */
  readonly levels: Group[][];

  constructor(fields: readonly Field[], records: readonly number[], selection: Selection) {
    this.fields = withoutValues(fields);
    this.root = { parent: undefined, path: [], records, children: new Map() };
    this.levels = [[this.root]];
    for (const { index, xml, entries } of this.fields) {
      const parents = this.levels.at(-1)!;
      const shown = selection.shown(index);
      // "Show items with no data" is on unless the file says otherwise.
      const always = xml.flag("showAll", true)
        ? [...entries.keys()].filter((position) => shown[position])
        : undefined;
      if (always && always.length * parents.length > LAST_ROW) throw new CannotDraw();
      for (const parent of parents) {
        const parts = partition(parent.records, selection.positions(index));
        for (const position of always ?? [...parts.keys()].sort((a, b) => a - b)) {
          const path = [...parent.path, position];
          parent.children.set(position, {
            parent,
            path,
            records: parts.get(position) ?? [],
            children: new Map(),
          });
        }
      }
      this.levels.push(parents.flatMap(({ children }) => [...children.values()]));
    }
  }

  find(path: readonly number[]): Group | undefined {
    return path.reduce<Group | undefined>((group, position) => group?.children.get(position), this.root);
  }

  /** Where a field of the cache stands on this axis, or -1. */
  levelOf(field: number): number {
    return this.fields.findIndex(({ index }) => index === field);
  }
}

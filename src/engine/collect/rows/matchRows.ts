import { append } from "../append.ts";
import { outlineOf } from "../cells/edit.ts";
import type { List } from "../lists/list.ts";
import { matchEditedRows } from "./editedRows.ts";
import { NO_ROW, type Matching } from "./matching.ts";
import { matchSameRows, sidesOf, type Sides } from "./sameRows.ts";

/** Says which row of `model` each row of a returned list is. */
export function matchRows(model: List, list: List): Matching {
  const sides = sidesOf(model, list);
  const matching = matchSameRows(sides);
  matchRecalculatedRows(sides, matching);
  matchAnsweredRows(sides, matching);
  return matchEditedRows(sides, matching);
}

/** Pairs rows that differ only in columns which went out empty. Most answers are there, and this spares weighing them. */
function matchAnsweredRows(sides: Sides, matching: Matching): void {
  const { model, list } = sides;
  const fields = sides.fields.filter((field) => model.columns[field]!.places.size > 0);
  const { open } = matching;
  const lacksId = list.master.isIdNamed && list.master.idFields.some((field) => !fields.includes(field));
  if (open.length === 0 || fields.length === sides.fields.length || lacksId) return;
  const same = matchSameRows({
    model,
    list,
    fields,
    places: open,
    isFree: (place) => !matching.taken.has(place),
  });
  for (const place of open) if (same.sure(place) !== NO_ROW) matching.pair(place, same.sure(place));
}

/** Pairs rows in which only the results of formulas differ, such as a total over edited cells. */
function matchRecalculatedRows({ model, list }: Sides, matching: Matching): void {
  const { open } = matching;
  if (open.length === 0 || list.sheet.fills.length === 0) return;
  const fields = list.fields.filter((field) => model.columns[field]);
  const typedIn = ({ columns, rows }: List, place: number): string =>
    fields
      .map((field) => {
        const [column, row] = [columns[field]!, rows[place]!];
        const formula = column.formula(row);
        return formula ? `=${outlineOf(formula)}` : column.isCalculated(row) ? "=" : column.codes[place];
      })
      .join("\0");

  const waiting = new Map<string, number[]>();
  for (let place = model.rows.length - 1; place >= 0; place--)
    if (!matching.taken.has(place)) append(waiting, typedIn(model, place), place);
  const twins = new Set([...waiting.values()].filter(({ length }) => length > 1));
  for (const place of open) {
    const found = waiting.get(typedIn(list, place));
    if (!found?.length) continue;
    matching.pair(place, found.pop()!);
    if (twins.has(found)) matching.unsure.add(place);
  }
}

// What is calculated from a column that is left out.
import { quoted } from "../../common/wording.ts";
import { columnName, dropColumns, type ColumnPlace } from "../columnPlaces.ts";
import { capitalized, inCells, kind, offer, oneOrMore, quotedCell, recommend, some } from "../phrases.ts";
import type { InCells, Kind } from "../types.ts";

export interface DerivedColumn extends ColumnPlace {
  readonly source: ColumnPlace;
  /** The formula of its first cell. */
  readonly example: string;
}

const KEEP = offer("Keep all that is calculated from removed columns", { fromDroppedColumns: "keep" });

function calculatedColumn(risk: string): Kind<DerivedColumn> {
  const describe = (place: DerivedColumn): string =>
    `column ${columnName(place)} on sheet ${quoted(place.sheet)} is calculated from the removed column ${columnName(place.source)} (${quoted(place.example)})`;
  return {
    code: "residue",
    message: (places) => `${capitalized(some(places, describe))}. ${risk}`,
    fixes(places) {
      const columns = `${oneOrMore(places, "column", "columns")} ${some(places, columnName)}`;
      const outcome = `${capitalized(columns)} ${oneOrMore(places, "is", "are")} left out too`;
      return [recommend(`Leave out ${columns} too`, dropColumns(places), outcome), KEEP];
    },
  };
}

/** Plain arithmetic on the removed column alone. */
export const reversibleColumn = calculatedColumn(
  "A reader can work the removed values out from the results.",
);

export const derivedColumn = kind<DerivedColumn>({
  ...calculatedColumn("The results may give the removed values away."),
  isSuspicion: true,
});

/** Totals and other cells that are not a column of a list. The total of a team of one is that person's figure. */
export const derivedFigures = kind<InCells & { source: ColumnPlace }>({
  code: "residue",
  isSuspicion: true,
  stage: "lastResort",
  message: (places) =>
    `${inCells(places)} would show figures that are calculated from the removed column ${some(places, ({ source }) => columnName(source))}. ${quotedCell(places[0])}.`,
  fixes: () => [
    recommend(
      "Empty the cells that are calculated from removed columns",
      { fromDroppedColumns: "empty" },
      "Cells that are calculated from removed columns are empty",
    ),
    KEEP,
  ],
});

// What the copies do without because it may be another reader's, one item at a time.
import type { RecipeChange } from "../recipe/changes.ts";
import type { Finding } from "./findings.ts";
import type { Doubts } from "./kinds/doubtfulRows.ts";
import { changeLists } from "./kinds/listPlaces.ts";
import type { ItemPlace } from "./kinds/sharing.ts";

export interface WithheldItem {
  /** Left out for what belongs to the whole file. */
  readonly sheet?: string;
  /** "A2:C9", "row 11", "the note on B2". */
  readonly where: string;
  /** Its first cells. */
  readonly quote: string;
  /** No reader gets it. Otherwise each gets their own part. */
  readonly isNobodys: boolean;
  /** The change that gives it to everyone, unless nothing would find it again. */
  readonly sharing: RecipeChange | undefined;
}

export function withheldItems(findings: readonly Finding[]): WithheldItem[] {
  return findings.flatMap(({ kind, places }): WithheldItem[] => {
    if (kind === "withheld") return (places as readonly ItemPlace[]).map(ofContent);
    return kind === "doubtfulRowsWithheld" ? (places as readonly Doubts[]).flatMap(ofRows) : [];
  });
}

function ofContent({ sheet, where, quote, isNobodys, sharing }: ItemPlace): WithheldItem {
  return { sheet, where, quote, isNobodys, sharing };
}

function ofRows(place: Doubts): WithheldItem[] {
  return place.rows.map(({ row, cells, text }) => ({
    sheet: place.sheet,
    where: `row ${row}`,
    quote: cells.join(", "),
    isNobodys: true,
    sharing:
      text === undefined ? undefined : changeLists([place], () => ({ roles: [{ text, role: "everyone" }] })),
  }));
}

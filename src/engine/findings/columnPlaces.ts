import { quoted } from "../common/wording.ts";
import type { RecipeChange } from "../recipe/changes.ts";
import type { OnSheet } from "./types.ts";

export interface ColumnPlace extends OnSheet {
  readonly letter: string;
  readonly header?: string;
  /** The recipe's entry whose list has it. */
  readonly entry?: number;
}

export const columnName = ({ header, letter }: ColumnPlace): string => (header ? quoted(header) : letter);

export function dropColumns(places: readonly ColumnPlace[]): RecipeChange {
  return {
    sheets: places.map(({ sheet, entry, header, letter }) => ({
      name: sheet,
      entry,
      dropColumns: [header ?? `$${letter}`],
    })),
  };
}

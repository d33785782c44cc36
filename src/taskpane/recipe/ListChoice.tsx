import { Field } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Recipe, SheetRecipe } from "../../engine/index.ts";
import { Choice } from "../controls/Choice.tsx";
import { text } from "../text.ts";
import { entriesOf } from "./edits.ts";
import { adopt } from "./intents.ts";
import { useSheet } from "./sheetContext.ts";

const words = text.sheet;

/** Which list to edit, where a recipe has several on the sheet. */
export function ListChoice({ among }: { among: Recipe }): ReactNode {
  const { intent, recipe, index, entry, setIntent, showSheet } = useSheet();
  const lists = entriesOf(among, entry.name).map((at) => among.sheets[at]!);
  if (lists.length < 2) return null;

  function show(nth: number): void {
    setIntent(adopt(intent, among, entry.name));
    showSheet(entry.name, nth);
  }

  return (
    <Field label={words.list}>
      <Choice
        value={String(entriesOf(recipe, entry.name).indexOf(index))}
        options={lists.map((list, nth) => [String(nth), listName(list, nth)])}
        onChange={(nth) => show(Number(nth))}
      />
    </Field>
  );
}

function listName({ table, headers }: SheetRecipe, nth: number): string {
  const name = table ?? headers?.join(", ");
  return name ? `${words.nthList(nth + 1)}: ${name}` : words.nthList(nth + 1);
}

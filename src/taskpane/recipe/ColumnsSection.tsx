import type { ReactNode } from "react";
import type { Column, RecipeChange } from "../../engine/index.ts";
import { Hint } from "../controls/layout.tsx";
import { TickList } from "../controls/TickList.tsx";
import { text } from "../text.ts";
import { columnName, unlistedName } from "./ColumnSelect.tsx";
import { findColumn, unlessEmpty, withEntry } from "./edits.ts";
import { ProblemAt } from "./problems.tsx";
import { useSheet } from "./sheetContext.ts";

const words = text.keptColumns;

interface Item {
  readonly column: Column;
  readonly name: string;
}

const nameOf = ({ name }: Item): string => name;

/** The list's columns, ticked where copies keep them. */
export function ColumnsSection(): ReactNode {
  const { recipe, entry, index, path, summary, changes, overrule } = useSheet();
  const columns = summary?.columns ?? [];
  const spelled = (column: Column): Column => findColumn(columns, column)?.column ?? column;
  const droppedBy = ({ sheets = [] }: RecipeChange): Column[] =>
    sheets.flatMap(({ name, dropColumns = [] }) => (name === entry.name ? dropColumns.map(spelled) : []));
  const own = entry.dropColumns ?? [];
  const dropped = new Set([...own.map(spelled), ...changes.flatMap(droppedBy)]);
  if (typeof recipe.passwords === "object" && recipe.recipients?.sheet === entry.name)
    dropped.add(spelled(recipe.passwords.column));

  const items: Item[] = [
    ...own
      .filter((column) => !findColumn(columns, column))
      .map((column) => ({ column, name: unlistedName(column) })),
    ...columns.map((found) => ({
      column: found.column,
      name: found.hidden ? text.hidden(columnName(found)) : columnName(found),
    })),
  ];

  function tick(ticked: readonly Item[], isKept: boolean): void {
    const these = ticked.map(({ column }) => column);
    overrule(
      (change) => isKept && droppedBy(change).some((column) => these.includes(column)),
      (recipe) => {
        const others = recipe.sheets[index]!.dropColumns?.filter(
          (column) => !these.includes(spelled(column)),
        );
        return withEntry(recipe, index, {
          dropColumns: unlessEmpty([...(others ?? []), ...(isKept ? [] : these)]),
        });
      },
    );
  }

  return (
    <>
      <Hint>{words.hint}</Hint>
      <TickList
        label={words.list}
        searchLabel={words.search}
        items={items}
        rows={10}
        nameOf={nameOf}
        isTicked={({ column }) => !dropped.has(column)}
        onTick={tick}
      />
      <ProblemAt path={[...path, "dropColumns"]} />
    </>
  );
}

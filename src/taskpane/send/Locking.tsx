import { Checkbox } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Column } from "../../engine/index.ts";
import { Hint } from "../controls/layout.tsx";
import { TickList } from "../controls/TickList.tsx";
import { columnName, unlistedName } from "../recipe/ColumnSelect.tsx";
import { findColumn } from "../recipe/edits.ts";
import { ProblemAt } from "../recipe/problems.tsx";
import { useSheet } from "../recipe/sheetContext.ts";
import { text } from "../text.ts";

const words = text.send.lock;

/** Whether the sheet is locked, and the columns that stay open. */
export function Locking(): ReactNode {
  const { entry, path, summary, change } = useSheet();
  const columns = summary?.columns ?? [];
  const editable = entry.editable?.map((column) => findColumn(columns, column)?.column ?? column);
  const nameOf = (column: Column): string => {
    const found = findColumn(columns, column);
    return found ? columnName(found) : unlistedName(column);
  };
  const items = [...new Set([...columns.map(({ column }) => column), ...(editable ?? [])])];

  return (
    <>
      <Checkbox
        label={words.label}
        checked={editable !== undefined}
        onChange={(_, { checked }) => change({ editable: checked ? [] : undefined })}
      />
      {editable && (
        <>
          <Hint>{words.hint}</Hint>
          <TickList
            label={words.list}
            isTitled
            searchLabel={words.search}
            items={items}
            rows={6}
            nameOf={nameOf}
            isTicked={(column) => editable.includes(column)}
            onTick={(these, on) =>
              change({
                editable: items.filter((column) => (these.includes(column) ? on : editable.includes(column))),
              })
            }
          />
          <ProblemAt path={[...path, "editable"]} />
        </>
      )}
    </>
  );
}

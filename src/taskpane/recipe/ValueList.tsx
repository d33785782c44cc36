import { type ReactNode, useMemo } from "react";
import { foldText, type ColumnSummary, type Literal } from "../../engine/index.ts";
import { Hint } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { TickList } from "../controls/TickList.tsx";
import { explain } from "../explain.ts";
import { text } from "../text.ts";
import { useEngine } from "../useEngine.ts";
import { useSheet } from "./sheetContext.ts";

const ROWS = 6;

const folded = (value: Literal): string => foldText(String(value));
const nameOf = (item: { text: string }): string => item.text;

interface ValueListProps {
  readonly column: ColumnSummary;
  readonly ticked: readonly Literal[];
  readonly onChange: (ticked: Literal[]) => void;
}

/** A column's values with their counts, to search and tick as in Excel's own filter. */
export function ValueList({ column, ticked, onChange }: ValueListProps): ReactNode {
  const { value: found, error } = useEngine("columnValues", [useSheet().layout, column]);

  const known = useMemo(() => found?.map((item) => ({ ...item, key: folded(item.value) })), [found]);
  const knownKeys = useMemo(() => new Set(known?.map(({ key }) => key)), [known]);
  if (!known) return <Notice intent="error">{error !== undefined && explain(error)}</Notice>;

  const tickedKeys = new Map(ticked.map((value) => [folded(value), value]));
  // A saved recipe may name values that have since gone from the sheet.
  const gone = [...tickedKeys]
    .filter(([key]) => !knownKeys.has(key))
    .map(([key, value]) => ({ key, value, text: String(value), count: 0 }));
  const values = gone.length > 0 ? [...gone, ...known] : known;

  function tick(items: Readonly<typeof values>, on: boolean): void {
    const next = new Map(tickedKeys);
    for (const { key, value } of items) {
      if (on) next.set(key, value);
      else next.delete(key);
    }
    onChange([...next.values()]);
  }

  return (
    <TickList
      label={text.conditions.values}
      searchLabel={text.conditions.search}
      items={values}
      rows={ROWS}
      nameOf={nameOf}
      isTicked={({ key }) => tickedKeys.has(key)}
      onTick={tick}
    >
      {({ count }) => <Hint>{text.number(count)}</Hint>}
    </TickList>
  );
}

import { Input } from "@fluentui/react-components";
import { Search16Regular } from "@fluentui/react-icons";
import { type ReactNode, useMemo, useState } from "react";
import { foldText, type ColumnSummary, type Literal } from "../../engine/index.ts";
import { Hint, Row, Stack } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { Notice } from "../controls/Notice.tsx";
import { SelectAll, Tick } from "../controls/Tick.tsx";
import { explain } from "../explain.ts";
import { text } from "../text.ts";
import { useEngine } from "../useEngine.ts";
import { useSheet } from "./sheetContext.ts";

const ROWS = 6;

const folded = (value: Literal): string => foldText(String(value));

interface ValueListProps {
  readonly column: ColumnSummary;
  readonly ticked: readonly Literal[];
  readonly onChange: (ticked: Literal[]) => void;
}

/** A column's values with their counts, to search and tick as in Excel's own filter. */
export function ValueList({ column, ticked, onChange }: ValueListProps): ReactNode {
  const { value: found, error } = useEngine("columnValues", [useSheet().layout, column]);
  const [search, setSearch] = useState("");

  const known = useMemo(
    () => found?.map((item) => ({ ...item, key: folded(item.value), searched: folded(item.text) })),
    [found],
  );
  const knownKeys = useMemo(() => new Set(known?.map(({ key }) => key)), [known]);
  if (!known) return <Notice intent="error">{error !== undefined && explain(error)}</Notice>;

  const tickedKeys = new Map(ticked.map((value) => [folded(value), value]));
  // A saved recipe may name values that have since gone from the sheet.
  const gone = [...tickedKeys]
    .filter(([key]) => !knownKeys.has(key))
    .map(([key, value]) => ({ key, value, text: String(value), searched: key, count: 0 }));
  const values = [...gone, ...known];
  const wanted = folded(search);
  const shown = values.filter(({ searched }) => searched.includes(wanted));

  function tick(items: typeof values, on: boolean): void {
    const next = new Map(tickedKeys);
    for (const { key, value } of items) {
      if (on) next.set(key, value);
      else next.delete(key);
    }
    onChange([...next.values()]);
  }

  return (
    <Stack>
      {values.length > ROWS && (
        <Input
          type="search"
          aria-label={text.conditions.search}
          placeholder={text.conditions.search}
          contentBefore={<Search16Regular />}
          value={search}
          onChange={(_, data) => setSearch(data.value)}
        />
      )}
      {shown.length === 0 ? (
        <Hint role="status">{text.conditions.noMatch}</Hint>
      ) : (
        <div>
          <Row>
            <SelectAll
              ticked={shown.filter(({ key }) => tickedKeys.has(key)).length}
              total={shown.length}
              onChange={(on) => tick(shown, on)}
            />
            <Hint>{text.conditions.ticked(tickedKeys.size, values.length)}</Hint>
          </Row>
          <LongList key={search} label={text.conditions.values} items={shown} rows={ROWS}>
            {(item, tabIndex) => (
              <>
                <Tick
                  label={item.text}
                  ticked={tickedKeys.has(item.key)}
                  tabIndex={tabIndex}
                  onChange={(on) => tick([item], on)}
                />
                <Hint>{text.number(item.count)}</Hint>
              </>
            )}
          </LongList>
        </div>
      )}
    </Stack>
  );
}

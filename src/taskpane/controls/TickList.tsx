import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { text } from "../text.ts";
import { Hint, Row, Stack } from "./layout.tsx";
import { LongList } from "./LongList.tsx";
import { SelectAll, Tick } from "./Tick.tsx";
import { useSearch } from "./useSearch.tsx";

// In line with the rows under it, which have a border.
const useStyles = makeStyles({ head: { paddingInline: `1px ${tokens.spacingHorizontalS}` } });

interface TickListProps<Item> {
  readonly label: string;
  /** The label shows beside the box that ticks all, and so heads the list. */
  readonly isTitled?: boolean;
  readonly searchLabel: string;
  readonly items: readonly Item[];
  /** How many rows show at once. */
  readonly rows: number;
  readonly nameOf: (item: Item) => string;
  readonly isTicked: (item: Item) => boolean;
  readonly onTick: (items: readonly Item[], on: boolean) => void;
  /** What follows the tick in its row. */
  readonly children?: (item: Item, tabIndex: number) => ReactNode;
}

/** A list to search and tick, as in Excel's own filter. "Select all" takes what the search has found. */
export function TickList<Item>(props: TickListProps<Item>): ReactNode {
  const { label, isTitled, searchLabel, items, rows, nameOf, isTicked, onTick, children } = props;
  const { found, query, box } = useSearch(searchLabel, items, nameOf, rows);
  const styles = useStyles();
  return (
    <div>
      {(isTitled ?? items.length > 1) && (
        <Row className={styles.head}>
          <SelectAll
            title={isTitled ? label : undefined}
            ticked={found.filter(isTicked).length}
            total={found.length}
            onChange={(on) => onTick(found, on)}
          />
          <Hint>{text.ticked(items.filter(isTicked).length, items.length)}</Hint>
        </Row>
      )}
      <Stack>
        {box}
        {found.length > 0 && (
          <LongList key={query} label={label} items={found} rows={rows}>
            {(item, tabIndex) => (
              <>
                <Tick
                  label={nameOf(item)}
                  ticked={isTicked(item)}
                  tabIndex={tabIndex}
                  onChange={(on) => onTick([item], on)}
                />
                {children?.(item, tabIndex)}
              </>
            )}
          </LongList>
        )}
      </Stack>
    </div>
  );
}

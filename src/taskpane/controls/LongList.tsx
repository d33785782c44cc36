import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import { flushSync } from "react-dom";

const ONE_LINE = 32;
const SPARE_ROWS = 4;
const CONTROLS = "input, button, [tabindex]";

const useStyles = makeStyles({
  window: {
    overflowY: "auto",
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground1,
  },
  ruled: { borderTop: `1px solid ${tokens.colorNeutralStroke3}` },
  item: {
    position: "absolute",
    insetInline: 0,
    boxSizing: "border-box",
    display: "flex",
    alignItems: "center",
    gap: tokens.spacingHorizontalXS,
    paddingInlineEnd: tokens.spacingHorizontalS,
    ":hover": { backgroundColor: tokens.colorNeutralBackground1Hover },
  },
});

interface LongListProps<Item> {
  readonly label: string;
  readonly items: readonly Item[];
  /** How many rows show at once. */
  readonly rows: number;
  readonly rowHeight?: number;
  /** Each control in a row takes the `tabIndex`. */
  readonly children: (item: Item, tabIndex: number) => ReactNode;
}

/** A list of any length that renders only the rows in view. Tab visits one row; the arrow keys move between rows. */
export function LongList<Item>({
  label,
  items,
  rows,
  rowHeight = ONE_LINE,
  children,
}: LongListProps<Item>): ReactNode {
  const styles = useStyles();
  const [top, setTop] = useState(0);
  const [visited, setVisited] = useState(0);

  const within = (index: number): number => Math.max(0, Math.min(index, items.length - 1));
  const current = within(visited);
  const first = within(Math.min(top, items.length - rows) - SPARE_ROWS);
  const inView = Array.from({ length: rows + 2 * SPARE_ROWS }, (_, offset) => within(first + offset));
  // The current row stays rendered when it scrolls away, or the focus would be lost with it.
  const rendered = items.length === 0 ? [] : [...new Set([...inView, current])].sort((a, b) => a - b);

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const steps = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -rows,
      PageDown: rows,
      Home: -Infinity,
      End: Infinity,
    };
    if (!(event.key in steps)) return;
    event.preventDefault();
    const list = event.currentTarget;
    const controlsOf = (index: number): HTMLElement[] => [
      ...list.querySelectorAll<HTMLElement>(`[aria-posinset="${index + 1}"] :is(${CONTROLS})`),
    ];
    const position = controlsOf(current).indexOf(event.target as HTMLElement);
    const next = within(current + steps[event.key as keyof typeof steps]);
    flushSync(() => setVisited(next));
    const controls = controlsOf(next);
    (controls[position] ?? controls[0])?.focus();
  }

  return (
    <div
      className={styles.window}
      style={{ maxHeight: rows * rowHeight }}
      onScroll={(event) => setTop(Math.floor(event.currentTarget.scrollTop / rowHeight))}
    >
      <div
        role="list"
        aria-label={label}
        style={{ position: "relative", height: items.length * rowHeight }}
        onKeyDown={onKeyDown}
      >
        {rendered.map((index) => (
          <div
            key={index}
            role="listitem"
            aria-posinset={index + 1}
            aria-setsize={items.length}
            className={mergeClasses(styles.item, rowHeight > ONE_LINE && index > 0 && styles.ruled)}
            style={{ top: index * rowHeight, height: rowHeight }}
            onFocus={() => setVisited(index)}
          >
            {children(items[index]!, index === current ? 0 : -1)}
          </div>
        ))}
      </div>
    </div>
  );
}

import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { Fragment, type ReactNode } from "react";
import type { SheetView, ViewedRow } from "../../worker/sheetView.ts";
import { text } from "../text.ts";

const RULE = `1px solid ${tokens.colorNeutralStroke2}`;

const useStyles = makeStyles({
  window: {
    overflow: "auto",
    alignSelf: "start",
    maxWidth: "100%",
    boxSizing: "border-box",
    border: RULE,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground1,
  },
  grid: {
    borderSpacing: 0,
    fontSize: tokens.fontSizeBase200,
    fontVariantNumeric: "tabular-nums",
    "& :is(th, td)": {
      padding: `1px ${tokens.spacingHorizontalS}`,
      borderRight: RULE,
      borderBottom: RULE,
      overflow: "hidden",
      textOverflow: "ellipsis",
      whiteSpace: "nowrap",
    },
    "& th": {
      position: "sticky",
      backgroundColor: tokens.colorNeutralBackground3,
      color: tokens.colorNeutralForeground3,
      fontWeight: tokens.fontWeightRegular,
    },
    "& thead th": { top: 0, zIndex: 1 },
    "& tbody th": { left: 0 },
  },
  cell: { minWidth: "40px", maxWidth: "200px" },
  // A title does not widen the columns that it runs over.
  title: { maxWidth: 0 },
  number: { textAlign: "end" },
  header: { fontWeight: tokens.fontWeightSemibold, backgroundColor: tokens.colorBrandBackground2 },
  gap: { color: tokens.colorNeutralForeground3, fontStyle: "italic" },
});

/** Cells under their column letters and beside their row numbers, as in Excel. */
export function SheetGrid({ view: { columns, rows } }: { view: SheetView }): ReactNode {
  const styles = useStyles();
  return (
    <div className={styles.window} role="region" aria-label={text.preview.cells} tabIndex={0}>
      <table className={styles.grid}>
        <thead>
          <tr>
            <td />
            {columns.map(({ letter, hidden }) => (
              <th key={letter} scope="col">
                {hidden ? text.hidden(letter) : letter}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => {
            const skipped = row.number - (rows[at - 1]?.number ?? 0) - 1;
            return (
              <Fragment key={row.number}>
                {skipped > 0 && (
                  <tr>
                    <td className={styles.gap} colSpan={columns.length + 1}>
                      {text.preview.skipped(skipped)}
                    </td>
                  </tr>
                )}
                <GridRow row={row} />
              </Fragment>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

function GridRow({ row: { number, isHeader, cells } }: { row: ViewedRow }): ReactNode {
  const styles = useStyles();
  // Text that stands alone in its row runs over the empty cells after it.
  const [lone, another] = cells.filter((cell) => cell.text !== "");
  const title = lone && !another && !lone.isNumber && !isHeader ? cells.indexOf(lone) : cells.length;
  return (
    <tr className={isHeader ? styles.header : undefined}>
      <th scope="row">{number}</th>
      {cells.slice(0, title + 1).map((cell, at) => (
        <td
          key={at}
          className={mergeClasses(
            at === title && at < cells.length - 1 ? styles.title : styles.cell,
            cell.isNumber && styles.number,
          )}
          colSpan={at === title ? cells.length - at : undefined}
          title={cell.text}
        >
          {cell.text}
        </td>
      ))}
    </tr>
  );
}

import { Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Column, ColumnSummary } from "../../engine/index.ts";
import { text } from "../text.ts";
import { findColumn } from "./edits.ts";

/** Something that the list offers besides columns. */
interface Extra {
  readonly label: string;
  readonly chosen: boolean;
  readonly onChoose: () => void;
}

interface ColumnSelectProps {
  /** Needed unless a `Field` gives the label. */
  readonly label?: string;
  readonly columns: readonly ColumnSummary[] | undefined;
  /** Empty while none is chosen. */
  readonly value: Column;
  readonly onChange: (column: ColumnSummary) => void;
  readonly before?: readonly Extra[];
  readonly after?: readonly Extra[];
}

export function columnName({ header, column, letter }: ColumnSummary): string {
  if (header === "") return text.column(letter);
  return column === header ? header : `${header} (${letter})`;
}

/** A list of the sheet's columns. One that the recipe names and the sheet lacks stays in it, marked, until mended. */
export function ColumnSelect({
  label,
  columns = [],
  value,
  onChange,
  before = [],
  after = [],
}: ColumnSelectProps): ReactNode {
  const current = findColumn(columns, value);
  const own = columns.map((column): Extra => ({
    label: columnName(column),
    chosen: column === current,
    onChoose: () => onChange(column),
  }));
  const options = [...before, ...own, ...after];
  const chosen = options.findIndex((option) => option.chosen);
  const listed = (extras: readonly Extra[], from: number): ReactNode =>
    extras.map((option, at) => (
      <option key={at} value={from + at}>
        {option.label}
      </option>
    ));

  return (
    <Select aria-label={label} value={chosen} onChange={(_, data) => options[Number(data.value)]?.onChoose()}>
      {chosen < 0 && (
        <option value={-1} disabled>
          {unlistedName(value)}
        </option>
      )}
      {listed(before, 0)}
      <optgroup label={text.columns}>{listed(own, before.length)}</optgroup>
      {after.length > 0 && <optgroup label={text.more}>{listed(after, before.length + own.length)}</optgroup>}
    </Select>
  );
}

export function unlistedName(column: Column): string {
  if (column === "") return text.chooseColumn;
  return /^\$[a-z]{1,3}$/i.test(column) ? text.column(column.slice(1)) : text.notFound(column);
}

import { Checkbox, makeStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { text } from "../text.ts";
import { Clipped } from "./layout.tsx";

const useStyles = makeStyles({
  root: { flex: "1 1 0", minWidth: 0, maxWidth: "none" },
  label: { display: "flex", flexGrow: 1, minWidth: 0, paddingInlineEnd: 0 },
});

interface TickProps {
  readonly label: string;
  readonly ticked: boolean | "mixed";
  readonly onChange: (ticked: boolean) => void;
  readonly tabIndex?: number;
  readonly keepEnd?: boolean;
  readonly isTitle?: boolean;
}

/** A tick box whose label takes the rest of a row, on one line. */
export function Tick({ label, ticked, onChange, tabIndex, keepEnd, isTitle }: TickProps): ReactNode {
  const styles = useStyles();
  return (
    <Checkbox
      className={styles.root}
      label={{
        className: styles.label,
        weight: isTitle ? "semibold" : undefined,
        children: <Clipped keepEnd={keepEnd}>{label}</Clipped>,
      }}
      checked={ticked}
      tabIndex={tabIndex}
      onChange={(_, { checked }) => onChange(checked === true)}
    />
  );
}

interface SelectAllProps {
  /** Shown in the place of "Select all". */
  readonly title?: string;
  readonly ticked: number;
  readonly total: number;
  readonly onChange: (ticked: boolean) => void;
}

/** The box over a list of ticks. */
export function SelectAll({ title, ticked, total, onChange }: SelectAllProps): ReactNode {
  return (
    <Tick
      label={title ?? text.selectAll}
      isTitle={title !== undefined}
      ticked={ticked > 0 && (ticked === total || "mixed")}
      onChange={onChange}
    />
  );
}

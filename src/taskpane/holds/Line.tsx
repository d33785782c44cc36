import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { keepFocusNear, SmallLink } from "../controls/buttons.tsx";
import { text } from "../text.ts";

const MOST_LINES = 3;

const useStyles = makeStyles({
  list: { display: "grid", gap: tokens.spacingVerticalXS, margin: 0, padding: 0 },
  line: {
    ...typographyStyles.caption1,
    display: "grid",
    gridTemplateColumns: "16px minmax(0, 1fr) auto",
    alignItems: "start",
    columnGap: tokens.spacingHorizontalSNudge,
    overflowWrap: "anywhere",
    "& > svg": { color: tokens.colorBrandForeground1 },
  },
});

export function Lines({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <ul className={useStyles().list} aria-label={label}>
      {children}
    </ul>
  );
}

/** A few lines, and a link that shows the others. */
export function FoldedLines({ label, lines }: { label: string; lines: readonly ReactNode[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  if (lines.length === 0) return null;
  const shown = showsAll || lines.length <= MOST_LINES ? lines : lines.slice(0, MOST_LINES - 1);
  return (
    <Lines label={label}>
      {shown}
      {shown.length < lines.length && (
        <Line icon={<span />}>
          <SmallLink
            onClick={({ currentTarget }) => {
              keepFocusNear(currentTarget);
              setShowsAll(true);
            }}
          >
            {text.holds.showAll(lines.length - shown.length)}
          </SmallLink>
        </Line>
      )}
    </Lines>
  );
}

/** One fact about the copies, with what can be done about it at its end. */
export function Line({
  icon,
  action,
  children,
}: Record<"icon" | "children", ReactNode> & { action?: ReactNode }): ReactNode {
  return (
    <li className={useStyles().line}>
      {icon}
      <div>{children}</div>
      {action}
    </li>
  );
}

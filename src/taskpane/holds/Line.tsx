import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";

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

import { Caption1, makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import type { ComponentProps, ReactNode } from "react";

const useStyles = makeStyles({
  stack: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    alignContent: "start",
    gap: tokens.spacingVerticalS,
    // Fluent's fields would otherwise grow to the width of their longest option.
    "& .fui-Field": { gridTemplateColumns: "minmax(0, 1fr)", alignContent: "start" },
    "& select": { minWidth: 0, textOverflow: "ellipsis" },
  },
  loose: { gap: tokens.spacingVerticalM },
  row: { display: "flex", alignItems: "center", gap: tokens.spacingHorizontalXS, minWidth: 0 },
  wrap: { flexWrap: "wrap" },
  columns: {
    display: "grid",
    gridAutoFlow: "column",
    gridAutoColumns: "minmax(0, 1fr)",
    gap: tokens.spacingHorizontalS,
  },
  fill: { flex: "1 1 0", minWidth: 0, display: "grid", gridTemplateColumns: "minmax(0, 1fr)" },
  clipped: {
    flex: "1 1 0",
    minWidth: 0,
    overflow: "hidden",
    textAlign: "left",
    textOverflow: "ellipsis",
    whiteSpace: "nowrap",
  },
  card: {
    padding: tokens.spacingHorizontalS,
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  hint: { color: tokens.colorNeutralForeground3, overflowWrap: "anywhere", textAlign: "inherit" },
  heading: { ...typographyStyles.subtitle2, margin: 0, outline: "none", overflowWrap: "anywhere" },
  pane: { display: "flex", flexDirection: "column", height: "100%" },
  screen: { display: "flex", justifyContent: "center", flex: "1 1 0", minHeight: 0 },
  // In a browser's window a screen stands as a column: in the middle, or at the left of its aside.
  column: {
    display: "flex",
    flexDirection: "column",
    flex: "0 1 560px",
    minWidth: 0,
    boxShadow: `0 0 0 1px ${tokens.colorNeutralStroke2}`,
  },
  besideAside: { flex: "0 0 380px", zIndex: 0 },
  aside: {
    display: "flex",
    flexDirection: "column",
    gap: tokens.spacingVerticalS,
    flex: "1 1 0",
    minWidth: 0,
    padding: `${tokens.spacingVerticalM} ${tokens.spacingHorizontalXL}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  body: { flex: "1 1 0", overflowY: "auto", padding: tokens.spacingHorizontalM },
  footer: {
    padding: tokens.spacingHorizontalM,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
});

type Children = { children: ReactNode };

/** One thing under another. */
export function Stack({ loose, className, ...rest }: ComponentProps<"div"> & { loose?: boolean }): ReactNode {
  const styles = useStyles();
  return <div className={mergeClasses(styles.stack, loose && styles.loose, className)} {...rest} />;
}

/** One thing beside another, each at its own width. */
export function Row({ wrap, className, ...rest }: ComponentProps<"div"> & { wrap?: boolean }): ReactNode {
  const styles = useStyles();
  return <div className={mergeClasses(styles.row, wrap && styles.wrap, className)} {...rest} />;
}

/** One thing beside another, all of one width. */
export function Columns({ children }: Children): ReactNode {
  return <div className={useStyles().columns}>{children}</div>;
}

/** Takes the width that is left in a `Row`. */
export function Fill({ children }: Partial<Children>): ReactNode {
  return <div className={useStyles().fill}>{children}</div>;
}

/** One line that takes the width left in a `Row`, and shows in full on hover. File names differ at their ends. */
export function Clipped({ children, keepEnd }: { children: string; keepEnd?: boolean }): ReactNode {
  return (
    <span className={useStyles().clipped} title={children} dir={keepEnd ? "rtl" : undefined}>
      <bdi>{children}</bdi>
    </span>
  );
}

/** Controls that belong together, under a name for screen readers. */
export function Card({ label, children, ...rest }: ComponentProps<"div"> & { label: string }): ReactNode {
  return (
    <Stack className={useStyles().card} role="group" aria-label={label} {...rest}>
      {children}
    </Stack>
  );
}

export function Hint({ children, role }: Children & { role?: "status" }): ReactNode {
  return (
    <Caption1 className={useStyles().hint} role={role}>
      {children}
    </Caption1>
  );
}

const focus = (element: HTMLElement | null): void => element?.focus();

/** With `takeFocus` it heads a screen that replaced the control the user was on. */
export function Heading({ children, takeFocus }: Children & { takeFocus?: boolean }): ReactNode {
  return (
    <h2 className={useStyles().heading} tabIndex={-1} ref={takeFocus ? focus : undefined}>
      {children}
    </h2>
  );
}

/** The page's whole height, for one `Screen` at a time. */
export function Pane({ label, children }: Children & { label: string }): ReactNode {
  return (
    <main className={useStyles().pane} aria-label={label}>
      {children}
    </main>
  );
}

/** Content that scrolls, over a footer that stays in view. `aside` takes the width that is left. */
export function Screen({
  children,
  footer,
  aside,
}: Children & { footer?: ReactNode; aside?: ReactNode }): ReactNode {
  const styles = useStyles();
  return (
    <div className={styles.screen}>
      <div className={mergeClasses(styles.column, !!aside && styles.besideAside)}>
        <Stack loose className={styles.body}>
          {children}
        </Stack>
        {footer && <Stack className={styles.footer}>{footer}</Stack>}
      </div>
      {aside && <div className={styles.aside}>{aside}</div>}
    </div>
  );
}

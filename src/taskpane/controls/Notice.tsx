import {
  Caption1,
  makeStyles,
  MessageBar,
  MessageBarBody,
  type MessageBarIntent,
  MessageBarTitle,
  tokens,
} from "@fluentui/react-components";
import type { ReactNode } from "react";
import { CopyDetails } from "./CopyDetails.tsx";

const useStyles = makeStyles({
  bar: {
    gridTemplateColumns: "auto minmax(0, 1fr) auto",
    paddingBottom: tokens.spacingVerticalXXS,
    // With Fluent's own least height, a screen that scrolls would squeeze the bar to one line.
    minHeight: "auto",
  },
  body: { display: "grid", gap: tokens.spacingVerticalXS, overflowWrap: "anywhere" },
});

interface NoticeProps {
  readonly intent: MessageBarIntent;
  readonly title?: string;
  readonly children: ReactNode;
}

/** A message in the flow of the page. Shows nothing while it has nothing to say. */
export function Notice({ intent, title, children }: NoticeProps): ReactNode {
  const styles = useStyles();
  if (!children) return null;
  return (
    <MessageBar
      intent={intent}
      layout="multiline"
      role={intent === "error" ? "alert" : "status"}
      className={styles.bar}
    >
      <MessageBarBody className={styles.body}>
        {title && <MessageBarTitle>{title}</MessageBarTitle>}
        {children}
        {intent === "error" && <CopyDetails />}
      </MessageBarBody>
    </MessageBar>
  );
}

/** Several messages in one notice. */
export function NoticeLines({ lines }: { lines: readonly string[] }): ReactNode {
  return lines.map((line, at) => <Caption1 key={at}>{line}</Caption1>);
}

import { makeStyles, tokens } from "@fluentui/react-components";
import { Warning16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { Clipped, Fill, Hint, Row } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useSheet } from "../recipe/sheetContext.ts";
import { text } from "../text.ts";

const words = text.send.recipients;

const useStyles = makeStyles({
  line: { paddingInlineStart: tokens.spacingHorizontalS },
  file: { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground3 },
  warning: { color: tokens.colorStatusDangerForeground1 },
});

/** Who gets which file, before any is made. */
export function Deliveries(): ReactNode {
  const styles = useStyles();
  const { sending } = useSheet();
  if (!sending?.deliveries.length) return null;
  return (
    <>
      <LongList label={words.list} items={sending.deliveries} rows={5} rowHeight={46}>
        {({ fileName, rows, to, cc }) => (
          <Fill>
            <div className={styles.line}>
              <Row>
                {to.length === 0 && <Warning16Regular className={styles.warning} />}
                <Clipped>{to.length === 0 ? words.nobody : words.addresses(to, cc)}</Clipped>
              </Row>
              <Row className={styles.file}>
                <Clipped keepEnd>{fileName}</Clipped>
                <Hint>{text.rows(rows)}</Hint>
              </Row>
            </div>
          </Fill>
        )}
      </LongList>
      <Notice intent="warning">{sending.otherDomains}</Notice>
    </>
  );
}

import { Button, makeStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Fix } from "../../engine/index.ts";
import { keepFocusNear } from "../controls/buttons.tsx";
import { Row } from "../controls/layout.tsx";

const useStyles = makeStyles({ fix: { maxWidth: "100%", textAlign: "start", overflowWrap: "anywhere" } });

export function FixButtons({
  fixes,
  onFix,
}: {
  fixes: readonly Fix[];
  onFix: (fix: Fix) => void;
}): ReactNode {
  const styles = useStyles();
  if (fixes.length === 0) return null;
  return (
    <Row wrap>
      {fixes.map((fix) => (
        <Button
          key={fix.label}
          className={styles.fix}
          size="small"
          appearance={fix.recommended ? "primary" : "secondary"}
          onClick={({ currentTarget }) => {
            keepFocusNear(currentTarget);
            onFix(fix);
          }}
        >
          {fix.label}
        </Button>
      ))}
    </Row>
  );
}

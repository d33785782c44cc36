import { Caption1, makeStyles, Text, tokens } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Finding, Fix } from "../../engine/index.ts";
import { SmallLink } from "../controls/buttons.tsx";
import { Confirm } from "../controls/Confirm.tsx";
import { Row, Stack } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { text } from "../text.ts";
import { awaitsConsent, isLeak, type Consent } from "./consent.ts";
import { FixButtons } from "./FixButtons.tsx";

const words = text.warnings;

const useStyles = makeStyles({
  summary: {
    paddingBottom: tokens.spacingVerticalXS,
    color: tokens.colorNeutralForeground3,
    fontSize: tokens.fontSizeBase200,
    cursor: "pointer",
  },
});

interface FindingsProps {
  readonly findings: readonly Finding[];
  /** Left out where the recipe can no longer be changed. */
  readonly onFix?: (finding: Finding, fix: Fix) => void;
}

/** Warnings that data may remain. A fix takes one click, and going on without one takes two. */
export function Leaks({ findings, consent, onFix }: FindingsProps & { consent: Consent }): ReactNode {
  const [isAsking, setIsAsking] = useState(false);
  const leaks = findings.filter(isLeak);
  if (leaks.length === 0) return null;
  return (
    <Notice intent="warning" title={words.residue}>
      <Messages findings={leaks} onFix={onFix} />
      {awaitsConsent(leaks, consent) ? (
        <Row>
          <SmallLink onClick={() => setIsAsking(true)}>{words.goOn}</SmallLink>
        </Row>
      ) : (
        <Caption1 italic>{words.acknowledged}</Caption1>
      )}
      {isAsking && (
        <Confirm
          title={words.goOnTitle}
          action={words.acknowledge}
          onConfirm={() => consent.accept(leaks.map(({ id }) => id))}
          onClose={() => setIsAsking(false)}
        >
          <Text>{words.goOnRisk}</Text>
        </Confirm>
      )}
    </Notice>
  );
}

/** Findings that hold nothing back. */
export function Remarks({
  findings,
  onFix,
  title = words.others,
}: FindingsProps & { title?: string }): ReactNode {
  return (
    <Notice intent="info" title={title}>
      {findings.length > 0 && <Messages findings={findings} onFix={onFix} />}
    </Notice>
  );
}

/** Findings that only inform, folded into one line. */
export function Notes({ findings, onFix }: FindingsProps): ReactNode {
  const styles = useStyles();
  if (findings.length === 0) return null;
  return (
    <details>
      <summary className={styles.summary}>{words.notes(findings.length)}</summary>
      <Stack>
        <Messages findings={findings} onFix={onFix} />
      </Stack>
    </details>
  );
}

function Messages({ findings, onFix }: FindingsProps): ReactNode {
  return findings.map((finding) => (
    <Stack key={finding.kind}>
      <Caption1 style={{ overflowWrap: "anywhere" }}>{finding.message}</Caption1>
      {onFix && <FixButtons fixes={finding.fixes} onFix={(fix) => onFix(finding, fix)} />}
    </Stack>
  ));
}

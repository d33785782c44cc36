import { Checkbox, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Warning } from "../../engine/problems.ts";
import { Notice } from "../controls/Notice.tsx";
import { text } from "../text.ts";

/** The `residue` warnings that the user has accepted, by their words: one that changes is asked about again. */
export interface Consent {
  readonly acknowledged: readonly string[];
  readonly setAcknowledged: (messages: readonly string[]) => void;
}

// A job of thousands of copies can have a warning for each.
const MOST_SHOWN = 20;

const useStyles = makeStyles({
  tick: {
    marginInlineStart: `calc(-1 * ${tokens.spacingHorizontalS})`,
    color: tokens.colorNeutralForeground1,
  },
  line: { fontSize: tokens.fontSizeBase200, lineHeight: tokens.lineHeightBase200 },
});

const isResidue = ({ code }: Warning): boolean => code === "residue";

export function awaitsConsent(warnings: readonly Warning[], { acknowledged }: Consent): boolean {
  return warnings.some((warning) => isResidue(warning) && !acknowledged.includes(warning.message));
}

export function WarningList({
  warnings,
  consent,
}: {
  warnings: readonly Warning[];
  consent: Consent;
}): ReactNode {
  const styles = useStyles();
  const residue = warnings.filter(isResidue);
  return (
    <>
      {residue.length > 0 && (
        <Notice intent="warning" title={text.warnings.residue}>
          <Lines warnings={residue} />
          <Checkbox
            className={styles.tick}
            label={text.warnings.acknowledge}
            checked={!awaitsConsent(residue, consent)}
            onChange={(_, { checked }) =>
              consent.setAcknowledged(checked ? residue.map(({ message }) => message) : [])
            }
          />
        </Notice>
      )}
      <Remarks warnings={warnings.filter((warning) => !isResidue(warning))} />
    </>
  );
}

/** Warnings that need no answer. */
export function Remarks({ warnings }: { warnings: readonly Warning[] }): ReactNode {
  return (
    <Notice intent="info" title={text.warnings.others}>
      {warnings.length > 0 && (
        <Lines warnings={warnings.slice(0, MOST_SHOWN)} more={warnings.length - MOST_SHOWN} />
      )}
    </Notice>
  );
}

function Lines({ warnings, more = 0 }: { warnings: readonly Warning[]; more?: number }): ReactNode {
  const styles = useStyles();
  const lines = [...warnings.map(({ message }) => message), ...(more > 0 ? [text.andMore(more)] : [])];
  return lines.map((line) => (
    <span key={line} className={styles.line}>
      {line}
    </span>
  ));
}

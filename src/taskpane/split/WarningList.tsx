import { Checkbox, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Warning } from "../../engine/index.ts";
import { Notice, NoticeLines } from "../controls/Notice.tsx";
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
});

const messages = (warnings: readonly Warning[]): string[] => warnings.map(({ message }) => message);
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
          <NoticeLines lines={messages(residue)} />
          <Checkbox
            className={styles.tick}
            label={text.warnings.acknowledge}
            checked={!awaitsConsent(residue, consent)}
            onChange={(_, { checked }) => consent.setAcknowledged(checked ? messages(residue) : [])}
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
      {warnings.length > 0 && <NoticeLines lines={messages(warnings)} most={MOST_SHOWN} />}
    </Notice>
  );
}

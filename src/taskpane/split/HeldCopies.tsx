import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Finding, Fix } from "../../engine/index.ts";
import { Heading, Screen } from "../controls/layout.tsx";
import { applyFix } from "../recipe/intents.ts";
import type { Workspace } from "../recipe/useWorkspace.ts";
import { text } from "../text.ts";
import { isLeak, type Consent } from "./consent.ts";
import { Leaks } from "./FindingList.tsx";
import { withFixesOnce } from "./fixesOnce.ts";
import type { FinishedRun } from "./Results.tsx";

interface HeldCopiesProps {
  readonly run: FinishedRun;
  readonly workspace: Workspace;
  readonly consent: Consent;
  readonly onBack: () => void;
}

/** In place of the copies, when the fresh read or one of the copies brought a leak that the preview did not have. */
export function HeldCopies({ run, workspace, consent, onBack }: HeldCopiesProps): ReactNode {
  function onFix(finding: Finding, fix: Fix): void {
    workspace.setIntent(applyFix(workspace.intent, run.recipe, finding, fix));
    onBack();
  }
  return (
    <Screen footer={<Button onClick={onBack}>{text.back}</Button>}>
      <Heading takeFocus>{text.run.heldBack}</Heading>
      <Leaks findings={withFixesOnce(run.findings.filter(isLeak))} consent={consent} onFix={onFix} />
    </Screen>
  );
}

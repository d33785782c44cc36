import { Button, Link, Spinner } from "@fluentui/react-components";
import { type ReactNode, useRef, useState } from "react";
import { CopyCullError, type Finding, type Fix, type Recipe } from "../../engine/index.ts";
import type { Preview } from "../../worker/preview.ts";
import { Heading, Hint, Screen, Stack } from "../controls/layout.tsx";
import { Modal } from "../controls/Modal.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useIsWide } from "../controls/useIsWide.ts";
import { explain } from "../explain.ts";
import { useMaster } from "../master/context.ts";
import { entriesOf } from "../recipe/edits.ts";
import { applyFix, isUndone } from "../recipe/intents.ts";
import { ProblemContext, type Problem } from "../recipe/problems.tsx";
import { RecipeEditor } from "../recipe/RecipeEditor.tsx";
import { SheetContext, useEditedSheet, useSheet } from "../recipe/sheetContext.ts";
import { findUnfinished } from "../recipe/unfinished.ts";
import type { Workspace } from "../recipe/useWorkspace.ts";
import { text } from "../text.ts";
import { awaitsConsent, isLeak, type Consent } from "./consent.ts";
import { CopyList } from "./CopyList.tsx";
import { CopyView } from "./CopyView.tsx";
import { Leaks, Notes, Remarks } from "./FindingList.tsx";
import { withFixesOnce } from "./fixesOnce.ts";
import { SetupFooter } from "./SetupFooter.tsx";
import { tickedCopies } from "./ticks.ts";
import { usePreview } from "./usePreview.ts";

interface SetupProps {
  readonly workspace: Workspace;
  readonly consent: Consent;
  /** Why the last run failed, if it did. */
  readonly failure: unknown;
  readonly onCreate: (options?: { asLastRead: boolean }) => void;
}

/** The recipe, over a live preview of what it gives. Where there is room, a copy's cells stand beside it. */
export function Setup({ workspace, consent, failure, onCreate }: SetupProps): ReactNode {
  const master = useMaster();
  const isWide = useIsWide();
  const { intent, index, showSheet } = workspace;
  const { recipe } = intent;
  const unfinished = findUnfinished(recipe);
  const { value: preview, error, pending } = usePreview(unfinished ? null : intent);

  // Decisions stay in view while a condition or a formula is being typed, or the page would jump under the cursor.
  const [latest, setLatest] = useState<Preview>();
  const isUnsplit = unfinished?.what === "nothing" || unfinished?.what === "split";
  if (isUnsplit ? latest : preview && preview.recipe !== latest?.recipe) setLatest(preview);
  const sheet = useEditedSheet(workspace, preview ?? latest);
  const { entry } = sheet;

  const [shown, setShown] = useState(false);
  const field = error instanceof CopyCullError ? error.field : undefined;
  const problem: Problem | undefined = error ? { message: explain(error), field, setShown } : undefined;
  const faulty = unfinished?.entry ?? (field?.[0] === "sheets" ? Number(field[1]) : index);
  const faultySheet = faulty === index ? undefined : recipe.sheets[faulty]?.name;

  const ticked = preview ? tickedCopies(recipe, preview) : new Set<never>();
  const [viewedKey, setViewedKey] = useState<string | null>();
  const viewed =
    preview?.copies.find(({ key }) => key === viewedKey) ?? (isWide ? preview?.copies[0] : undefined);
  const region = useRef<HTMLDivElement>(null);
  function review(): void {
    region.current?.scrollIntoView();
    region.current?.querySelector("button")?.focus();
  }

  const footer = (
    <SetupFooter
      preview={preview}
      pending={pending}
      count={ticked.size}
      // A fault of the recipe is in the preview already.
      failure={failure !== undefined && explain(failure) !== problem?.message ? failure : undefined}
      onReview={preview && awaitsConsent(preview.findings, consent) ? review : undefined}
      onCreate={onCreate}
    />
  );
  const untouched: Recipe = { version: 1, sheets: [sheet.layout] };
  const aside = isWide && sheet.summary && (
    <>
      <Heading>{viewed?.fileName ?? text.preview.master(`${master.name}.${master.extension}`)}</Heading>
      {(viewed ?? !problem) && (
        <CopyView
          key={entry.name}
          recipe={viewed ? preview!.recipe : untouched}
          sheet={entry.name}
          fileName={viewed?.fileName}
          afterMs={150}
        />
      )}
    </>
  );
  const closeView = (): void => setViewedKey(undefined);

  return (
    <SheetContext value={sheet}>
      <Screen footer={footer} aside={aside}>
        <ProblemContext value={problem}>
          <RecipeEditor />
        </ProblemContext>
        <Stack
          ref={region}
          role="region"
          aria-label={text.preview.title}
          aria-busy={pending}
          tabIndex={-1}
          data-keeps-focus
        >
          {preview && <Warnings findings={preview.findings} consent={consent} />}
          {pending && !preview && <Spinner size="tiny" delay={300} label={text.preview.pending} />}
          {unfinished && <Hint>{text.unfinished[unfinished.what]}</Hint>}
          {problem &&
            (shown ? (
              <Hint>{text.unfinished.marked}</Hint>
            ) : (
              <Notice intent="error">{problem.message}</Notice>
            ))}
          {faultySheet !== undefined && (
            <Link onClick={() => showSheet(faultySheet, entriesOf(recipe, faultySheet).indexOf(faulty))}>
              {text.unfinished.sheet(faultySheet)}
            </Link>
          )}
          {preview && (
            <>
              <CopyList
                copies={preview.copies}
                ticked={ticked}
                viewed={viewed}
                onView={({ key }) => setViewedKey(key)}
              />
              <QuietNotes findings={preview.findings} />
            </>
          )}
        </Stack>
        {preview && viewed && !isWide && (
          <Modal
            title={viewed.fileName}
            onClose={closeView}
            actions={<Button onClick={closeView}>{text.close}</Button>}
          >
            <CopyView recipe={preview.recipe} sheet={entry.name} fileName={viewed.fileName} />
          </Modal>
        )}
      </Screen>
    </SheetContext>
  );
}

function useFix(): (finding: Finding, fix: Fix) => void {
  const { intent, fixed, setIntent } = useSheet();
  return (finding, fix) => setIntent(applyFix(intent, fixed, finding, fix));
}

/** What is still open, with its fixes. A note counts here only while its fix is undone, so that it can be redone. */
function Warnings({ findings, consent }: { findings: readonly Finding[]; consent: Consent }): ReactNode {
  const { intent, setIntent } = useSheet();
  const onFix = useFix();
  const open = withFixesOnce(
    findings.filter((finding) => isLeak(finding) || !finding.isNote || isUndone(intent, finding.kind)),
  );
  const fixable = findings.filter(
    ({ isNote, fixes }) => !isNote && fixes.some(({ recommended }) => recommended),
  );
  return (
    <>
      {!intent.autoFix && fixable.length > 1 && (
        <Button appearance="primary" onClick={() => setIntent({ ...intent, autoFix: {} })}>
          {text.warnings.fixAll}
        </Button>
      )}
      <Leaks findings={open} consent={consent} onFix={onFix} />
      <Remarks findings={open.filter((finding) => !isLeak(finding))} onFix={onFix} />
    </>
  );
}

/** What is withheld has lines of its own, further up. */
function QuietNotes({ findings }: { findings: readonly Finding[] }): ReactNode {
  const { intent } = useSheet();
  return (
    <Notes
      findings={findings.filter(
        ({ kind, isNote }) => isNote && kind !== "withheld" && !isUndone(intent, kind),
      )}
      onFix={useFix()}
    />
  );
}

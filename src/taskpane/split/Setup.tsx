import { Button, Link, Spinner } from "@fluentui/react-components";
import { Warning20Regular } from "@fluentui/react-icons";
import { type ReactNode, useRef, useState } from "react";
import { CopyCullError } from "../../engine/index.ts";
import { ExcelFault } from "../../excel/faults.ts";
import { Heading, Hint, Row, Screen, Stack } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { explain } from "../explain.ts";
import { useMaster } from "../master/context.ts";
import { patched, withEntry } from "../recipe/edits.ts";
import { ProblemContext, type Problem } from "../recipe/problems.tsx";
import { RecipeEditor } from "../recipe/RecipeEditor.tsx";
import { findUnfinished } from "../recipe/unfinished.ts";
import type { Workspace } from "../recipe/useWorkspace.ts";
import { text } from "../text.ts";
import { CopyList } from "./CopyList.tsx";
import { CullInPlace } from "./CullInPlace.tsx";
import { usePreview } from "./usePreview.ts";
import { awaitsConsent, WarningList, type Consent } from "./WarningList.tsx";

interface SetupProps {
  readonly workspace: Workspace;
  readonly consent: Consent;
  /** Why the last run failed, if it did. */
  readonly failure: unknown;
  readonly onCreate: () => void;
}

/** The recipe, over a live preview of what it gives. */
export function Setup({ workspace, consent, failure, onCreate }: SetupProps): ReactNode {
  const master = useMaster();
  const { recipe, index, setRecipe, showSheet } = workspace;
  const entry = recipe.sheets[index]!;
  const unfinished = findUnfinished(recipe);
  const { value: preview, error, pending } = usePreview(unfinished ? null : recipe);

  const [shown, setShown] = useState(false);
  const field = error instanceof CopyCullError ? error.field : undefined;
  const problem: Problem | undefined = error ? { message: explain(error), field, setShown } : undefined;
  const sheetToMend =
    unfinished?.sheet ?? (field?.[0] === "sheets" ? recipe.sheets[Number(field[1])]?.name : undefined);

  // A tick shows at once, before the engine has answered for it.
  const keys = recipe.keys && new Set<unknown>(pending ? recipe.keys : preview?.keys);
  const ticked = new Set(preview?.copies.filter(({ key }) => keys?.has(key) ?? true));
  const waiting = preview !== undefined && awaitsConsent(preview.findings, consent);
  const region = useRef<HTMLDivElement>(null);
  const cullsInPlace =
    master.live && entry.splitBy === undefined && (entry.keep ?? entry.formulas) !== undefined;

  const footer = (
    <>
      {/* A fault of the recipe is in the preview already. */}
      {failure !== undefined && explain(failure) !== problem?.message && (
        <Notice intent="error">
          {explain(failure)}
          {(failure instanceof ExcelFault || !master.live) && (
            <Link onClick={master.chooseAnother}>{text.master.choose}</Link>
          )}
        </Notice>
      )}
      {preview?.tallies.map((tally) => (
        <Hint key={tally.sheet} role="status">
          {preview.tallies.length > 1 && `${tally.sheet}, `}
          {text.preview.tally(tally.total, tally.inCopies, tally.protected, tally.leftOut)}
        </Hint>
      ))}
      {waiting ? (
        <Button icon={<Warning20Regular />} onClick={() => region.current?.querySelector("input")?.focus()}>
          {text.warnings.waiting}
        </Button>
      ) : (
        <Button appearance="primary" disabledFocusable={ticked.size === 0} onClick={onCreate}>
          {text.preview.create(ticked.size)}
        </Button>
      )}
      {cullsInPlace && (
        <CullInPlace
          key={entry.name}
          entry={entry}
          disabled={!preview}
          onCulled={(patch) => setRecipe(withEntry(recipe, index, patch))}
        />
      )}
    </>
  );

  return (
    <Screen footer={footer}>
      <ProblemContext value={problem}>
        <RecipeEditor workspace={workspace} />
      </ProblemContext>
      <Stack ref={region} role="region" aria-label={text.preview.title} aria-busy={pending}>
        <Row>
          <Heading>{text.preview.title}</Heading>
          {pending && <Spinner size="extra-tiny" delay={300} aria-label={text.preview.pending} />}
        </Row>
        {unfinished && <Hint>{text.unfinished[unfinished.what]}</Hint>}
        {problem &&
          (shown ? <Hint>{text.unfinished.marked}</Hint> : <Notice intent="error">{problem.message}</Notice>)}
        {sheetToMend !== undefined && sheetToMend !== entry.name && (
          <Link onClick={() => showSheet(sheetToMend)}>{text.unfinished.sheet(sheetToMend)}</Link>
        )}
        {preview && (
          <>
            <WarningList warnings={preview.findings} consent={consent} />
            <CopyList
              recipe={recipe}
              sheet={entry.name}
              copies={preview.copies}
              ticked={ticked}
              onTick={(keys) => setRecipe(patched(recipe, { keys }))}
            />
          </>
        )}
      </Stack>
    </Screen>
  );
}

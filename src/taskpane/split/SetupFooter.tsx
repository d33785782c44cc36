import { Button, Link, Spinner, Text } from "@fluentui/react-components";
import { Warning20Regular } from "@fluentui/react-icons";
import { type ReactNode, useState } from "react";
import type { RowCount } from "../../engine/index.ts";
import { ExcelFault } from "../../excel/faults.ts";
import { engine } from "../../worker/client.ts";
import type { Preview } from "../../worker/preview.ts";
import { Confirm } from "../controls/Confirm.tsx";
import { Fill, Hint, Row } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { explain } from "../explain.ts";
import { useMaster } from "../master/context.ts";
import { useSheet } from "../recipe/sheetContext.ts";
import { text } from "../text.ts";
import { CullInPlace } from "./CullInPlace.tsx";

const words = text.preview;

/** More copies than this are more likely a wrong column than a wish. */
const MANY_COPIES = 100;

interface SetupFooterProps {
  readonly preview: Preview | undefined;
  readonly pending: boolean;
  /** How many copies are ticked. */
  readonly count: number;
  /** Why the last run failed, if it did. */
  readonly failure: unknown;
  /** Given while a warning holds the copies back. */
  readonly onReview: (() => void) | undefined;
  readonly onCreate: (options?: { asLastRead: boolean }) => void;
}

/** One line that accounts for every row, over the way on. */
export function SetupFooter({
  preview,
  pending,
  count,
  failure,
  onReview,
  onCreate,
}: SetupFooterProps): ReactNode {
  const master = useMaster();
  const { intent, entry } = useSheet();
  const [many, setMany] = useState<number>();
  const cullsInPlace =
    master.live &&
    (entry.splitBy ?? entry.follows) === undefined &&
    (entry.keep ?? entry.formulas) !== undefined;

  async function create(): Promise<void> {
    // The count on the button may be a moment behind. A fault of the recipe is for the run to report.
    const { ticked = [] } = (await engine.preview(intent).catch(() => undefined)) ?? {};
    if (ticked.length > MANY_COPIES) setMany(ticked.length);
    else onCreate();
  }

  return (
    <>
      {failure !== undefined && (
        <Notice intent="error">
          {explain(failure)}
          {failure instanceof ExcelFault && failure.kind === "readRefused" && !onReview && (
            <Link onClick={() => onCreate({ asLastRead: true })}>{text.master.useLastRead}</Link>
          )}
          {(failure instanceof ExcelFault || !master.live) && (
            <Link onClick={master.chooseAnother}>{text.master.choose}</Link>
          )}
        </Notice>
      )}
      <Notice intent="warning">{master.lostMacros && text.master.lostMacros}</Notice>
      {preview && (
        <Row>
          <Fill>
            <Hint role="status">{account(preview)}</Hint>
          </Fill>
          {pending && <Spinner size="extra-tiny" delay={300} aria-label={words.pending} />}
        </Row>
      )}
      {onReview ? (
        <Button icon={<Warning20Regular />} onClick={onReview}>
          {text.warnings.waiting}
        </Button>
      ) : (
        <Button appearance="primary" disabledFocusable={count === 0} onClick={create}>
          {words.create(count)}
        </Button>
      )}
      <CullInPlace isOffered={cullsInPlace} disabled={!preview} />
      {many !== undefined && (
        <Confirm
          title={words.manyTitle(many)}
          action={words.createMany}
          onConfirm={onCreate}
          onClose={() => setMany(undefined)}
        >
          <Text>{words.many}</Text>
        </Confirm>
      )}
    </>
  );
}

function account({ counts }: Preview): string {
  const sum = (field: Exclude<keyof RowCount, "sheet">): number =>
    counts.reduce((total, count) => total + count[field], 0);
  return words.tally(
    {
      total: sum("total"),
      inCopies: sum("inCopies"),
      inEveryCopy: sum("inEveryCopy"),
      leftOut: sum("leftOut"),
    },
    counts.length,
  );
}

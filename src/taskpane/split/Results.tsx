import { Button, Link, makeStyles, tokens } from "@fluentui/react-components";
import {
  ArrowDownload16Regular,
  ArrowDownload20Regular,
  Checkmark16Filled,
  DocumentTable16Regular,
  Mail16Regular,
} from "@fluentui/react-icons";
import { type ReactNode, useState } from "react";
import { CopyCullError, type Recipe } from "../../engine/index.ts";
import { openAsNewWorkbook } from "../../excel/file.ts";
import { openInBrowser } from "../../excel/host.ts";
import { engine } from "../../worker/client.ts";
import type { FinishedCopies, FinishedCopy } from "../../worker/copies.ts";
import { rememberRound } from "../collect/heldRounds.ts";
import { SmallButton } from "../controls/buttons.tsx";
import { Clipped, Fill, Heading, Hint, Row, Screen } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useSearch } from "../controls/useSearch.tsx";
import { download } from "../download.ts";
import { explain } from "../explain.ts";
import { browserPage } from "../launch.ts";
import { useMaster } from "../master/context.ts";
import { SenderListButton } from "../send/SenderListButton.tsx";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { isLeak } from "./consent.ts";
import { copyName } from "./CopyList.tsx";
import { Notes, Remarks } from "./FindingList.tsx";

const words = text.run;
const ROWS = 8;

const useStyles = makeStyles({
  detail: { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground3 },
  icon: {
    flexShrink: 0,
    marginInline: `${tokens.spacingHorizontalS} ${tokens.spacingHorizontalXS}`,
    color: tokens.colorBrandForeground1,
  },
});

export interface FinishedRun extends FinishedCopies {
  readonly recipe: Recipe;
}

interface ResultsProps {
  readonly run: FinishedRun;
  readonly onBack: () => void;
}

/** The finished copies, to open in Excel one by one or to download. It never says "saved": no host tells. */
export function Results({ run, onBack }: ResultsProps): ReactNode {
  const { recipe, copies, drafts, list, round, findings } = run;
  const styles = useStyles();
  const { host, name } = useMaster();
  const action = useAction();
  const [news, setNews] = useState<string>();
  const [handedOver, setHandedOver] = useState<ReadonlySet<FinishedCopy>>(new Set());
  const isEncrypted = copies.some(({ password }) => password !== undefined);
  const [hasList, setHasList] = useState(false);
  // Without the list, nobody could open what was handed over.
  const awaitsList = isEncrypted && !hasList;
  const files = [...copies, ...drafts];
  // Excel.createWorkbook takes no password.
  const canOpen = host.canOpen && !isEncrypted;
  const { found, query, box } = useSearch(text.preview.search, copies, copyName, ROWS);
  const pivots = findings.filter(({ code }) => code === "pivot-refresh");
  const others = findings.filter((finding) => !isLeak(finding) && !pivots.includes(finding));

  function handOver(these: readonly FinishedCopy[], work: () => Promise<string>): void {
    setNews(undefined);
    action.start(async () => {
      setNews(await work());
      if (round && these.length > 0) rememberRound({ master: name, round, copies });
      setHandedOver((before) => new Set([...before, ...these]));
    });
  }

  async function open({ file, fileName, hasEmptyPivot }: FinishedCopy): Promise<string> {
    try {
      await openAsNewWorkbook(file);
    } catch (error) {
      throw new CopyCullError(
        `${explain(error)} ${host.canDownload ? words.downloadInstead : words.browserInstead}`,
      );
    }
    const more = [host.app === "mac" && words.openedBehind, hasEmptyPivot && words.refreshPivot];
    return [words.opened(fileName), ...more].filter(Boolean).join(" ");
  }

  async function offer(file: Blob | Promise<Blob>, fileName: string): Promise<string> {
    download(await file, fileName);
    return words.downloaded(fileName);
  }

  function draftButton(copy: FinishedCopy, tabIndex: number): ReactNode {
    const draft = drafts.find(({ attachments }) => attachments.includes(copy.fileName));
    if (!draft) return null;
    const attached = copies.filter(({ fileName }) => draft.attachments.includes(fileName));
    return (
      <SmallButton
        label={text.send.results.downloadDraft(copy.fileName)}
        icon={<Mail16Regular />}
        tabIndex={tabIndex}
        disabled={awaitsList}
        onClick={() => handOver(attached, () => offer(draft.file, draft.fileName))}
      />
    );
  }

  const footer = (
    <>
      <Notice intent="error">{action.problem}</Notice>
      <Notice intent="success">{news}</Notice>
      {action.busy && <Hint role="status">{words.working}</Hint>}
      {host.canDownload && list && (
        <SenderListButton
          hasPasswords={isEncrypted}
          isAwaited={awaitsList}
          onDownload={(fileName) => handOver([], () => offer(list, fileName).finally(() => setHasList(true)))}
        />
      )}
      {host.canDownload && files.length > 1 && (
        <Button
          appearance="primary"
          icon={<ArrowDownload20Regular />}
          disabledFocusable={awaitsList}
          onClick={() =>
            handOver(copies, () => offer(engine.zip(round ? [...files, round] : files), words.zipName(name)))
          }
        >
          {words.downloadAll}
        </Button>
      )}
      {host.canDownload && files.length > 1 && <Hint>{words.keepZip}</Hint>}
      {/* On the web, a browser may silently refuse a download from within Excel's page. */}
      {(!host.canDownload || host.app === "web") && (
        <Hint>
          {host.canDownload ? text.noDownloadYet : words.noDownloads}{" "}
          <Link inline style={{ font: "inherit" }} onClick={() => openInBrowser(browserPage(recipe))}>
            {words.inBrowser}
          </Link>
          .
        </Hint>
      )}
      <Button onClick={onBack}>{text.back}</Button>
    </>
  );

  return (
    <Screen footer={footer}>
      <Heading takeFocus>
        {drafts.length > 0
          ? text.send.results.ready(copies.length, drafts.length)
          : words.ready(copies.length)}
      </Heading>
      <Remarks title={words.emptyPivot} findings={pivots} />
      {box}
      <LongList key={query} label={words.list} items={found} rows={ROWS} rowHeight={60}>
        {(copy, tabIndex) => (
          <>
            {handedOver.has(copy) ? (
              <Checkmark16Filled className={styles.icon} aria-label={words.handedOver} />
            ) : (
              <DocumentTable16Regular className={styles.icon} />
            )}
            <Fill>
              <Row>
                <Clipped>{copyName(copy)}</Clipped>
                <Hint>{text.rows(copy.rows)}</Hint>
              </Row>
              <Row className={styles.detail}>
                {copy.hasEmptyPivot ? (
                  <Clipped>{words.pivotEmpty}</Clipped>
                ) : (
                  <Clipped keepEnd>{copy.key === null ? "" : copy.fileName}</Clipped>
                )}
                {canOpen && (
                  <Button
                    size="small"
                    appearance={host.canDownload && files.length > 1 ? "secondary" : "primary"}
                    aria-label={words.openOne(copy.fileName)}
                    tabIndex={tabIndex}
                    disabledFocusable={awaitsList || action.busy}
                    onClick={() => handOver([copy], () => open(copy))}
                  >
                    {words.open}
                  </Button>
                )}
                {host.canDownload && draftButton(copy, tabIndex)}
                {host.canDownload && (
                  <SmallButton
                    label={words.downloadOne(copy.fileName)}
                    icon={<ArrowDownload16Regular />}
                    tabIndex={tabIndex}
                    disabled={awaitsList}
                    onClick={() => handOver([copy], () => offer(copy.file, copy.fileName))}
                  >
                    {!canOpen && words.download}
                  </SmallButton>
                )}
              </Row>
            </Fill>
          </>
        )}
      </LongList>
      <Remarks findings={others.filter(({ isNote }) => !isNote)} />
      <Notes findings={others.filter(({ isNote }) => isNote)} />
    </Screen>
  );
}

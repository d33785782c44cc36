import { Button, Link, makeStyles, tokens } from "@fluentui/react-components";
import {
  ArrowDownload16Regular,
  ArrowDownload20Regular,
  Checkmark16Filled,
  DocumentTable16Regular,
} from "@fluentui/react-icons";
import { type ReactNode, useState } from "react";
import { CopyCullError, type Recipe } from "../../engine/index.ts";
import { openAsNewWorkbook } from "../../excel/file.ts";
import { openInBrowser } from "../../excel/host.ts";
import { engine } from "../../worker/client.ts";
import type { FinishedCopies, FinishedCopy } from "../../worker/copies.ts";
import { SmallButton } from "../controls/buttons.tsx";
import { Clipped, Fill, Heading, Hint, Row, Screen } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { Notice } from "../controls/Notice.tsx";
import { download } from "../download.ts";
import { explain } from "../explain.ts";
import { browserPage } from "../launch.ts";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { awaitsConsent, Remarks, WarningList, type Consent } from "./WarningList.tsx";

const words = text.run;

const useStyles = makeStyles({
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
  readonly consent: Consent;
  readonly onBack: () => void;
}

/** The finished copies, to open in Excel one by one or to download. It never says "saved": no host tells. */
export function Results({
  run: { recipe, copies, findings: warnings },
  consent,
  onBack,
}: ResultsProps): ReactNode {
  const styles = useStyles();
  const { host, name } = useMaster();
  const action = useAction();
  const [news, setNews] = useState<string>();
  const [handedOver, setHandedOver] = useState<ReadonlySet<FinishedCopy>>(new Set());
  // The fresh read can bring a warning that the preview did not have.
  const [unwarned] = useState(() => awaitsConsent(warnings, consent));
  const locked = awaitsConsent(warnings, consent);

  function handOver(these: readonly FinishedCopy[], work: () => Promise<string>): void {
    setNews(undefined);
    action.start(async () => {
      setNews(await work());
      setHandedOver((before) => new Set([...before, ...these]));
    });
  }

  async function open({ file, fileName }: FinishedCopy): Promise<string> {
    try {
      await openAsNewWorkbook(file);
    } catch (error) {
      throw new CopyCullError(
        `${explain(error)} ${host.canDownload ? words.downloadInstead : words.browserInstead}`,
      );
    }
    return host.app === "mac" ? `${words.opened(fileName)} ${words.openedBehind}` : words.opened(fileName);
  }

  async function offer(file: Blob | Promise<Blob>, fileName: string): Promise<string> {
    download(await file, fileName);
    return words.downloaded(fileName);
  }

  const footer = (
    <>
      <Notice intent="error">{action.problem}</Notice>
      <Notice intent="success">{news}</Notice>
      {action.busy && <Hint role="status">{words.working}</Hint>}
      {host.canDownload && copies.length > 1 && (
        <Button
          appearance="primary"
          icon={<ArrowDownload20Regular />}
          disabledFocusable={locked}
          onClick={() => handOver(copies, () => offer(engine.zip(copies), words.zipName(name)))}
        >
          {words.downloadAll}
        </Button>
      )}
      {!host.canDownload && (
        <Hint>
          {words.noDownloads}{" "}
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
      <Heading takeFocus>{words.ready(copies.length)}</Heading>
      {unwarned && <WarningList warnings={warnings} consent={consent} />}
      <LongList label={words.list} items={copies} rows={8} rowHeight={60}>
        {(copy, tabIndex) => (
          <>
            {handedOver.has(copy) ? (
              <Checkmark16Filled className={styles.icon} aria-label={words.handedOver} />
            ) : (
              <DocumentTable16Regular className={styles.icon} />
            )}
            <Fill>
              <Clipped keepEnd>{copy.fileName}</Clipped>
              <Row>
                <Fill>
                  <Hint>{text.rows(copy.rows)}</Hint>
                </Fill>
                {host.canOpen && (
                  <Button
                    size="small"
                    appearance={host.canDownload && copies.length > 1 ? "secondary" : "primary"}
                    aria-label={words.openOne(copy.fileName)}
                    tabIndex={tabIndex}
                    disabledFocusable={locked || action.busy}
                    onClick={() => handOver([copy], () => open(copy))}
                  >
                    {words.open}
                  </Button>
                )}
                {host.canDownload && (
                  <SmallButton
                    label={words.downloadOne(copy.fileName)}
                    icon={<ArrowDownload16Regular />}
                    tabIndex={tabIndex}
                    disabled={locked}
                    onClick={() => handOver([copy], () => offer(copy.file, copy.fileName))}
                  >
                    {!host.canOpen && words.download}
                  </SmallButton>
                )}
              </Row>
            </Fill>
          </>
        )}
      </LongList>
      {!unwarned && <Remarks warnings={warnings.filter(({ code }) => code !== "residue")} />}
    </Screen>
  );
}

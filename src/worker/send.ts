// Recipients and drafts, as the pane shows them and hands them over.
import {
  blocksOf,
  entryFor,
  findRecipients,
  foldName,
  inspectSheet,
  listDrafts,
  mainList,
  type ColumnSummary,
  type Job,
  type Mail,
  type MailDraft,
  type Recipients,
  type Workbook,
} from "../engine/index.ts";
import { rowCount } from "./copies.ts";
import type { Intent, Jobs } from "./jobs.ts";

export interface Delivery {
  readonly fileName: string;
  readonly rows: number;
  readonly to: readonly string[];
  readonly cc: readonly string[];
}

export interface SendingPreview {
  /** One for each copy. */
  readonly deliveries: readonly Delivery[];
  /** The first draft. */
  readonly sample: (Mail & Omit<MailDraft, "bytes">) | undefined;
  /** What is said of addresses whose domain differs from the rest. */
  readonly otherDomains: string | undefined;
  /** The recipients' sheet, if it is in no copy for being that. */
  readonly leftOut: string | undefined;
}

export function previewSending(job: Job): SendingPreview | undefined {
  const { recipients, mails: [mail] = [] } = job.sending;
  if (!recipients) return undefined;
  const findings = job.findings.list();
  const withheld = findings.find(({ kind }) => kind === "recipientsLeftOut" || kind === "recipientsAreRead");
  return {
    deliveries: job.copies.map((copy, i) => {
      const [to, cc] = [recipients[i]!.to, recipients[i]!.cc].map((list) =>
        list.map(({ address }) => address),
      );
      return { fileName: copy.fileName, rows: rowCount(copy), to: to!, cc: cc! };
    }),
    sample: mail && { ...listDrafts(job)[0]!, subject: mail.subject, body: mail.body },
    otherDomains: findings.find(({ kind }) => kind === "otherDomain")?.message,
    leftOut: (withheld?.places[0] as { list: string } | undefined)?.list,
  };
}

export async function suggestRecipients(jobs: Jobs, intent: Intent): Promise<Recipients | undefined> {
  const { copies } = await jobs.planAll((await jobs.fix(intent)).recipe);
  return findRecipients(
    jobs.workbook,
    copies.flatMap(({ key }) => key ?? []),
  );
}

/** Those of the sheet's list that has the chosen columns, or else of its main one. */
export function recipientColumns(
  workbook: Workbook,
  { sheet, key, to }: Recipients,
): readonly ColumnSummary[] {
  const lists = blocksOf(workbook.worksheet(sheet)).map(
    (block) => inspectSheet(workbook, entryFor(block).entry).columns,
  );
  const hasChosen = (columns: readonly ColumnSummary[]): boolean =>
    [key, to].every((chosen) => columns.some(({ column }) => foldName(column) === foldName(chosen)));
  return lists.find(hasChosen) ?? inspectSheet(workbook, mainList(workbook, { sheet })).columns;
}

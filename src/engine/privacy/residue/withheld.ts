// What each copy should not show of the sheets that all copies have, and the findings that say so.
import { formatAddress } from "../../common/address.ts";
import { inField } from "../../common/errors.ts";
import { once } from "../../common/once.ts";
import type { Sheet } from "../../master/sheet.ts";
import type { CopyPlan, Redaction } from "../../plan/copyPlan.ts";
import type { Review } from "../../copy/feature.ts";
import { keptReads, servesMacros } from "../hidden/sheets.ts";
import { Audience, type Copies } from "./audience.ts";
import type { Repeat } from "./claims.ts";
import { staleExports } from "./googleResults.ts";
import { describe } from "./passages.ts";
import { searchSheets } from "./search.ts";

/** A sheet with so many repeats, in such a share of its rows, would be mostly gaps once they are emptied. */
const [MANY_REPEATS, MOST_ROWS] = [50, 0.8];

interface Leak extends Repeat {
  /** The copies that may keep it. */
  readonly readers: Copies;
}

interface SheetLeaks {
  readonly sheet: Sheet;
  readonly leaks: readonly Leak[];
  readonly rowCount: number;
  /** The copies of the key that the sheet is named after. */
  readonly owners?: Copies;
}

const leaksOf = once((job: Review): SheetLeaks[] => {
  const audience = new Audience(job);
  const searched = searchSheets(job);
  const owned = searched.map(({ ownerHits }) =>
    ownerHits.length > 0 ? audience.meeting([ownerHits]) : audience.all,
  );
  const hasCommonSheet = searched.some(
    ({ sheet }, i) => !sheet.hidden && owned[i]!.size === audience.all.size,
  );
  return searched.map(({ sheet, repeats, rowCount }, i) => {
    const owners = hasCommonSheet && owned[i]!.size < audience.all.size ? owned[i] : undefined;
    const leaks = repeats.flatMap((repeat) => {
      const { at } = repeat.passage;
      const readers = audience.meeting(repeat.claims);
      const holders =
        owners && job.recipe.keySheets ? owners : at ? audience.ofCell(sheet, at) : audience.all;
      return holders.size > readers.size || [...holders].some((copy) => !readers.has(copy))
        ? { ...repeat, readers }
        : [];
    });
    return { sheet, leaks, rowCount, owners };
  });
});

function redactedSheets({ workbook, recipe }: Review): Set<Sheet> {
  return new Set(recipe.redact?.map((name, i) => inField(["redact", i], () => workbook.sheet(name))));
}

/** Returns the sheets that need no word about mere coincidences. */
export function reviewLeaks(job: Review): Set<Sheet> {
  const { workbook, recipe, findings, unsplit, deleted } = job;
  const redacted = redactedSheets(job);
  const said = new Set([...unsplit, ...redacted]);
  const isRead = (sheet: Sheet): boolean =>
    workbook.sheets.some(
      (other) =>
        other !== sheet && !deleted.has(other) && keptReads(other, job).some((read) => read.sheet === sheet),
    );

  for (const { sheet, leaks, rowCount, owners } of leaksOf(job)) {
    const place = { sheet: sheet.name };
    if (owners) said.add(sheet);
    if (unsplit.has(sheet)) continue;
    if (owners && !recipe.keySheets) {
      findings.add("keySheet", {
        ...place,
        isRead: isRead(sheet) && (recipe.lostReferences ?? "value") === "value",
      });
    } else if (leaks.length > 0 && !redacted.has(sheet)) {
      const { passage, cells } = leaks[0]!;
      const text =
        passage.text ??
        cells
          .slice(0, 3)
          .map(({ row, column }) => sheet.text(row, column))
          .join(", ");
      const rows = new Set(leaks.flatMap((leak) => leak.cells.map(({ row }) => row))).size;
      const isListed = job.lists.some((list) => list.sheet === sheet && list.common.removes());
      const isWhole =
        rows >= MANY_REPEATS &&
        rows >= rowCount * MOST_ROWS &&
        !isListed &&
        !isRead(sheet) &&
        !servesMacros(sheet, job);
      findings.add(isWhole ? "repeatedSheet" : "repeatedData", {
        ...place,
        where: describe(passage),
        text,
        isListed,
      });
      said.add(sheet);
    }
  }
  for (const sheet of workbook.sheets.filter((each) => !deleted.has(each) && !redacted.has(each))) {
    const [first] = staleExports(sheet, job);
    if (first)
      findings.add("googleResults", { sheet: sheet.name, address: formatAddress(first.row, first.column) });
  }
  return said;
}

/** Carries out a recipe's `redact` and `keySheets` in the plan of one of the job's copies. */
export function withholding(job: Review): (plan: CopyPlan, copy: number) => CopyPlan {
  const redacted = [...redactedSheets(job)].filter((sheet) => !job.deleted.has(sheet));
  if (!job.removesData || (redacted.length === 0 && !job.recipe.keySheets)) return (plan) => plan;
  const exports = once((sheet: Sheet) => staleExports(sheet, job));

  return ({ sheets, options }, copy) => {
    const own = (sheet: Sheet): SheetLeaks | undefined => leaksOf(job).find((each) => each.sheet === sheet);
    const redactions = redacted.map((sheet): [Sheet, Redaction] => {
      const leaks = own(sheet)?.leaks.filter(({ readers }) => !readers.has(copy)) ?? [];
      const passages = leaks.map(({ passage }) => passage);
      const cells = [...leaks.flatMap((leak) => leak.cells), ...exports(sheet)];
      const notes = [...cells, ...passages.flatMap(({ kind, at }) => (kind === "note" ? at! : []))];
      const paragraphs = passages.flatMap(({ kind, text }) => (kind === "paragraph" ? text! : []));
      return [
        sheet,
        { cells, notes: new Set(notes.map(({ row, column }) => formatAddress(row, column))), paragraphs },
      ];
    });
    return {
      sheets: sheets.filter(
        ({ master }) => !job.recipe.keySheets || (own(master)?.owners?.has(copy) ?? true),
      ),
      options: { ...options, redactions: new Map(redactions) },
    };
  };
}

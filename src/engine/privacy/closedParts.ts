// Parts of a workbook that hold data of their own, and that cannot be cut.
import { keptConnections } from "./connections.ts";
import type { Review } from "../copy/feature.ts";
import { hasModel, isQuery, leftOutConnections, losesModel } from "../features/connections.ts";
import { customPartsOf, valuesIn } from "./leaveOut/customXml.ts";
import { hasEmbeddedFile } from "./leaveOut/embeddedFiles.ts";
import { foldText } from "../common/text.ts";
import type { Sheet } from "../master/workbook.ts";
import { isWithin } from "./copies.ts";
import { textsOn } from "./reach.ts";
import type { Readers } from "./readers.ts";

export function reviewClosedParts(job: Review, readers: Readers): void {
  const { workbook, deleted, findings } = job;
  const { leaveOut = [] } = job.recipe;
  if (hasModel(workbook) && !losesModel(workbook, leaveOut)) findings.add("dataModel", {});
  if (!leaveOut.includes("queries")) reviewQueries(job);
  for (const sheet of leaveOut.includes("embeddedFiles") ? [] : workbook.sheets) {
    if (!deleted.has(sheet) && hasEmbeddedFile(sheet)) findings.add("embeddedFile", { sheet: sheet.name });
  }
  for (const custom of leaveOut.includes("customXml") ? [] : customPartsOf(workbook)) {
    const text = valuesIn(custom).find(
      (value) => namesRecord(value, readers) || isOnlyOnDeletedSheets(value, job),
    );
    if (text !== undefined) findings.add("customXml", { part: custom.part, text: text.trim() });
  }
}

function reviewQueries({ workbook, recipe, deleted, findings }: Review): void {
  const gone = leftOutConnections(workbook, recipe.leaveOut);
  const live = keptConnections(workbook, deleted).filter(
    (connection) =>
      isQuery(connection) && !connection.flag("deleted") && !gone.has(connection.get("id") ?? ""),
  );
  for (const connection of live)
    findings.add("connection", { name: connection.get("name") ?? connection.get("id") ?? "" });
  if (live.length === 0 && customPartsOf(workbook).some(({ holds }) => holds === "queries"))
    findings.add("powerQuery", {});
}

function namesRecord(text: string, { survey, holders }: Readers): boolean {
  const { mentions, claim } = survey.labels.readingOf(text);
  return [...mentions, ...(claim ? [claim] : [])].some(({ readers }) => !isWithin(holders.everyone, readers));
}

function isOnlyOnDeletedSheets(value: string, { workbook, deleted }: Review): boolean {
  const text = foldText(value);
  const isOn = (sheet: Sheet): boolean => textsOn(sheet).has(text);
  const isSeen = (sheet: Sheet): boolean => !deleted.has(sheet) && !sheet.hidden;
  return /\p{L}.{2}/u.test(text) && [...deleted].some(isOn) && !workbook.sheets.filter(isSeen).some(isOn);
}

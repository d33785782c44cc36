// Parts of a workbook that hold data of their own, and that cannot be cut.
import { once } from "../../common/once.ts";
import { unescapeText } from "../../package/escape.ts";
import { keptConnections } from "../connections.ts";
import type { Review } from "../../copy/feature.ts";
import { hasModel, isQuery, leftOutConnections, losesModel } from "../../features/connections.ts";
import { customPartsOf, type CustomPart } from "../leaveOut/customXml.ts";
import { hasEmbeddedFile } from "../leaveOut/embeddedFiles.ts";
import type { RemovedText } from "./removedText.ts";

/** SharePoint's description of its own columns and forms, which is full of everyday words. */
const SHAREPOINT_SCHEMA = /<(\w+:)?(contentTypeSchema|FormTemplates)\b/;
const VALUE = />([^<]+)<|=\s*"([^"]*)"|<!\[CDATA\[(.*?)\]\]>/gs;

export function reviewClosedParts(job: Review, removed: RemovedText): void {
  const { workbook, deleted, findings } = job;
  const { leaveOut = [] } = job.recipe;
  if (hasModel(workbook) && !losesModel(workbook, leaveOut)) findings.add("dataModel", {});
  if (!leaveOut.includes("queries")) reviewQueries(job);
  for (const sheet of leaveOut.includes("embeddedFiles") ? [] : workbook.sheets) {
    if (!deleted.has(sheet) && hasEmbeddedFile(sheet)) findings.add("embeddedFile", { sheet: sheet.name });
  }
  for (const custom of leaveOut.includes("customXml") ? [] : customPartsOf(workbook)) {
    const text =
      custom.holds === "customXml" ? valuesIn(custom).find((value) => removed.has(value)) : undefined;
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

const valuesIn = once(({ text }: CustomPart): string[] => {
  const found = SHAREPOINT_SCHEMA.test(text) ? [] : [...text.matchAll(VALUE)];
  return [...new Set(found.map(([, content, value, data]) => data ?? unescapeText(content ?? value!)))];
});

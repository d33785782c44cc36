// Parts of a workbook that hold data of their own, and that cannot be cut.
import { rowsOf } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { Workbook } from "../../master/workbook.ts";
import { decode } from "../../package/bytes.ts";
import { unescapeText } from "../../package/escape.ts";
import { keptConnections } from "../connections.ts";
import type { Review } from "../feature.ts";
import { pivotsOf, placeOf } from "../pivots/model.ts";
import { strayPartsOf } from "../properties/strayParts.ts";
import type { RemovedText } from "./removedText.ts";

/** SharePoint's description of its own columns and forms, which is full of everyday words. */
const SHAREPOINT_SCHEMA = /<(\w+:)?(contentTypeSchema|FormTemplates)\b/;
const VALUE = />([^<]+)<|=\s*"([^"]*)"|<!\[CDATA\[(.*?)\]\]>/gs;

export function reviewClosedParts(job: Review, removed: RemovedText): void {
  const { workbook, findings } = job;
  const hasModel = workbook.parts.related(workbook.part, "powerPivotData").length > 0;
  if (hasModel) findings.add("dataModel", {});
  reviewQueries(job);
  reviewPivots(job, hasModel);
  reviewEmbeddedFiles(job);
  for (const { part, values } of customParts(workbook)) {
    const text = values.find((value) => removed.has(value));
    if (text !== undefined) findings.add("customXml", { part, text: text.trim() });
  }
}

function reviewQueries({ workbook, deleted, findings }: Review): void {
  const live = keptConnections(workbook, deleted).filter(
    (connection) => !connection.flag("deleted") && !connection.find("connection")?.flag("model"),
  );
  for (const connection of live)
    findings.add("connection", { name: connection.get("name") ?? connection.get("id") ?? "" });
  if (live.length === 0 && customParts(workbook).some(({ isQuery }) => isQuery))
    findings.add("powerQuery", {});
}

function reviewPivots({ workbook, lists, deleted, findings }: Review, hasModel: boolean): void {
  const { caches, tables } = pivotsOf(workbook);
  for (const cache of caches) {
    const users = tables.filter((pivot) => pivot.cache === cache);
    const pivot = users.find(({ sheet }) => !deleted.has(sheet));
    if (users.length > 0 && !pivot) continue;
    const place = pivot ? placeOf(pivot) : {};
    const isOfModel = hasModel && cache.xml.child("cacheHierarchies");
    if (!isOfModel && !cache.sources.some(Boolean)) findings.add("foreignPivot", place);

    const losesHeader = cache.sources.some((source) => {
      const list = lists.find(({ sheet }) => sheet === source?.sheet);
      if (!list || !source?.headerRow || list.common.has(source.headerRow)) return false;
      return list.shares !== undefined || list.common.countKept(rowsOf(source.area)) > 0;
    });
    if (losesHeader) findings.add("pivotHeaderRemoved", place);
  }
}

function reviewEmbeddedFiles({ workbook: { sheets, parts }, deleted, findings }: Review): void {
  for (const sheet of sheets) {
    if (!sheet.part || deleted.has(sheet)) continue;
    const owners = [...parts.reachableFrom(sheet.part)];
    if (owners.some((part) => parts.related(part, "oleObject", "package").length > 0))
      findings.add("embeddedFile", { sheet: sheet.name });
  }
}

/** Read without a parser, since these parts are other programs' and need not be well-formed. */
const customParts = once((workbook: Workbook) => {
  const { parts } = workbook;
  const foreign = strayPartsOf(workbook).foreign.filter((part) => /\.xml$/i.test(part));
  return [...parts.related(workbook.part, "customXml"), ...foreign].map((part) => {
    const text = decode(parts.bytes(part));
    const found = SHAREPOINT_SCHEMA.test(text) ? [] : [...text.matchAll(VALUE)];
    const values = new Set(found.map(([, content, value, data]) => data ?? unescapeText(content ?? value!)));
    return { part, isQuery: text.includes("<DataMashup"), values: [...values] };
  });
});

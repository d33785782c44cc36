// Parts of a workbook that hold data of their own, and that cannot be cut.
import { rowsOf } from "../../address.ts";
import { decode } from "../../package/bytes.ts";
import { unescapeText } from "../../package/escape.ts";
import { listed, quoted } from "../../wording.ts";
import type { Workbook } from "../../workbook.ts";
import { keptConnections } from "../connections.ts";
import type { Review } from "../feature.ts";
import { once } from "../../once.ts";
import { describePivot, pivotsOf } from "../pivots/model.ts";
import { strayPartsOf } from "../properties/strayParts.ts";
import type { RemovedText } from "./removedText.ts";

/** SharePoint's description of its own columns and forms, which is full of everyday words. */
const SHAREPOINT_SCHEMA = /<(\w+:)?(contentTypeSchema|FormTemplates)\b/;
const VALUE = />([^<]+)<|=\s*"([^"]*)"|<!\[CDATA\[(.*?)\]\]>/gs;

export function reviewClosedParts(job: Review, removed: RemovedText): void {
  const messages = [
    ...dataModel(job),
    ...queries(job),
    ...foreignPivots(job),
    ...embeddedFiles(job),
    ...customXml(job, removed),
  ];
  for (const message of messages) job.warnings.add("residue", message);
}

function* dataModel({ workbook: { parts, part } }: Review): Generator<string> {
  if (parts.related(part, "powerPivotData").length === 0) return;
  yield "The workbook's data model keeps its own copy of all its rows, and pivot tables built on it go on showing them. Delete the model from the master if copies must not hold them.";
}

function* queries({ workbook, deleted }: Review): Generator<string> {
  const names = keptConnections(workbook, deleted)
    .filter((connection) => !connection.flag("deleted") && !connection.find("connection")?.flag("model"))
    .map((connection) => quoted(connection.get("name") ?? connection.get("id") ?? ""));
  if (names.length > 0) {
    const [subject, them] = names.length > 1 ? ["connections", "them"] : ["connection", "it"];
    yield `Refreshing the ${subject} ${listed(names.slice(0, 5), names.length)} may bring removed rows into a copy. Delete ${them} from the master under Data > Queries & Connections.`;
  } else if (customParts(workbook).some(({ isQuery }) => isQuery)) {
    yield "The workbook keeps Power Query's queries, which may hold or fetch removed rows. Delete them from the master under Data > Queries & Connections.";
  }
}

function* foreignPivots({ workbook, cuts, deleted }: Review): Generator<string> {
  const { caches, tables } = pivotsOf(workbook);
  const hasModel = workbook.parts.related(workbook.part, "powerPivotData").length > 0;
  for (const cache of caches) {
    const users = tables.filter((pivot) => pivot.cache === cache);
    const pivot = users.find(({ sheet }) => !deleted.has(sheet));
    if (users.length > 0 && !pivot) continue;
    const subject = pivot ? describePivot(pivot) : "A pivot cache that no pivot table uses";
    const isOfModel = hasModel && cache.xml.child("cacheHierarchies");
    if (!isOfModel && !cache.sources.some(Boolean))
      yield `${subject} keeps data from outside the workbook, or from cells that are no longer there, which cannot be cut. Delete it from the master, or leave its sheet out.`;

    const losesHeader = cache.sources.some((source) => {
      const cut = cuts.find(({ sheet }) => sheet === source?.sheet);
      if (!cut || !source?.headerRow || cut.common.has(source.headerRow)) return false;
      return cut.shares !== undefined || cut.common.countKept(rowsOf(source.area)) > 0;
    });
    if (losesHeader)
      yield `${subject} names its fields after a row that is removed, and keeps those names. Protect the header row of its source.`;
  }
}

function* embeddedFiles({ workbook: { sheets, parts }, deleted }: Review): Generator<string> {
  for (const sheet of sheets) {
    if (!sheet.part || deleted.has(sheet)) continue;
    if (
      [...parts.reachableFrom(sheet.part)].some(
        (part) => parts.related(part, "oleObject", "package").length > 0,
      )
    )
      yield `Sheet ${quoted(sheet.name)} has an embedded file, which goes into copies as it is. Check that it holds nothing of the removed rows.`;
  }
}

function* customXml({ workbook }: Review, removed: RemovedText): Generator<string> {
  for (const { part, values } of customParts(workbook)) {
    const text = values.find((value) => removed.has(value));
    if (text !== undefined)
      yield `Another program keeps removed text, such as ${quoted(text.trim())}, in the workbook's part ${part}. Remove custom XML data from the master under File > Info > Inspect Document.`;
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

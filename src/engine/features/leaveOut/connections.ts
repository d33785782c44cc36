// The data model, queries and connections, which refer to each other.
import { once } from "../../common/once.ts";
import type { Draft } from "../../draft/draft.ts";
import type { SheetDraft } from "../../draft/sheetDraft.ts";
import type { Workbook } from "../../master/workbook.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import type { Extra } from "../../recipe/types.ts";
import { customPartsOf } from "./customXml.ts";
import { removeNames } from "./unsupported.ts";

/** Connections of this type and above fill the data model. */
const FIRST_MODEL_SOURCE = 100;
const WORKSHEET_SOURCE = 102;

export const connectionsOf = once(({ parts, part }: Workbook): XmlElement[] =>
  parts.related(part, "connections").flatMap((list) => parts.xml(list).children("connection")),
);

export function hasModel({ parts, part }: Workbook): boolean {
  return parts.related(part, "powerPivotData").length > 0;
}

/** Whether a connection brings in data from elsewhere, and does not just lead from a sheet to the model or back. */
export function isQuery(connection: XmlElement): boolean {
  return !readsModel(connection) && connection.number("type") !== WORKSHEET_SOURCE;
}

function readsModel(connection: XmlElement): boolean {
  return connection.find("connection")?.flag("model") ?? false;
}

function fillsModel(connection: XmlElement): boolean {
  return (connection.number("type") ?? 0) >= FIRST_MODEL_SOURCE || !!connection.find("connection")?.get("id");
}

/** A model names the queries that fill it in a part that cannot be edited, so it goes with them. */
export function losesModel(workbook: Workbook, leaveOut: readonly Extra[] = []): boolean {
  const isFilledByQuery = connectionsOf(workbook).some((each) => fillsModel(each) && isQuery(each));
  return leaveOut.includes("dataModel") || (leaveOut.includes("queries") && isFilledByQuery);
}

/** The ids of the connections that a copy lacks because of `leaveOut`. */
export function leftOutConnections(workbook: Workbook, leaveOut: readonly Extra[] = []): Set<string> {
  const [model, queries] = [losesModel(workbook, leaveOut), leaveOut.includes("queries")];
  const goes = (each: XmlElement): boolean =>
    (queries && isQuery(each)) || (model && (readsModel(each) || fillsModel(each)));
  return new Set(connectionsOf(workbook).flatMap((each) => (goes(each) ? (each.get("id") ?? []) : [])));
}

export function removeConnections(draft: Draft): void {
  const { workbook, parts, options } = draft;
  const gone = leftOutConnections(workbook, options.leaveOut);
  if (losesModel(workbook, options.leaveOut)) removeModel(draft);
  if (options.leaveOut?.includes("queries")) {
    for (const { part, holds } of customPartsOf(workbook)) if (holds === "queries") parts.remove(part);
  }
  if (gone.size === 0) return;

  for (const part of parts.related(workbook.part, "connections")) {
    const root = parts.xml(part);
    for (const each of root.children("connection")) if (gone.has(each.get("id") ?? "")) each.remove();
    if (!root.child("connection")) parts.remove(part);
  }
  for (const sheet of draft.sheets) releaseQueryTables(sheet, gone);
  for (const part of parts.related(workbook.part, "xmlMaps")) {
    for (const binding of parts.xml(part).findAll("DataBinding")) {
      if (gone.has(binding.get("ConnectionID") ?? "")) binding.remove();
    }
  }
}

function removeModel(draft: Draft): void {
  const { workbook, parts, xml } = draft;
  for (const part of parts.related(workbook.part, "powerPivotData")) parts.remove(part);
  for (const { part, holds } of customPartsOf(workbook)) if (holds === "dataModel") parts.remove(part);
  xml.find("dataModel")?.remove();
  removeNames(draft, (name) => /^_xlcn\./i.test(name.get("name") ?? ""));
}

/** What a query filled stays, as a plain table or as plain cells. */
function releaseQueryTables(sheet: SheetDraft, gone: ReadonlySet<string>): void {
  const { draft, master } = sheet;
  const { parts } = draft;
  const position = draft.sheets.indexOf(sheet);
  const release = (owner: string, isTable: boolean): boolean => {
    const queries = parts
      .related(owner, "queryTable")
      .filter((part) => gone.has(parts.xml(part).get("connectionId") ?? ""));
    for (const part of queries) {
      parts.remove(part);
      // The name of a table's query is hidden. That of a plain range is one that formulas may use.
      const own = (parts.xml(part).get("name") ?? "").replace(/[^\p{L}\p{N}_.]/gu, "_");
      const isOwn = (name: XmlElement): boolean =>
        name.number("localSheetId") === position && [own, `_${own}`].includes(name.get("name") ?? "");
      if (isTable) removeNames(draft, (name) => isOwn(name) && name.flag("hidden"));
    }
    return queries.length > 0;
  };

  if (master.part) release(master.part, false);
  for (const part of sheet.related("table")) {
    const root = parts.xml(part);
    if (gone.has(root.get("connectionId") ?? "")) root.set("connectionId", undefined);
    if (!release(part, true)) continue;
    root.set("tableType", undefined);
    for (const column of root.findAll("tableColumn"))
      column.set("queryTableFieldId", undefined).set("uniqueName", undefined);
  }
}

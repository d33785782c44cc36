// Takes out the data model, queries and connections, which refer to each other.
import type { WorkingCopy, WorkingSheet } from "../../copy/workingCopy.ts";
import { leftOutConnections, losesModel } from "../../features/connections.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { customPartsOf } from "./customXml.ts";
import { removeNames } from "./unsupported.ts";

export function removeConnections(copy: WorkingCopy): void {
  const { workbook, parts, options } = copy;
  const gone = leftOutConnections(workbook, options.leaveOut);
  if (losesModel(workbook, options.leaveOut)) removeModel(copy);
  if (options.leaveOut?.includes("queries")) {
    for (const { part, holds } of customPartsOf(workbook)) if (holds === "queries") parts.remove(part);
  }
  if (gone.size === 0) return;

  for (const part of parts.related(workbook.part, "connections")) {
    const root = parts.xml(part);
    for (const each of root.children("connection")) if (gone.has(each.get("id") ?? "")) each.remove();
    if (!root.child("connection")) parts.remove(part);
  }
  for (const sheet of copy.sheets) releaseQueryTables(sheet, gone);
  for (const part of parts.related(workbook.part, "xmlMaps")) {
    for (const binding of parts.xml(part).findAll("DataBinding")) {
      if (gone.has(binding.get("ConnectionID") ?? "")) binding.remove();
    }
  }
}

function removeModel(copy: WorkingCopy): void {
  const { workbook, parts, xml } = copy;
  for (const part of parts.related(workbook.part, "powerPivotData")) parts.remove(part);
  for (const { part, holds } of customPartsOf(workbook)) if (holds === "dataModel") parts.remove(part);
  xml.find("dataModel")?.remove();
  removeNames(copy, (name) => /^_xlcn\./i.test(name.get("name") ?? ""));
}

/** What a query filled stays, as a plain table or as plain cells. */
function releaseQueryTables(sheet: WorkingSheet, gone: ReadonlySet<string>): void {
  const { copy, master } = sheet;
  const { parts } = copy;
  const position = copy.sheets.indexOf(sheet);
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
      if (isTable) removeNames(copy, (name) => isOwn(name) && name.flag("hidden"));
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

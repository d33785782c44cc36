// What a workbook's connections are for: queries, the data model, or both.
import { once } from "../common/once.ts";
import type { Workbook } from "../master/workbook.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { Extra } from "../recipe/types.ts";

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

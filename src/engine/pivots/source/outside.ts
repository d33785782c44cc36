import type { Workbook } from "../../master/workbook.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import type { Extra } from "../../recipe/types.ts";
import { connectionsOf, hasModel, isQuery, losesModel } from "../../features/connections.ts";
import type { CacheSource } from "./source.ts";

export type Outside = Extract<Extra, "dataModel" | "queries" | "externalLinks">;

/** What fills a cache that this workbook's cells do not. Cells that are no longer there count as a broken link. */
export function outsideOf(
  workbook: Workbook,
  cache: XmlElement,
  sources: readonly (CacheSource | undefined)[],
): Outside | undefined {
  const element = cache.child("cacheSource");
  if (element?.get("type") === "external") return isModel(workbook, element) ? "dataModel" : "queries";
  return sources.length > 0 && sources.every(Boolean) ? undefined : "externalLinks";
}

/** Whether what a cache rests on is among the things that a copy leaves out. */
export function isLeftOut(
  outside: Outside | undefined,
  workbook: Workbook,
  leaveOut: readonly Extra[] = [],
): boolean {
  return outside === "dataModel" ? losesModel(workbook, leaveOut) : !!outside && leaveOut.includes(outside);
}

function isModel(workbook: Workbook, source: XmlElement): boolean {
  const name = source.find("sourceConnection")?.get("name");
  const connection = connectionsOf(workbook).find((each) =>
    name ? each.get("name") === name : each.get("id") === source.get("connectionId"),
  );
  return connection ? !isQuery(connection) : hasModel(workbook) && !!source.parent!.child("cacheHierarchies");
}

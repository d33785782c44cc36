import type { Workbook } from "../../../master/workbook.ts";
import type { XmlElement } from "../../../package/xmlElement.ts";
import type { Extra } from "../../../recipe/types.ts";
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

function isModel({ parts, part }: Workbook, source: XmlElement): boolean {
  const name = source.find("sourceConnection")?.get("name");
  const connection = parts
    .related(part, "connections")
    .flatMap((list) => parts.xml(list).children("connection"))
    .find((each) => (name ? each.get("name") === name : each.get("id") === source.get("connectionId")));
  if (connection) return connection.find("connection")?.flag("model") ?? false;
  return !!source.parent!.child("cacheHierarchies") && parts.related(part, "powerPivotData").length > 0;
}

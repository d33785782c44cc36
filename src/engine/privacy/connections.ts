import { once } from "../common/once.ts";
import type { WorkingCopy } from "../copy/workingCopy.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { Feature } from "../copy/feature.ts";
import { connectionsOf } from "../features/connections.ts";
import { pivotsOf } from "../pivots/model.ts";

/** Connections to data outside the workbook. One that filled only deleted sheets goes with them. */
export const connections: Feature = {
  parts(copy) {
    const { workbook, parts, deleted } = copy;
    for (const part of parts.related(workbook.part, "connections")) {
      const all = workbook.parts.xml(part).children("connection");
      const kept = keptConnections(workbook, deleted);
      if (kept.length === all.length && !all.some((connection) => connection.child("parameters"))) continue;
      if (kept.length === 0) parts.remove(part);
      const copies = parts.xml(part).children("connection");
      all.forEach((connection, i) => {
        if (kept.includes(connection)) moveParameters(copies[i]!, copy);
        else copies[i]!.remove();
      });
    }
  },
};

/** The master's `connection` elements that a copy has too. */
export function keptConnections(workbook: Workbook, deleted: ReadonlySet<Sheet>): XmlElement[] {
  return connectionsOf(workbook).filter((connection) => {
    const sheets = usersOf(workbook).filter(({ id }) => id === connection.get("id"));
    return (
      sheets.length === 0 || isShared(connection) || sheets.some(({ sheet }) => !sheet || !deleted.has(sheet))
    );
  });
}

/** Power Query and the data model keep their own record of a connection, in parts that cannot be edited. */
function isShared(connection: XmlElement): boolean {
  return (
    /Microsoft\.Mashup/i.test(connection.child("dbPr")?.get("connection") ?? "") ||
    connection.child("extLst")?.find("connection") !== undefined
  );
}

/** Who uses each connection: a sheet, through a query table or a pivot table, or else the workbook. */
const usersOf = once((workbook: Workbook): { id: string | undefined; sheet?: Sheet }[] => {
  const { parts } = workbook;
  const { caches, tables } = pivotsOf(workbook);
  const queries = workbook.sheets.flatMap((sheet) =>
    [sheet.part ?? [], sheet.tables.map(({ part }) => part)]
      .flat()
      .flatMap((owner) => parts.related(owner, "queryTable"))
      .map((part) => ({ id: parts.xml(part).get("connectionId"), sheet })),
  );
  const pivots = caches.flatMap((cache) => {
    const id = cache.xml.child("cacheSource")?.get("connectionId");
    const own = tables.filter((pivot) => pivot.cache === cache);
    return own.length > 0 ? own.map(({ sheet }) => ({ id, sheet })) : [{ id }];
  });
  return [...queries, ...pivots];
});

/** A parameter whose cell is removed asks for its value instead. */
function moveParameters(connection: XmlElement, { mover }: WorkingCopy): void {
  for (const parameter of connection.findAll("parameter")) {
    const cell = parameter.get("cell");
    if (!cell) continue;
    const { text, lost } = mover.moveText(cell, null);
    parameter.set("cell", lost ? undefined : text);
    if (lost) parameter.set("parameterType", undefined).set("refreshOnChange", undefined);
  }
}

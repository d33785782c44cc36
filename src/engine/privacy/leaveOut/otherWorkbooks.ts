// Breaks the links to other workbooks.
import { formatAddress } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { WorkingCopy, WorkingSheet } from "../../copy/workingCopy.ts";
import { Formula } from "../../formula/formula.ts";
import type { Reference } from "../../formula/reference.ts";
import type { Workbook } from "../../master/workbook.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import { vmlOf } from "../../features/drawings/vml.ts";
import { linksOf, storedLiteral } from "../../features/externalLinks/links.ts";
import { forEachShapePart, removeOleObjects } from "./objects.ts";
import { Dependents, removeDependents } from "./unsupported.ts";

/** `[0]` is the workbook itself. */
const isLinked = ({ prefix }: Reference): boolean => /^\[[1-9]\d*\]/.test(prefix?.sheet ?? "");
/** A macro, a function or a DDE item of another file, which is no reference. */
const LINKED_WORD = /\[[1-9]\d*\]!/;

const CELL_ATTRIBUTES = "textlink macro fmlaLink fmlaRange fmlaGroup fmlaTxbx linkedCell listFillRange".split(
  " ",
);

export const readsOtherWorkbook = once((workbook: Workbook) => {
  if (linksOf(workbook).length === 0) return undefined;
  const hasLinkedWord = (piece: string | Reference): boolean =>
    typeof piece === "string" && LINKED_WORD.test(piece.replace(/"[^"]*"/g, ""));
  return new Dependents(
    workbook,
    ({ references, pieces }) => references.some(isLinked) || pieces.some(hasLinkedWord),
  );
});

/**
 * A formula such as `SUM(C2:C90)*[1]Rates!B1` has another result in each copy, which can be worked out only if the
 * linked cell's value takes the place of its reference.
 */
export function fillInLinkedCells(copy: WorkingCopy): void {
  const dependents = readsOtherWorkbook(copy.workbook);
  for (const sheet of copy.sheets) {
    const mixed = [...(dependents?.on(sheet.master) ?? [])].filter(
      ({ references }) => references.some(isLinked) && !references.every(isLinked),
    );
    if (mixed.length === 0) continue;
    const wanted = new Set(mixed);
    sheet.forEachFormula((formula, _masterRow, _masterColumn, row, column) => {
      if (!wanted.has(formula) || sheet.master.cells.index.arrays.has(sheet.masterCell(row, column))) return;
      const filled = withStoredValues(sheet.formula(row, column)!, copy.workbook);
      if (filled) sheet.writes.set(row, column, { formula: filled });
    });
  }
}

function withStoredValues(formula: Formula, workbook: Workbook): Formula | undefined {
  const { row, column } = formula.home;
  // These take a reference, and not a value.
  if (
    formula.pieces.includes(":") ||
    formula.functions.some((name) => /^(OFFSET|CELL|ROW|COLUMN|.*IFS?)$/.test(name) && name !== "IF")
  )
    return undefined;
  const pieces = formula.pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    if (!isLinked(piece)) return formula.only(piece).textAt(row, column);
    if (piece.kind !== "range" || piece.shape !== "cell") return undefined;
    return storedLiteral(workbook, piece.prefix!, formatAddress(piece.top.at, piece.left.at));
  });
  return pieces.includes(undefined) ? undefined : Formula.parse(pieces.join(""), formula.home);
}

export function removeLinks(copy: WorkingCopy): void {
  const { workbook, parts, xml } = copy;
  const dependents = readsOtherWorkbook(workbook);
  for (const sheet of copy.sheets) removeLinkedData(sheet);
  if (!dependents) return;
  for (const list of xml.children("externalReferences")) list.remove();
  for (const { part } of linksOf(workbook)) parts.remove(part);
  removeDependents(copy, dependents);

  for (const sheet of copy.sheets) {
    const depends = (text: string | undefined): boolean => dependents.hasText(text, sheet.master);
    removeOleObjects(sheet, (entry) => entry.get("link") !== undefined);
    forEachShapePart(sheet, (element) => {
      for (const name of CELL_ATTRIBUTES) if (depends(element.get(name))) element.set(name, undefined);
      if (element.name === "cameraTool" && depends(element.get("cellRange"))) element.remove();
      if (element.name === "f" && depends(element.text)) keepChartValues(element);
    });
    for (const link of vmlOf(sheet)?.findAll() ?? []) {
      if (link.name.startsWith("Fmla") && depends(link.text))
        for (const each of link.parent!.children(link.name, ...(link.name === "FmlaPict" ? ["Camera"] : [])))
          each.remove();
    }
  }
}

/** A consolidation and a pasted chart name their files themselves, and not by a link's number. */
function removeLinkedData(sheet: WorkingSheet): void {
  const { parts } = sheet.copy;
  const consolidation = sheet.master.xml.child("dataConsolidate");
  const linked = consolidation?.findAll("dataRef").filter(({ relationshipId }) => relationshipId) ?? [];
  for (const { relationshipId } of linked) parts.unlink(sheet.master.part!, relationshipId);
  if (linked.length > 0) sheet.xml.child("dataConsolidate")?.remove();
  forEachShapePart(sheet, (element, part) => {
    if (element.name !== "externalData" || parts.target(part, element.relationshipId)) return;
    parts.unlink(part, element.relationshipId);
    element.remove();
  });
}

/** A chart goes on showing the values that it last read, as typed ones. */
function keepChartValues(formula: XmlElement): void {
  const reference = formula.parent!;
  const { name, prefix, parent } = reference;
  const cache = reference.child("numCache") ?? reference.child("strCache") ?? reference.find("lvl");
  const literal = (tag: string, nodes: (XmlElement | string)[]): void =>
    reference.replaceWith([XmlElement.of(prefix + tag, {}, nodes)]);

  // The newer kinds of chart have their values beside the formula.
  if (!name.endsWith("Ref") && name !== "datalabelsRange") formula.remove();
  else if (parent?.name === "tx" && parent.parent?.name === "ser")
    literal("v", [cache?.find("v")?.text ?? ""]);
  else if (parent?.name === "tx") parent.remove();
  else if (!/^(num|str|multiLvlStr)Ref$/.test(name)) reference.remove();
  else {
    const points = [
      reference.find("formatCode"),
      reference.find("ptCount"),
      ...(cache?.children("pt") ?? []),
    ];
    literal(
      name === "numRef" ? "numLit" : "strLit",
      points.flatMap((point) => point?.clone() ?? []),
    );
  }
}

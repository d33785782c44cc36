import { once } from "../../common/once.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import { isBuiltIn } from "../../formula/builtInFunctions.ts";
import type { Workbook } from "../../master/workbook.ts";
import { PACKAGE_ROOT } from "../../package/relationships.ts";
import { vmlOf } from "../../features/drawings/vml.ts";
import { forEachShapePart } from "./objects.ts";
import { Dependents, removeDependents, removeNames } from "./unsupported.ts";

const CALL = /([\p{L}_\\][\p{L}\p{N}_.]*)\(/gu;

/** The formulas that call a function of the workbook's macros, or one of Excel 4's, which an .xlsx cannot hold. */
export const callsMacro = once((workbook: Workbook) => {
  if (workbook.extension === workbook.extensionWithoutMacros) return undefined;
  const isLambda = (called: string): boolean =>
    workbook.names.some(
      ({ name, formula }) => name.toLowerCase() === called.toLowerCase() && /LAMBDA\(/i.test(formula),
    );
  return new Dependents(workbook, ({ functions, pieces }) => {
    if (functions.every(isBuiltIn)) return false;
    const code = pieces.map((piece) => (typeof piece === "string" ? piece : " ")).join("");
    const calls = [...code.replace(/"[^"]*"/g, "").matchAll(CALL)];
    return calls.some(([, called]) => !isBuiltIn(called!) && !isLambda(called!));
  });
});

/** Macro sheets are not in the plan to begin with. */
export function removeMacros(copy: WorkingCopy): void {
  const { workbook, parts } = copy;
  // A project's signatures hang from it, and go with it.
  for (const part of parts.related(workbook.part, "vbaProject", "attachedToolbars")) parts.remove(part);
  for (const part of parts.related(PACKAGE_ROOT, "extensibility", "userCustomization")) parts.remove(part);
  removeNames(copy, (name) => ["vbProcedure", "xlm", "function"].some((flag) => name.flag(flag)));
  removeNames(copy, (name) =>
    /^(_xlnm\.)?Auto_(Open|Close|Activate|Deactivate)/i.test(name.get("name") ?? ""),
  );

  for (const sheet of copy.sheets) {
    forEachShapePart(sheet, (element) => element.get("macro") && element.set("macro", undefined));
    for (const macro of vmlOf(sheet)?.findAll("FmlaMacro") ?? []) macro.remove();
  }
  const dependents = callsMacro(workbook);
  if (!dependents) return;
  removeDependents(copy, dependents);
  for (const entry of parts.xml(workbook.parts.contentTypesPart).children()) {
    const type = entry.get("ContentType") ?? "";
    if (entry.name === "Default" && /vbaProject/i.test(type)) entry.remove();
    else if (type.includes("macroEnabled.main")) entry.set("ContentType", plainType(workbook));
  }
}

function plainType({ extensionWithoutMacros }: Workbook): string {
  const kind = extensionWithoutMacros === "xltx" ? "template" : "sheet";
  return `application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}.main+xml`;
}

import { once } from "../common/once.ts";
import { Formula } from "../formula/formula.ts";
import type { Reference } from "../formula/reference.ts";
import { parseStructured } from "../formula/structured.ts";
import type { DefinedName, Sheet } from "../master/workbook.ts";

/** The hidden names through which a waterfall, a histogram or the like reads cells. They are always the workbook's. */
export const CHART_NAME = /^_xlchart\.v\d+\./i;
/** The hidden names through which the data model reads cells. It goes on reading the original's. */
const MODEL_NAME = /^_xlcn\./i;

/**
 * The names that a repeat has its own of, as in Excel: those of the sheet, and those of the workbook that lead to it,
 * by themselves or through other names.
 */
export const ownNamesOf = once((sheet: Sheet): DefinedName[] => {
  const { workbook } = sheet;
  const own = new Set(workbook.names.filter((name) => name.sheet === sheet));
  const leadsToSheet = ({ kind, prefix, ...rest }: Reference): boolean => {
    if (prefix?.external || prefix?.lastSheet) return false;
    if (prefix) return workbook.findSheet(prefix.sheet) === sheet;
    if (!("text" in rest) || kind === "broken") return false;
    return isOwn(rest.text) || workbook.findTable(parseStructured(rest.text).table)?.sheet === sheet;
  };
  const taken = new Set([...own].map(({ name }) => name.toLowerCase()));
  const isOwn = (name: string): boolean => taken.has(name.toLowerCase());

  const others = workbook.names
    .filter(({ name, sheet }) => !sheet && !MODEL_NAME.test(name))
    .map((name) => ({ name, formula: Formula.parse(name.formula) }));
  for (let before = -1; own.size > before;) {
    before = own.size;
    for (const { name, formula } of others) {
      if (isOwn(name.name)) continue;
      // A function may be a LAMBDA with a name.
      if (!formula.references.some(leadsToSheet) && !formula.functions.some(isOwn)) continue;
      own.add(name);
      taken.add(name.name.toLowerCase());
    }
  }
  return [...own].filter(({ name }) => !CHART_NAME.test(name) || chartNamesOn(sheet).has(name));
});

const chartNamesOn = once(({ part, workbook: { parts } }: Sheet): Set<string> => {
  const charts = parts.related(part!, "drawing").flatMap((drawing) => parts.related(drawing, "chartEx"));
  return new Set(charts.flatMap((chart) => parts.xml(chart).findAll("f", "nf")).map(({ text }) => text));
});

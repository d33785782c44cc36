import { once } from "../../common/once.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { Sheet, Workbook } from "../../master/workbook.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { fillCache } from "../../features/charts/caches.ts";
import { pointsOf } from "../../features/charts/points.ts";
import type { Feature } from "../../copy/feature.ts";
import { sourceOf } from "../../features/tools/sources.ts";
import { pivotsOf, type Pivot, type PivotCache } from "../model.ts";
import { outcomeOf } from "../outcome.ts";
import { followConditionalFormats } from "../sheet/conditionalFormats.ts";
import { clearValues } from "./clear.ts";
import { redrawSeries } from "./series.ts";

/** A chart names its pivot table as `[Book.xlsx]Sheet!Name`, with no quotes. */
const BOOK = /^\[[^\]]*\]!?/;

interface PivotChart {
  readonly part: string;
  /** Where the chart stands. */
  readonly sheet: Sheet;
  /** None if its pivot table stands on no sheet. */
  readonly pivot?: Pivot;
  readonly cache: PivotCache | undefined;
}

const pivotChartsOf = once((workbook: Workbook): PivotChart[] => {
  const { parts, sheets } = workbook;
  const { tables, chartTables } = pivotsOf(workbook);
  return sheets.flatMap((sheet) =>
    (sheet.part ? parts.related(sheet.part, "drawing") : [])
      .flatMap((drawing) => parts.related(drawing, "chart"))
      .flatMap((part): PivotChart[] => {
        const path = nameElement(parts.xml(part))?.text.replace(BOOK, "").toLowerCase();
        const pivot = tables.find((table) => pathsOf(table).includes(path));
        const table = pivot ?? chartTables.find(({ name }) => name.toLowerCase() === path);
        return table ? [{ part, sheet, pivot, cache: table.cache }] : [];
      }),
  );
});

/**
 * A pivot chart shows what its pivot table shows, and becomes an ordinary chart without values if the table goes.
 * This runs after `charts`, which starts a chart's tree afresh, and after `rangeRules`, which moves conditional formats.
 */
export const pivotCharts: Feature = {
  parts(copy) {
    for (const chart of pivotChartsOf(copy.workbook)) if (copy.sheet(chart.sheet)) follow(chart, copy);
    const { redrawn, places } = outcomeOf(copy);
    for (const [pivot, drawn] of redrawn)
      followConditionalFormats(drawn, places.get(pivot)!, copy.sheet(pivot.sheet)!);
  },
};

function follow({ part, pivot, cache }: PivotChart, copy: WorkingCopy): void {
  const { places, lost, emptied, redrawn } = outcomeOf(copy);
  if (pivot ? !places.has(pivot) : cache && lost.has(cache)) return detach(copy.parts.xml(part));
  if (!pivot) return;
  if (emptied.has(pivot)) clearValues(copy.parts.xml(part));
  refillTitles(part, copy);
  const [sheet, drawn] = [copy.sheet(pivot.sheet)!, redrawn.get(pivot)];
  if (drawn)
    redrawSeries(copy.parts.xml(part), copy.workbook.parts.xml(part), drawn, sheet.name, places.get(pivot)!);
  if (sheet.name === pivot.sheet.name) return;
  const name = nameElement(copy.parts.xml(part))!;
  name.text = `${BOOK.exec(name.text)?.[0] ?? ""}${sheet.name}!${pivot.name}`;
}

/** `charts` drops all that a pivot chart stores of changed cells, but a title that is linked to one shows just that. */
function refillTitles(part: string, copy: WorkingCopy): void {
  const links = (chart: XmlElement): (XmlElement | undefined)[] =>
    chart.findAll("title").map((title) => title.child("tx")?.child("strRef"));
  links(copy.workbook.parts.xml(part)).forEach((old, i) => {
    const formula = old?.child("f");
    const link = formula && links(copy.parts.xml(part))[i];
    if (!link || link.child("strCache")) return;
    const points = pointsOf(sourceOf(copy.workbook, formula.text, null), copy, {
      skipsHidden: false,
    });
    fillCache(link.add("strCache", {}, ["extLst"]), points, link.prefix);
  });
}

function pathsOf({ sheet, name }: Pivot): (string | undefined)[] {
  const spellings = [sheet.name, `'${sheet.name.replaceAll("'", "''")}'`];
  return spellings.map((spelling) => `${spelling}!${name}`.toLowerCase());
}

function nameElement(chart: XmlElement): XmlElement | undefined {
  return chart.find("pivotSource")?.child("name");
}

function detach(chart: XmlElement): void {
  clearValues(chart);
  for (const element of chart.findAll("pivotSource", "pivotFmts", "pivotOptions", "pivotOptions16")) {
    element.remove();
  }
}

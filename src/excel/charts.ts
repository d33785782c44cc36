// Excel does not stretch a range over rows that are added under its last one, so a chart would miss them.
import { parseAddress, type Span, splitPrefix, type Thing } from "../engine/index.ts";
import type { SheetEdit } from "../worker/sheetEdit.ts";
import type { Host } from "./host.ts";
import { rangeOf, type Step } from "./steps.ts";

const SETTERS = {
  Categories: "setXAxisValues",
  Values: "setValues",
  XValues: "setXAxisValues",
  YValues: "setValues",
  BubbleSizes: "setBubbleSizes",
} as const;

interface Source {
  readonly sheet: string;
  readonly rows: Span;
  readonly columns: Span;
}

export interface ChartSteps {
  readonly steps: readonly Step[];
  /** The charts whose ranges Excel would not tell. */
  readonly unread: readonly Thing[];
}

/** The steps that stretch the workbook's charts over the added rows. To be asked before any is added. */
export async function chartSteps(
  host: Host,
  context: Excel.RequestContext,
  edits: readonly SheetEdit[],
): Promise<ChartSteps> {
  const steps: Step[] = [];
  const unread: Thing[] = [];
  if (!edits.some(({ addRows }) => addRows?.some(({ isInside }) => !isInside))) return { steps, unread };

  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  for (const sheet of sheets.items) sheet.charts.load("items/name");
  await context.sync();
  for (const sheet of sheets.items) {
    for (const [at, chart] of sheet.charts.items.entries()) {
      // The newer kinds of chart, such as a treemap, refuse much of the API.
      const own =
        host.canReadCharts &&
        (await stretch(chart, { sheet: sheet.name, at }, edits).catch(() => false as const));
      const orTell: Thing = { kind: "chart", sheet: sheet.name, name: chart.name };
      if (own) steps.push(...own.map((step) => ({ ...step, orTell })));
      else unread.push(orTell);
    }
  }
  return { steps, unread };
}

async function stretch(
  chart: Excel.Chart,
  place: { sheet: string; at: number },
  edits: readonly SheetEdit[],
): Promise<Step[]> {
  chart.series.load("items/chartType");
  await chart.context.sync();
  const sources = chart.series.items.flatMap((series, at) =>
    dimensionsOf(series.chartType).map((dimension) => ({
      at,
      dimension,
      address: series.getDimensionDataSourceString(dimension),
    })),
  );
  await chart.context.sync();

  return sources.flatMap(({ at, dimension, address }) => {
    const source = stretched(address.value, edits);
    if (!source) return [];
    const queue: Step["queue"] = (sheet) => {
      const range = rangeOf(
        sheet.context.workbook.worksheets.getItem(source.sheet),
        source.rows,
        source.columns,
      );
      sheet.charts.getItemAt(place.at).series.getItemAt(at)[SETTERS[dimension]](range);
    };
    return { sheet: place.sheet, queue };
  });
}

function dimensionsOf(chartType: string): (keyof typeof SETTERS)[] {
  if (chartType.startsWith("Bubble")) return ["XValues", "YValues", "BubbleSizes"];
  return chartType.startsWith("XYScatter") ? ["XValues", "YValues"] : ["Categories", "Values"];
}

/** Where a series' range is to stand after the edits, if it runs down a list and ends right above inserted rows. */
export function stretched(address: string, edits: readonly SheetEdit[]): Source | undefined {
  const [prefix, area] = splitPrefix(address.replace(/^=/, ""));
  const [start, end] = area.replaceAll("$", "").split(":").map(parseAddress);
  const edit = edits.find(({ sheet }) => sheet === prefix?.sheet);
  if (!edit || !start || !end || start.row === end.row) return undefined;

  const additions = (edit.addRows ?? []).filter(
    ({ columns }) => !columns || (columns.first <= start.column && end.column <= columns.last),
  );
  if (!additions.some(({ after, isInside }) => after === end.row && !isInside)) return undefined;
  const addedAbove = (row: number): number =>
    additions.reduce((sum, { after, count }) => sum + (after < row ? count : 0), 0);
  return {
    sheet: edit.sheet,
    rows: { first: start.row + addedAbove(start.row), last: end.row + addedAbove(end.row + 1) },
    columns: { first: start.column, last: end.column },
  };
}

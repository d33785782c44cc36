// Pivot tables, their caches and records, slicers, timelines and pivot charts. Each master is one that is redrawn.
import fc from "fast-check";
import { everything, ordersOf } from "../../support/everything.ts";
import { groupItems, list, pivotArea } from "../../support/parts/pivot.ts";
import { master, TABULAR, type Setup } from "../pivots/support.ts";
import { fuzz, mutatedParts } from "./mutations.ts";
import { expectErrorOrSoundCopies } from "./outcomes.ts";

const lines = (text: string) => `Row Labels | Sum \n ${text.replaceAll(",", "\n").replaceAll(":", "|")}`;
const filter = (attributes: string, criteria: string) =>
  `<filter ${attributes} id="1"><autoFilter ref="A1"><filterColumn colId="0">${criteria}</filterColumn></autoFilter></filter>`;
const dates = (unit: string, ...labels: string[]) =>
  `<fieldGroup base="5"><rangePr groupBy="${unit}" startDate="2022-02-01T00:00:00" endDate="2024-07-01T00:00:00"/>${groupItems("<2/1/2022", ...labels, ">7/1/2024")}</fieldGroup>`;

const SETUPS: Record<string, Setup> = {
  "filters and an order": {
    rows: ["Team"],
    pages: { Item: 0 },
    above: [["Item", "Anvil"]],
    cells: lines("North:210, South:100, Grand Total:310"),
    fields: {
      Team: {
        attributes: 'sortType="descending"',
        content: `<autoSortScope>${pivotArea(4_294_967_294, [0])}</autoSortScope>`,
        items: { 2: 'h="1"' },
      },
    },
    after:
      list("formats", [`<format dxfId="0">${pivotArea(1, [1])}</format>`]) +
      list("filters", [
        filter(
          'fld="1" type="captionEndsWith" stringValue1="TH"',
          '<customFilters><customFilter val="*TH"/></customFilters>',
        ),
        filter('fld="1" type="count" iMeasureFld="0"', '<top10 val="2" filterVal="2"/>'),
      ]),
  },
  "years and quarters": {
    rows: ["Years", "Day"],
    cells: lines("Y2022:100, Q1:100, Y2023:30, Q1:10, Q2:20, Y2024:650, Q1:50, Q2:600, Grand Total:780"),
    cache: {
      groups: {
        Day: dates("quarters", "Q1", "Q2", "Q3", "Q4"),
        Years: dates("years", "Y2022", "Y2023", "Y2024"),
      },
    },
  },
  "ranges of numbers": {
    rows: ["Price"],
    cells: lines("10-209:380, 210-409:400, Grand Total:780"),
    cache: {
      groups: {
        Price: `<fieldGroup base="3"><rangePr autoStart="1" autoEnd="1" startNum="10" endNum="400" groupInterval="200"/>${groupItems("<10", "10-209", "210-409", ">410")}</fieldGroup>`,
      },
    },
  },
  "groups made by hand, and a running total": {
    rows: ["Zone"],
    values: { Sum: ["Price", 'showDataAs="runTotal" baseField="6" baseItem="0"'] },
    cells: lines("North:230, Others:780, Grand Total"),
    cache: {
      groups: {
        Zone: `<fieldGroup base="1">${list("discretePr", ['<x v="0"/>', '<x v="1"/>', '<x v="1"/>'])}${groupItems("North", "Others")}</fieldGroup>`,
      },
    },
  },
  "columns, and a calculated field": {
    ...TABULAR,
    rows: ["Team"],
    columns: ["Values"],
    values: { Sum: ["Price", 'subtotal="sum"'], Double: ["Twice"] },
    header: [2, 1],
    cells:
      "| Values \n Team | Sum | Double \n North | 230 | 460 \n South | 150 | 300 \n West | 400 | 800 \n Grand Total | 780 | 1560",
    cache: { formulas: { Twice: "Price*2" } },
  },
};

const RECIPES = [{}, { dropColumns: ["Day", "Item"] }].map((entry) => ({
  sheets: [{ name: "Data", keep: { rows: "2-4" }, ...entry }],
}));

describe.each([
  ...Object.entries(SETUPS).map(([name, setup]) => [name, master(setup), /pivot/] as const),
  [
    "slicers and a chart",
    everything(ordersOf(["a", "b", "a"])),
    /pivot.*(1|Pivot)\.xml|slicer|timeline|chart3|drawing3/,
  ] as const,
])("a pivot table with %s", (_, workbook, parts) => {
  test("is redrawn unmutated", async () => {
    const [{ notes }] = await expectErrorOrSoundCopies(workbook, RECIPES[0]);
    expect(notes.map(({ code }) => code)).not.toContain("pivot-refresh");
  });

  test("mutated", () => {
    const { edits, apply } = mutatedParts(workbook, parts);
    return fuzz(
      fc.tuple(edits, fc.constantFrom(...RECIPES)),
      ([some, recipe]) => expectErrorOrSoundCopies(apply(some), recipe),
      25,
    );
  });
});

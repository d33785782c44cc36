// Each case gives the master's cells, which must be reproduced, and then those of Ann's copy.
import { X14 } from "../../support/parts/pivot.ts";
import { all } from "../../support/read.ts";
import { copyFor, expectCells, TABULAR, type Setup } from "./support.ts";

const TWO = { Sum: ["Price"], Most: ["Units", 'subtotal="max"'] } satisfies Setup["values"];
const REPEATS = `<extLst><ext uri="{2946ED86-A175-432a-8AC1-64E0C546D7DE}" xmlns:x14="${X14}"><x14:pivotField fillDownLabels="1"/></ext></extLst>`;
const NESTED = `
  Row Labels | Sum
  North | 230
  Anvil | 210
  Bolt | 20
  South | 150
  Anvil | 100
  Bolt | 50
  West | 400
  Chain | 400
  Grand Total | 780`;

test.each<[string, Setup, string]>([
  [
    "compact, with subtotals on top",
    { rows: ["Team", "Item"], cells: NESTED },
    "Row Labels | Sum \n North | 30 \n Anvil | 10 \n Bolt | 20 \n South | 50 \n Bolt | 50 \n Grand Total | 80",
  ],
  [
    "outline, with subtotals at the bottom and blank rows",
    {
      rows: ["Team", "Item"],
      header: [1, 2],
      everyField: 'compact="0" subtotalTop="0" insertBlankRow="1"',
      fields: { Team: { items: { 2: 'h="1"' } } },
      cells: `
        Team | Item | Sum
        North
        | Anvil | 210
        | Bolt | 20
        North Total | | 230

        South
        | Anvil | 100
        | Bolt | 50
        South Total | | 150

        Grand Total | | 380`,
    },
    `Team | Item | Sum
     North
     | Anvil | 10
     | Bolt | 20
     North Total | | 30

     South
     | Bolt | 50
     South Total | | 50

     Grand Total | | 80`,
  ],
  [
    "tabular, with repeated labels, a collapsed item and subtotals of the user's choice, in German",
    {
      ...TABULAR,
      rows: ["Team", "Item"],
      header: [1, 2],
      fields: {
        Team: { content: REPEATS, subtotals: ["countA", "avg"], items: { 1: 'sd="0"', 2: 'n="Far"' } },
      },
      cells: `
        Team | Item | Sum
        North | Anvil | 210
        North | Bolt | 20
        North Anzahl | | 3
        North Mittelwert | | 76.66666666666667
        South | | 150
        Far | Chain | 400
        Far Anzahl | | 1
        Far Mittelwert | | 400
        Gesamtergebnis | | 780`,
    },
    `Team | Item | Sum
     North | Anvil | 10
     North | Bolt | 20
     North Anzahl | | 2
     North Mittelwert | | 15
     South | | 50
     Gesamtergebnis | | 80`,
  ],
  [
    "two value fields under a column field, with text for empty cells",
    {
      rows: ["Team"],
      columns: ["Item", "Values"],
      values: TWO,
      header: [3, 1],
      attributes: 'missingCaption="-" rowGrandTotals="0"',
      cells: `
        | Column Labels
        | Anvil | | Bolt | | Chain | | Total Sum | Total Most
        Row Labels | Sum | Most | Sum | Most | Sum | Most
        North | 210 | 8 | 20 | 4 | - | - | 230 | 8
        South | 100 | 2 | 50 | 5 | - | - | 150 | 5
        West | - | - | - | - | 400 | 10 | 400 | 10`,
    },
    `| Column Labels
     | Anvil | | Bolt | | Total Sum | Total Most
     Row Labels | Sum | Most | Sum | Most
     North | 10 | 1 | 20 | 4 | 30 | 4
     South | - | - | 50 | 5 | 50 | 5`,
  ],
  [
    "value fields down the rows",
    {
      ...TABULAR,
      rows: ["Values", "Team"],
      values: TWO,
      header: [1, 2],
      cells: `
        Values | Team
        Sum | North | 230
        | South | 150
        | West | 400
        Most | North | 8
        | South | 5
        | West | 10
        Total Sum | | 780
        Total Most | | 10`,
    },
    "Values | Team \n Sum | North | 30 \n | South | 50 \n Most | North | 4 \n | South | 5 \n Total Sum | | 80 \n Total Most | | 5",
  ],
  [
    "two column fields and no row field",
    {
      columns: ["Team", "Item"],
      header: [3, 1],
      cells: `
        | Column Labels
        | North | | North Total | South | | South Total | West | West Total | Grand Total
        | Anvil | Bolt | | Anvil | Bolt | | Chain
        Sum | 210 | 20 | 230 | 100 | 50 | 150 | 400 | 400 | 780`,
    },
    `| Column Labels
     | North | | North Total | South | South Total | Grand Total
     | Anvil | Bolt | | Bolt
     Sum | 10 | 20 | 30 | 50 | 50 | 80`,
  ],
  [
    "every summary and a calculated field, and no field at all",
    {
      columns: ["Values"],
      header: [1, 0],
      cache: { formulas: { Each: "IF(Units>0,ROUND('Price'/Units,1),0)" } },
      values: Object.fromEntries([
        ...["count", "countNums", "average", "min", "product", "var", "varp"].map((name) => [
          name,
          ["Units", `subtotal="${name}"`],
        ]),
        ["each", ["Each"]],
      ]),
      cells:
        "count | countNums | average | min | product | var | varp | each \n 6 | 6 | 5 | 1 | 3200 | 12 | 10 | 26",
    },
    "count | countNums | average | min | product | var | varp | each \n 3 | 3 | 3.333 | 1 | 20 | 4.333 | 2.889 | 8",
  ],
])("%s", async (_, setup, expected) => {
  const copy = await copyFor("Ann", setup);
  expect([...copy.warnings, ...copy.notes]).toEqual([]);
  expectCells(copy, expected);
});

test("the definition lists the lines that are drawn, and the cache has the copy's records", async () => {
  const copy = await copyFor("Ann", { rows: ["Team", "Item"], cells: NESTED });
  expect(copy.text("xl/pivotTables/pivotTablePivot.xml")).toMatch(
    '<rowItems count="6"><i><x/></i><i r="1"><x/></i><i r="1"><x v="1"/></i><i><x v="1"/></i><i r="1"><x v="1"/></i><i t="grand"><x/></i></rowItems>',
  );
  const cache = copy.xml("xl/pivotCache/pivotCacheDefinition1.xml");
  expect([cache.attributes.recordCount, cache.attributes.refreshOnLoad]).toEqual(["3", undefined]);
  expect(
    all(copy.xml("xl/pivotCache/pivotCacheRecords1.xml"), "n").map(({ attributes }) => attributes.v),
  ).toEqual(["1", "4", "5"]);
});

test("one figure that is not the records' leaves the pivot table for Excel, and that is said once", async () => {
  const copy = await copyFor("Ann", { rows: ["Team", "Item"], cells: NESTED.replace("150", "151") });
  expectCells(copy, "");
  expect([...copy.warnings, ...copy.notes]).toMatchObject([{ code: "pivot-refresh" }]);
});

test("a header of no whole number of rows leaves the pivot table for Excel", async () => {
  const copy = await copyFor("Ann", { rows: ["Team", "Item"], cells: NESTED, header: [1e-300, 1] });
  expect([...copy.warnings, ...copy.notes]).toMatchObject([{ code: "pivot-refresh" }]);
});

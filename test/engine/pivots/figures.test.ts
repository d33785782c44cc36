// Filters, groups, sorting and "Show values as". Each case gives the master's cells, and then those of Ann's copy.
import { groupItems, list, pivotArea, X14 } from "../../support/parts/pivot.ts";
import { copyFor, expectCells, type Setup } from "./support.ts";

const lines = (text: string) => `Row Labels | Sum \n ${text.replaceAll(",", "\n").replaceAll(":", "|")}`;
const byTeam = (cells: string, setup: Partial<Setup>): Setup => ({
  rows: ["Team"],
  cells: lines(cells),
  ...setup,
});
const filter = (attributes: string, criteria: string) =>
  list("filters", [
    `<filter ${attributes} id="1"><autoFilter ref="A1"><filterColumn colId="0">${criteria}</filterColumn></autoFilter></filter>`,
  ]);
const custom = (...criteria: string[]) =>
  `<customFilters and="1">${criteria.map((each) => `<customFilter ${each}/>`).join("")}</customFilters>`;
const shownAs = (name: string, base = 'baseField="1" baseItem="0"'): Partial<Setup> => ({
  values: { Sum: ["Price", `showDataAs="${name}" ${base}`] },
});
const shownAsNewer = (name: string): Partial<Setup> => ({
  values: {
    Sum: [
      "Price",
      'baseField="1" baseItem="0"',
      `<extLst><ext uri="{E15A36E0-9728-4e99-A89B-3F7291B0FE68}" xmlns:x14="${X14}"><x14:dataField pivotShowAs="${name}"/></ext></extLst>`,
    ],
  },
});
const dates = (unit: string, ...labels: string[]) =>
  `<fieldGroup base="5"><rangePr groupBy="${unit}" startDate="2022-02-01T00:00:00" endDate="2024-07-01T00:00:00"/>${groupItems("<2/1/2022", ...labels, ">7/1/2024")}</fieldGroup>`;
const YEARS = {
  groups: {
    Day: dates("quarters", "Q1", "Q2", "Q3", "Q4"),
    Years: dates("years", "Y2022", "Y2023", "Y2024"),
  },
};

test.each<[string, Setup, string]>([
  [
    "a report filter",
    byTeam("North:210, South:100, Grand Total:310", { pages: { Item: 0 }, above: [["Item", "Anvil"]] }),
    "North:10, Grand Total:10",
  ],
  [
    "a label filter",
    byTeam("North:230, South:150, Grand Total:380", {
      after: filter('fld="1" type="captionEndsWith" stringValue1="TH"', custom('val="*TH"')),
    }),
    "North:30, South:50, Grand Total:80",
  ],
  [
    "a value filter",
    byTeam("North:230, South:150, Grand Total:380", {
      after: filter(
        'fld="1" type="valueBetween" iMeasureFld="0"',
        custom('operator="greaterThanOrEqual" val="40"', 'operator="lessThanOrEqual" val="300"'),
      ),
    }),
    "South:50, Grand Total:50",
  ],
  [
    "the top item under each parent",
    byTeam("North:210, Anvil:210, South:100, Anvil:100, West:400, Chain:400, Grand Total:710", {
      rows: ["Team", "Item"],
      after: filter('fld="2" type="count" iMeasureFld="0"', '<top10 val="1" filterVal="1"/>'),
    }),
    "North:20, Bolt:20, South:50, Bolt:50, Grand Total:70",
  ],
  [
    "the bottom 30 percent",
    byTeam("North:230, South:150, Grand Total:380", {
      after: filter('fld="1" type="percent" iMeasureFld="0"', '<top10 top="0" percent="1" val="30"/>'),
    }),
    "North:30, Grand Total:30",
  ],
  [
    "a timeline's period",
    byTeam("North:200, South:50, West:400, Grand Total:650", {
      after: filter(
        'fld="5" type="dateBetween"',
        custom('operator="greaterThanOrEqual" val="45292"', 'operator="lessThanOrEqual" val="45657"'),
      ),
    }),
    "South:50, Grand Total:50",
  ],
  [
    "sorting by value",
    byTeam("West:400, North:230, South:150, Grand Total:780", {
      fields: {
        Team: {
          attributes: 'sortType="descending"',
          content: `<autoSortScope>${pivotArea(4_294_967_294, [0])}</autoSortScope>`,
        },
      },
    }),
    "South:50, North:30, Grand Total:80",
  ],
  [
    "years and quarters",
    byTeam("Y2022:100, Q1:100, Y2023:30, Q1:10, Q2:20, Y2024:650, Q1:50, Q2:600, Grand Total:780", {
      rows: ["Years", "Day"],
      cache: YEARS,
    }),
    "Y2023:30, Q1:10, Q2:20, Y2024:50, Q1:50, Grand Total:80",
  ],
  [
    "ranges of numbers",
    byTeam("<15:10, 15-64:70, 65-114:100, >115:600, Grand Total:780", {
      rows: ["Price"],
      cache: {
        groups: {
          Price: `<fieldGroup base="3"><rangePr autoStart="0" autoEnd="0" startNum="15" endNum="114" groupInterval="50"/>${groupItems("<15", "15-64", "65-114", ">115")}</fieldGroup>`,
        },
      },
    }),
    "<15:10, 15-64:70, Grand Total:80",
  ],
  [
    "groups made by hand",
    byTeam("North:230, Others:550, Grand Total:780", {
      rows: ["Zone"],
      cache: {
        groups: {
          Zone: `<fieldGroup base="1">${list("discretePr", ['<x v="0"/>', '<x v="1"/>', '<x v="1"/>'])}${groupItems("North", "Others")}</fieldGroup>`,
        },
      },
    }),
    "North:30, Others:50, Grand Total:80",
  ],
  [
    "% of grand total",
    byTeam(
      `North:${230 / 780}, South:${150 / 780}, West:${400 / 780}, Grand Total:1`,
      shownAs("percentOfTotal"),
    ),
    "North:0.375, South:0.625, Grand Total:1",
  ],
  [
    "% of an item",
    byTeam(`North:1, South:${150 / 230}, West:${400 / 230}, Grand Total`, shownAs("percent")),
    "North:1, South:1.667, Grand Total",
  ],
  [
    "the difference from the previous item",
    byTeam(
      "North, South:-80, West:250, Grand Total",
      shownAs("difference", 'baseField="1" baseItem="1048828"'),
    ),
    "North, South:20, Grand Total",
  ],
  [
    "a running total",
    byTeam("North:230, South:380, West:780, Grand Total", shownAs("runTotal")),
    "North:30, South:80, Grand Total",
  ],
  [
    "a rank",
    byTeam("North:2, South:3, West:1, Grand Total", shownAsNewer("rankDescending")),
    "North:2, South:1, Grand Total",
  ],
  [
    "% of parent row",
    byTeam(
      `North:${230 / 780}, Anvil:${210 / 230}, Bolt:${20 / 230}, South:${150 / 780}, Anvil:${2 / 3}, Bolt:${1 / 3}, West:${400 / 780}, Chain:1, Grand Total:1`,
      { rows: ["Team", "Item"], ...shownAsNewer("percentOfParentRow") },
    ),
    "North:0.375, Anvil:0.333, Bolt:0.667, South:0.625, Bolt:1, Grand Total:1",
  ],
])("%s", async (_, setup, expected) => {
  const copy = await copyFor("Ann", setup);
  expect([...copy.warnings, ...copy.notes]).toEqual([]);
  expectCells(copy, lines(expected));
});

describe("a filter whose items a copy lacks", () => {
  const WEST = "West:400, Grand Total:400";
  const CASES: [string, Setup][] = [
    ["ticked items", byTeam(WEST, { fields: { Team: { items: { 0: 'h="1"', 1: 'h="1"' } } } })],
    [
      "a report filter",
      byTeam("Chain:400, Grand Total:400", { rows: ["Item"], pages: { Team: 2 }, above: [["Team", "West"]] }),
    ],
    [
      "a label filter",
      byTeam(WEST, {
        after: filter(
          'fld="1" type="captionEqual" stringValue1="West"',
          '<filters><filter val="West"/></filters>',
        ),
      }),
    ],
  ];

  test.each(CASES)("%s: shows nothing, and does not name them", async (_, setup) => {
    const copy = await copyFor("Ann", setup);
    expectCells(copy, lines("Grand Total"));
    expect(copy.partsHolding("West")).toEqual([]);
    expect(copy.notes).toMatchObject([{ code: "filtered" }]);
  });

  test.each(CASES)("%s: is cleared on the split column", async (_, setup) => {
    const copy = await copyFor("South", setup, { splitBy: "Team" });
    expect(copy.sheet("Report").column("B").filter(Boolean).at(-1)).toBe(150);
    expect([...copy.partsHolding("West"), ...copy.notes]).toEqual([]);
  });

  test("a year: shows nothing", async () => {
    const fields = { Years: { items: { 0: 'h="1"', 2: 'h="1"', 3: 'h="1"', 4: 'h="1"' } } };
    const copy = await copyFor(
      "Ann",
      byTeam("Y2022:100, Grand Total:100", { rows: ["Years"], cache: YEARS, fields }),
    );
    expectCells(copy, lines("Grand Total"));
    expect(copy.partsHolding("2022")).toEqual([]);
  });
});

// Masters that mix, by a seed, what people put in and around a list.
import { buildWorkbook, f, type CellSpec, type TableSpec, type Value } from "../../support/build.ts";
import { attach } from "../../support/parts/attach.ts";
import type { Dice } from "../../support/sharing/dice.ts";

type Row = (Value | CellSpec)[];

export interface Master {
  /** With no stored results. */
  readonly bytes: Uint8Array;
  /** The rows of the list's records, on the sheet "Data". It has the columns Id, Team, Units, Price, Remark, Amount and Extra. */
  readonly first: number;
  readonly last: number;
  /** The address of a rate under the list. */
  readonly rate: string;
  readonly traits: readonly string[];
}

const HEADERS = ["Id", "Team", "Units", "Price", "Remark", "Amount", "Extra"];

/** Each is in about every other master. */
export const TRAITS = [
  "title",
  "table",
  "total",
  "side list",
  "list below",
  "note on the last row",
  "chart",
  "array",
];

export function seededMaster(dice: Dice): Master {
  const traits = TRAITS.filter(() => dice.oneIn(2));
  const has = (trait: string): boolean => traits.includes(trait);
  const header = has("title") ? 3 : 1;
  const first = header + 1;
  const last = header + dice.between(5, 9);
  const end = has("total") ? last + 1 : last;
  const rate = `$B$${end + 3}`;
  const column = (letter: string): string => `$${letter}$${first}:$${letter}$${last}`;

  const extra = dice.pick<(row: number) => string>([
    (row) => `SUM($C$${first}:C${row})`,
    (row) => (row === first ? `C${row}` : `G${row - 1}+C${row}`),
    (row) => `C${row}/SUM(${column("C")})`,
    (row) => `F${row}*(1+${rate})`,
    (row) => `Weights!A${row}*C${row}`,
    (row) => `COUNTIF(${column("B")},B${row})`,
  ]);
  const rows: Row[] = has("title") ? [["Parts on order"], [], HEADERS] : [HEADERS];
  for (let row = first; row <= last; row++) {
    // The first record always stays in a cull, and the second always goes.
    const units = row === first ? 7 : row === first + 1 || dice.oneIn(3) ? 0 : dice.between(1, 40);
    const team = dice.pick(["Harbour", "Hill"]);
    rows.push([
      `P-${100 + row}`,
      team,
      units,
      dice.between(2, 90) + 0.5,
      null,
      f(`C${row}*D${row}`),
      f(extra(row)),
    ]);
  }
  const sum = (letter: string): CellSpec => f(`SUBTOTAL(109,${letter}${first}:${letter}${last})`);
  if (has("total")) rows.push(["Total", null, sum("C"), null, null, sum("F")]);
  rows.push([], [], ["Duty", 0.25]);
  if (has("list below"))
    rows.push([], [], ["Carrier", "Days", "Fee"], ["Road", 3, 20], ["Rail", 5, 12], ["Air", 1, 95]);
  if (has("side list")) {
    const beside = [
      ["Currency", "Factor"],
      ...Array.from({ length: last - header }, (_, at) => [`CU${at}`, at + 1.25]),
    ];
    beside.forEach((cells, at) => (rows[header - 1 + at] = [...rows[header - 1 + at], null, ...cells]));
  }

  const total = (letter: string): string =>
    `totalsRowFunction="custom"><totalsRowFormula>${sum(letter).f}</totalsRowFormula>`;
  const table: TableSpec = {
    name: "Orders",
    ref: `A${header}:G${end}`,
    totals: has("total"),
    columns: has("total") ? { Id: 'totalsRowLabel="Total">', Units: total("C"), Amount: total("F") } : {},
  };
  const series = [{ categories: [`Data!${column("A")}`], values: [`Data!${column("C")}`] }];
  const Summary: Row[] = [
    ["All units", f(`SUM(Data!C${first}:C${last})`)],
    ["Harbour", f(`SUMIF(Data!${column("B")},A2,Data!${column("F")})`)],
    ["First price", f(`Data!D${first}`)],
    ["Last price", f(`Data!$D$${last}`)],
    ["By name", f("SUM(AllUnits)*Duty")],
    ["Whole column", f("COUNTA(Data!A:A)")],
  ];
  if (has("array"))
    Summary.push([
      "Worth",
      { f: `SUM(Data!${column("C")}*Data!${column("D")})`, fAttributes: 't="array" ref="B7"' },
    ]);
  const bytes = buildWorkbook(
    {
      Data: {
        ...(has("note on the last row") && attach({ notes: [{ cell: `B${last}`, text: "Ask first" }] })),
        rows,
        tables: has("table") ? [table] : [],
      },
      Summary: {
        ...(has("chart") && attach({ drawings: [{ from: "E2", to: "K14", chart: { series } }] }, 2)),
        rows: Summary,
      },
      Weights: Array.from({ length: 20 }, (_, at) => [at + 2]),
    },
    {
      names: {
        AllUnits: `Data!${column("C")}`,
        Duty: `Data!${rate}`,
        LastId: `Data!$A$${last}`,
        MeanPrice: `ROUND(AVERAGE(Data!${column("D")}),1)`,
        "Teams@0": `Data!${column("B")}`,
      },
    },
  );
  return { bytes, first, last, rate, traits };
}

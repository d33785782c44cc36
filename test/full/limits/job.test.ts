// The limits of what a recipe asks for.
import { readdirSync } from "node:fs";
import { buildWorkbook, f } from "../../support/build.ts";
import { cappedRun, textOf } from "./capped.ts";
import { filled, rows, SHEET, times } from "./large.ts";

const { works, refuses, folder } = cappedRun();
const SPLIT = { sheets: [{ name: "Data", splitBy: "Team" }] };

/** Two rows for each team, and their total. */
const teams = (count: number, data = {}, more = {}) =>
  buildWorkbook({
    Data: {
      rows: [
        ["Team", "Amount", "Email"],
        ...times(2 * count, (i) => [`Team ${i % count}`, 3, `team${i % count}@example.com`]),
        ["Total", f(`SUM(B2:B${2 * count + 1})`, 6 * count)],
      ],
      ...data,
    },
    ...more,
  });

test("10,000 copies with their drafts, and no more", () => {
  const recipe = {
    ...SPLIT,
    recipients: { sheet: "Data", key: "Team", to: "Email" },
    mail: { subject: "{key}", body: "Your figures" },
  };

  expect(refuses(teams(10_002), recipe, { flags: ["--fix"] })).toContain("more than 10,000 copies");
  expect(refuses(teams(10_001), "Team")).toContain("more than 10,000 copies");
  const flags = ["--fix", "--list", folder.path("list.xlsx")];
  const { copies } = works(teams(10_000), recipe, { flags, megabytes: 1000 });
  expect(readdirSync(folder.path("out"))).toHaveLength(20_000);
  expect(copies.at(-1).to).toEqual(["team9999@example.com"]);
  expect(textOf(copies.at(-1))).toContain("<f>SUM(B2:B3)</f><v>6</v>");
});

describe("one workbook with a sheet for each key", () => {
  const recipe = { ...SPLIT, output: "sheets" };
  const caps = { flags: ["--fix"], megabytes: 2000 };
  const table = (count: number) => ({ tables: [{ name: "Sales", ref: `A1:C${2 * count + 1}` }] });

  test("has 10,000, and no more", () => {
    expect(refuses(teams(10_001, table(10_001)), recipe, caps)).toContain("more than 10,000");
    const [copy] = works(teams(10_000, table(10_000)), recipe, caps).copies;
    expect(textOf(copy, "xl/workbook.xml").match(/<sheet /g)!.length).toBe(1 + 10_000);
    expect(textOf(copy, "xl/worksheets/sheet10001.xml")).toContain("<f>SUM(B2:B3)</f><v>6</v>");
  });

  test("has no more parts than a file holds", () => {
    const parts = times(100, (i) => ({
      id: `own${i}`,
      type: "customProperty",
      name: `xl/own${i}.bin`,
      content: "",
    }));
    expect(refuses(teams(700, { parts }), recipe, caps)).toContain("only 65,534");
  });
});

test("5,000 sheets in the master, each read by the next", () => {
  const more = times(5000, (i) => [`S${i}_`, [[f(i === 0 ? "Data!B6" : `S${i - 1}_!A1`, 12)]]]);
  const { copies } = works(teams(2, {}, Object.fromEntries(more)), "Team", {
    flags: ["--fix"],
    megabytes: 1500,
  });
  expect(textOf(copies[0], "xl/worksheets/sheet5001.xml")).toContain("<v>6</v>");
});

test("conditions 32 deep, and no deeper", () => {
  const keep = (depth: number): object =>
    depth === 0 ? { rows: "2" } : depth % 2 ? { not: keep(depth - 1) } : { any: [keep(depth - 1)] };
  const recipe = (depth: number) => ({ sheets: [{ name: "Data", lastRow: 5, keep: keep(depth) }] });
  for (const depth of [33, 1000]) expect(refuses(teams(2), recipe(depth))).toContain("more than 32 deep");
  expect(works(teams(2), recipe(32)).copies[0].rows).toEqual({ Data: 1 });
});

test("a password of 255 characters, and no more", () => {
  const master = (length: number) =>
    teams(
      1,
      {},
      {
        People: [
          ["Team", "Email", "Password"],
          ["Team 0", "a@example.com", "xy7".repeat(99).slice(0, length)],
        ],
      },
    );
  const recipe = {
    sheets: [{ ...SPLIT.sheets[0], lastRow: 3 }],
    recipients: { sheet: "People", key: "Team", to: "Email" },
    passwords: { column: "Password" },
  };
  expect(refuses(master(256), recipe)).toContain("255 characters");
  expect(works(master(255), recipe).copies).toHaveLength(1);
});

describe("the limit on work, in 100,000 rows", () => {
  const LAST = 100_001;
  const split = (formula: (row: number) => string, result: (row: number) => number) => {
    const master = filled(buildWorkbook({ Data: [["Team", "Amount", "Result"]] }), {
      [SHEET]: rows(2, LAST, (row) => [1 + (row % 2), row, { f: formula(row), v: result(row) }]),
    });
    const { copies, notes } = works(master, SPLIT, { megabytes: 1200 });
    return { end: textOf(copies[0]).slice(-200), said: notes.map(({ message }) => message).join() };
  };

  test("lets each be ranked", () => {
    const { end, said } = split(
      (row) => `RANK(B${row},B$2:B$${LAST},1)`,
      (row) => row - 1,
    );
    expect(end).toContain("</f><v>50000</v>");
    expect(said).toBe("");
  });

  test("leaves it to Excel when each goes over all the others", () => {
    const { end, said } = split(
      (row) => `SUMPRODUCT(--(B$2:B$${LAST}&lt;=B${row}))`,
      (row) => row - 1,
    );
    expect(end).toContain("</f></c>");
    expect(said).toContain("too long");
  });
});

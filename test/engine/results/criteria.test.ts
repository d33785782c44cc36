import fc from "fast-check";
import { Pattern } from "../../../src/engine/results/criteria.ts";
import { f } from "../../support/build.ts";
import { resultsOf, testResults, type Rows } from "./support.ts";

const MIXED = [
  "Open",
  null,
  f('""', ""),
  "Closed",
  7,
  "007",
  0,
  true,
  "Call back\nurgent",
  { error: "#N/A" },
  "a*b",
  45352,
];

describe("a criterion", () => {
  const counts: [string, number | undefined][] = [
    ['"open"', 1],
    ['"<>Closed"', 11],
    ['""', 2],
    ['"="', 1],
    ['"<>"', 11],
    ["7", 2],
    ['"<>7"', 11],
    ['">=7"', 2],
    ['">50%"', 2],
    ['">d"', 1],
    ["Data!Z1", 1],
    ['"TRUE"', 1],
    ['"<>#N/A"', 11],
    ['"*"', 6],
    ['"?*"', 5],
    ['"*urgent*"', 1],
    ['"<>*e*"', 9],
    ['"a~*b"', 1],
    ['"2024-03-01"', 1],
    ['">=2024-03-01"', 1],
    ['"3/1/2024"', undefined],
  ];
  testResults(
    counts.map(([criterion, count]) => [`COUNTIF(Data!A1:A12,${criterion})`, count]),
    MIXED.map((value) => [value]),
  );
});

describe("over a list with an empty cell and a line break", () => {
  testResults(
    [
      ['COUNTIFS(Data!B2:B3,"<>Closed",Data!A2:A3,"<>")', 1],
      ['MAXIFS(Data!C2:C3,Data!B2:B3,"<>Closed",Data!A2:A3,"<>")', 400],
      ['MAXIFS(Data!C2:C3,Data!D2:D3,"*urgent*")', 400],
      ['INDEX(Data!A2:A3,MATCH("*urgent*",Data!D2:D3,0))', "Émile"],
      ['VLOOKUP("é?ile",Data!A:C,3,FALSE)', 400],
      ['SEARCH("b*U?g",Data!D2)', 6],
      ["COUNTBLANK(Data!B:B)", 1_048_574],
      ['DSUM(Data!A1:D3,"Amount",Data!F1:F2)', 20],
      ["DCOUNTA(Data!A1:D3,2,Data!F1:F3)", 1],
      ['DGET(Data!A1:D3,"amount",Data!F1:F2)', 20],
      // The first record would pass for the headers.
      ["DSUM(Data!A2:D3,3,Data!F1:F2)", undefined],
    ],
    [
      ["Name", "Status", "Amount", "Note", null, "Name"],
      ["Émile", null, 400, "Call back\nurgent", null, "Z"],
      ["Zoe", "Closed", 20, "ok"],
    ],
  );
});

test("a criterion that is always true changes nothing", async () => {
  const cell = fc.constantFrom(...MIXED, -2.5, "OPEN", "é");
  const criterion = fc.constantFrom(
    "Open",
    "<>Closed",
    "",
    "=",
    "<>",
    "7",
    "<>7",
    ">0",
    "<=7",
    "*",
    "<>*e*",
    "?*",
    "TRUE",
  );
  const alwaysTrue = fc.constantFrom("<>", "id*", "<>none", "?*", ">a");
  const list = fc.array(fc.tuple(cell, fc.option(fc.integer({ min: -9, max: 9 }))), {
    minLength: 1,
    maxLength: 50,
  });
  await fc.assert(
    fc.asyncProperty(list, criterion, alwaysTrue, async (cells, chosen, always) => {
      const rows: Rows = cells.map((pair, i) => [...pair, `id ${i}`]);
      const [tested, added, ids] = [..."ABC"].map((column) => `Data!${column}1:${column}${rows.length}`);
      const [own, extra] = [`${tested},"${chosen}"`, `${ids},"${always}"`];
      const starts = ["COUNTIFS(", ...["SUM", "AVERAGE", "MAX", "MIN"].map((name) => `${name}IFS(${added},`)];
      const formulas = [own, `${own},${extra}`, `${extra},${own}`].flatMap((pairs) =>
        starts.map((start) => `${start}${pairs})`),
      );
      const results = await resultsOf(formulas, rows);
      const alone = results.slice(0, starts.length);
      expect(alone).not.toContain(undefined);
      expect(results).toEqual([...alone, ...alone, ...alone]);
    }),
    { seed: 12, numRuns: 60 },
  );
});

test("a pattern matches as the regular expression that it spells", () => {
  const text = (letters: string) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 7 });
  fc.assert(
    fc.property(text("aB.*?"), text("Ab.\n"), (pattern, value) => {
      const source = pattern.replaceAll(".", "\\.").replaceAll("?", ".").replaceAll("*", ".*");
      expect(new Pattern(pattern).matches(value)).toBe(new RegExp(`^${source}$`, "is").test(value));
      expect(new Pattern(pattern).indexIn(value, 0)).toBe(value.search(new RegExp(source, "is")));
    }),
    { seed: 12, numRuns: 1000 },
  );
});
